import { childOf, folderOf, joinPath, nameOf } from "../../workspace/paths";
import type { SourceFile } from "../source-file";
import type { Layout } from "./layout";
import type { ModuleSystem } from "./module-system";

const INIT = "__init__.py";

/** A package with no `__init__.py` goes by its folder. */
function moduleAt(layout: Layout, path: string): string | undefined {
  const file = [childOf(path, INIT), `${path}.py`].find((each) => layout.isFile(each));
  return file ?? (layout.isFolder(path) ? path : undefined);
}

/** The folders that may be on `sys.path`, the likeliest first. A package's own folder seldom is. */
function rootsFor(layout: Layout, folder: string): string[] {
  const isPackage = (each: string): boolean => layout.isFile(childOf(each, INIT));
  const above = layout.upFrom(folder);
  const projects = [...above, ...layout.ask(projectFolders)];
  const sources = projects.map((each) => childOf(each, "src")).filter((each) => layout.isFolder(each));
  const plain = [...projects, ...sources].filter((each) => !isPackage(each));
  return [...new Set([...plain, ...projects, ...sources, folderOf(layout.index.root)])];
}

function projectFolders(layout: Layout): string[] {
  return layout.filesNamed("pyproject.toml").map(folderOf);
}

function resolve(layout: Layout, from: string, written: string): string | undefined {
  const name = written.replace(/^\.+/, "");
  const inside = name.replaceAll(".", "/");
  const dots = written.length - name.length;
  if (dots > 0) return moduleAt(layout, joinPath(from, "../".repeat(dots) + inside));
  const found = layout
    .ask(rootsFor, folderOf(from))
    .flatMap((root) => moduleAt(layout, joinPath(root, inside)) ?? [])
    // In `app/redis.py`, `import redis` is the library.
    .filter((path) => path !== from || name.includes("."));
  return found.find((path) => path.endsWith(".py")) ?? found[0];
}

/** As in `from . import config` in `__init__.py`, which asks the package for its own member. */
function importsItself(layout: Layout, file: SourceFile, name: string): boolean {
  const node = file.scopes.variableIn(file.root, name)?.definitions.at(-1)?.declaration.value;
  if (node?.kind !== "member" || node.name !== name || node.object.kind !== "module") return false;
  return resolve(layout, file.path, node.object.name) === file.path;
}

export const pythonModules: ModuleSystem = {
  resolve,
  memberOf(search, { path, system }, name) {
    const { files } = search;
    const { layout } = files;
    const isFile = path.endsWith(".py");
    const file = isFile ? files.fileIf(path, (text) => text.includes(name) || text.includes("*")) : undefined;
    const declared = file && search.declaredIn(file, name);
    if (declared && !importsItself(layout, file, name)) return declared;
    const isPackage = !isFile || nameOf(path) === INIT;
    const child = isPackage ? moduleAt(layout, childOf(isFile ? folderOf(path) : path, name)) : undefined;
    return child === undefined ? file && search.throughWildcards(file, name) : { path: child, system };
  },
  undeclared: (search, { file, node }) => search.throughWildcards(file, node.name),
};
