// ES modules and CommonJS.
import { resolveImport } from "../../../packages/javascript-paths";
import type { Located, SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import { isNamed, type Node } from "../../parse/tree/nodes";
import type { ModuleSystem } from "./module-system";

/** `module.exports.a` as it is written. Empty for anything but names and members. */
function writtenName(node: Node): string {
  if (node.kind === "member") return `${writtenName(node.object)}.${node.name}`;
  return node.kind === "name" ? node.name : "";
}

/** What the file assigns to one of those dotted names, if it does so once. */
function assignedTo(file: SourceFile, ...names: string[]): Located | undefined {
  const assignments = file.outline
    .all("declaration")
    .filter(({ target }) => target.kind === "member" && names.includes(writtenName(target)));
  const node = assignments.length === 1 ? assignments[0]?.value : undefined;
  return node && { file, node };
}

export const TYPE_DECLARATIONS = new Set(["interface_declaration", "type_alias_declaration"]);

/** The right side of `type Name = ...`, or the body of `interface Name`. */
export function typeDeclaredIn(file: SourceFile, name: string): Located | undefined {
  const declaration = file.root.body.find(
    (each) => each.kind === "opaque" && TYPE_DECLARATIONS.has(each.type) && isNamed(each.children[0], name),
  );
  const node = declaration?.kind === "opaque" ? declaration.children.at(-1) : undefined;
  return node && { file, node };
}

function exported(file: SourceFile, name: string): Located | undefined {
  const node = file.outline.all("export").find((each) => each.name === name)?.value;
  return node && { file, node };
}

/** `export *`, `export =` and CommonJS can export a name that the file does not spell. */
const EXPORTS_UNNAMED = /\bexport\s*[^\w\s{]|\bexports\b/;

export const javascriptModules: ModuleSystem = {
  resolve: resolveImport,
  memberOf(search, { path }, name) {
    const file = search.files.fileIf(path, (text) => text.includes(name) || EXPORTS_UNNAMED.test(text));
    if (!file) return undefined;
    const whole = assignedTo(file, "module.exports");
    if (name === "default") return exported(file, name) ?? whole;
    return (
      exported(file, name) ??
      assignedTo(file, `module.exports.${name}`, `exports.${name}`) ??
      typeDeclaredIn(file, name) ??
      (whole && search.memberOf(whole, name)) ??
      search.throughWildcards(file, name)
    );
  },
  wholeOf(search, { path }) {
    const file = search.files.fileIf(path, (text) => hasWord(text, "exports"));
    return file && assignedTo(file, "module.exports");
  },
};
