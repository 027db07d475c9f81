import type { Packages } from "../../../packages/packages";
import { query, sameList } from "../../../query";
import { childOf, folderOf, joinPath, nameOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import type { ModuleSystem } from "./module-system";

const INIT = "__init__.py";

/** A package with no `__init__.py` goes by its folder. */
function moduleAt(packages: Packages, path: string): string | undefined {
  const file = [childOf(path, INIT), `${path}.py`].find((each) => packages.isFile(each));
  return file ?? (packages.isFolder(path) ? path : undefined);
}

/** The folders that may be on `sys.path`, the likeliest first. A package's own folder seldom is. */
const rootsFor = query((packages: Packages, folder: string): string[] => {
  const isPackage = (each: string): boolean => packages.isFile(childOf(each, INIT));
  const above = packages.upFrom(folder);
  const listed = packages.all
    .map((each) => each.folder)
    .filter((each) => packages.isFile(childOf(each, "pyproject.toml")));
  const projects = [...above, ...listed];
  const sources = projects.map((each) => childOf(each, "src")).filter((each) => packages.isFolder(each));
  const plain = [...projects, ...sources].filter((each) => !isPackage(each));
  return [...new Set([...plain, ...projects, ...sources, folderOf(packages.root)])];
}, sameList);

function resolve(packages: Packages, from: string, written: string): string | undefined {
  const name = written.replace(/^\.+/, "");
  const inside = name.replaceAll(".", "/");
  const dots = written.length - name.length;
  if (dots > 0) return moduleAt(packages, joinPath(from, "../".repeat(dots) + inside));
  const found = rootsFor(packages, folderOf(from))
    .flatMap((root) => moduleAt(packages, joinPath(root, inside)) ?? [])
    // In `app/redis.py`, `import redis` is the library.
    .filter((path) => path !== from || name.includes("."));
  return found.find((path) => path.endsWith(".py")) ?? found[0];
}

/** As in `from . import config` in `__init__.py`, which asks the package for its own member. */
function importsItself(packages: Packages, file: SourceFile, name: string): boolean {
  const node = file.scopes.variableIn(file.root, name)?.definitions.at(-1)?.declaration.value;
  if (node?.kind !== "member" || node.name !== name || node.object.kind !== "module") return false;
  return resolve(packages, file.path, node.object.name) === file.path;
}

export const pythonModules: ModuleSystem = {
  resolve,
  memberOf(search, { path, system }, name) {
    const { files } = search;
    const { packages } = files;
    const isFile = path.endsWith(".py");
    const file = isFile ? files.fileIf(path, (text) => text.includes(name) || text.includes("*")) : undefined;
    const declared = file && search.declaredIn(file, name);
    if (declared && !importsItself(packages, file, name)) return declared;
    const isPackage = !isFile || nameOf(path) === INIT;
    const child = isPackage ? moduleAt(packages, childOf(isFile ? folderOf(path) : path, name)) : undefined;
    return child === undefined ? file && search.throughWildcards(file, name) : { path: child, system };
  },
  undeclared: (search, { file, node }) => search.throughWildcards(file, node.name),
};
