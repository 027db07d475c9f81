// ES modules and CommonJS.
import { resolveImport } from "../../packages/javascript-paths";
import type { SourceFile } from "../source-file";
import type { Located, ModuleSystem } from "./module-system";

/** What the file assigns to one of those dotted names, if it does so once. */
function assignedTo(file: SourceFile, ...names: string[]): Located | undefined {
  const assignments = file.outline
    .all("declaration")
    .filter(({ target }) => target.kind !== "name" && names.includes(file.names.of(target)));
  const node = assignments.length === 1 ? assignments[0]?.value : undefined;
  return node && { file, node };
}

function exported(file: SourceFile, name: string): Located | undefined {
  const node = file.outline.all("export").find((each) => each.name === name)?.value;
  return node && { file, node };
}

export const javascriptModules: ModuleSystem = {
  resolve: ({ packages }, from, written) => resolveImport(packages, from, written),
  memberOf(search, { path }, name) {
    const mayHaveIt = (text: string): boolean =>
      text.includes(name) || /\bexport\s*[*=]|\bmodule\.exports\b/.test(text);
    const file = search.fileIf(path, mayHaveIt);
    if (!file) return undefined;
    const whole = assignedTo(file, "module.exports");
    if (name === "default") return exported(file, name) ?? whole ?? assignedTo(file, "exports");
    return (
      exported(file, name) ??
      assignedTo(file, `module.exports.${name}`, `exports.${name}`) ??
      (whole && search.memberOf(whole, name)) ??
      search.throughWildcards(file, name)
    );
  },
  wholeOf(search, { path }) {
    const file = search.fileIf(path, (text) => /\bmodule\.exports\s*=/.test(text));
    return file && assignedTo(file, "module.exports");
  },
};
