// Which of the project's files an import runs, and whether it surely does.
import { JAVASCRIPT_OR_PYTHON_FILES } from "../../packages/source-names";
import { folderOf, childOf, isWithin, nameOf } from "../../workspace/paths";
import { moduleSystemOf } from "../semantics/modules";
import type { Packages } from "../../packages/packages";
import type { Located, SourceFile } from "../parse/source-file";
import { hasWord } from "../parse/text-search";
import type { Node, NodeOf } from "../parse/tree/nodes";

type Import = Located<NodeOf<"module">>;

const TYPESCRIPT = /\.[cm]?tsx?$/;
const INIT = "__init__.py";
/** The grammar's names for the nodes that hold only types. */
const TYPE_SYNTAX = /type|interface|implements|signature/;

export function isTypeScript(path: string): boolean {
  return TYPESCRIPT.test(path);
}

/** The module of a statement that only imports or requires it. */
export function moduleIn(statement: Node): NodeOf<"module"> | undefined {
  const value = statement.kind === "declaration" || statement.kind === "export" ? statement.value : statement;
  const module = value?.kind === "member" ? value.object : value;
  return module?.kind === "module" ? module : undefined;
}

/** The same, but not for `require`. */
export function importIn(statement: Node): NodeOf<"module"> | undefined {
  const module = moduleIn(statement);
  return module?.statement && module;
}

/** Such a statement may run before the others of its file, even those above it. */
export function isEsImport({ file, node }: Located): boolean {
  return file.dialect.language === "javascript" && importIn(node) !== undefined;
}

/** In the order in which they run. Nothing for a dependency, or for a file that is not there. */
export function filesRunBy(packages: Packages, at: Import, entry: string): string[] | undefined {
  const { file, node } = at;
  const resolve = (name: string): string | undefined => moduleSystemOf(file.path)?.resolve(packages, file.path, name);
  const names = file.dialect.language === "python" ? pythonModulesOf(at) : [node.name];
  const paths = names.flatMap((name) => resolve(name) ?? []);
  const [first] = paths;
  if (first === undefined || resolve(node.name) === undefined) return undefined;
  if (file.dialect.language === "python" && !node.name.startsWith(".") && !isOnPath(packages, first, entry))
    return undefined;
  return paths.filter((path) => JAVASCRIPT_OR_PYTHON_FILES.test(path));
}

/** `from a.b import c` runs `a`, then `a.b`, and then `a.b.c` if that is a module. */
function pythonModulesOf({ file, node }: Import): string[] {
  const dotted = node.name.replace(/^\.+/, "");
  const dots = node.name.slice(0, node.name.length - dotted.length);
  const parts = dotted.split(".").filter(Boolean);
  const packages = parts.map((_, at) => parts.slice(0, at + 1).join("."));
  const members = membersTaken(file, node).map(({ name }) => [...parts, name].join("."));
  return [...(dots ? [""] : []), ...packages, ...members].map((name) => dots + name);
}

/** In a package, `import logging` is the library's module, though the package has a `logging.py`. */
function isOnPath(packages: Packages, topModule: string, entry: string): boolean {
  const folder = folderOf(nameOf(topModule) === INIT ? folderOf(topModule) : topModule);
  return folder === folderOf(entry) || !isWithin(folder, packages.root) || !packages.isFile(childOf(folder, INIT));
}

function membersTaken(file: SourceFile, module: Node): NodeOf<"member">[] {
  return file.outline.all("member").filter(({ object }) => object === module);
}

/** The names that an import statement declares. */
export function namesImported({ file, node }: Import): NodeOf<"name">[] {
  return file.outline.all("declaration").flatMap(({ target, value }) => {
    const isOwn = value === node || (value?.kind === "member" && value.object === node);
    return isOwn && target.kind === "name" ? target : [];
  });
}

/** TypeScript drops an import whose names serve only as types. */
export function mayBeDropped(at: Import): boolean {
  const { file, node } = at;
  if (!node.statement || !isTypeScript(file.path)) return false;
  const names = namesImported(at);
  if (names.length === 0) return hasWord(file.text.slice(node.statement.start, node.start), "type");
  return !names.some((name) => file.scopes.usesOf(name).some((use) => isValue(file, use)));
}

function isValue({ outline }: SourceFile, use: Node): boolean {
  let node = use;
  for (let parent = outline.parentOf(node); parent; node = parent, parent = outline.parentOf(node)) {
    if (parent.kind === "opaque" && TYPE_SYNTAX.test(parent.type)) return false;
    if (parent.kind === "declaration" && parent.type === node) return false;
    if (parent.kind === "function" && parent.returnType === node) return false;
    // A name that is only handed on may be a type's.
    if (parent.kind === "export" && parent.value === use && parent.name !== "default") return false;
  }
  return true;
}
