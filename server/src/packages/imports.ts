// Which of the project's files a source file imports, in JavaScript and Go. It searches the text and parses nothing.
import { query, sameList } from "../query";
import type { Files } from "../workspace/files";
import { folderOf, isWithin, joinPath } from "../workspace/paths";
import { SCRIPT_FILES } from "./source-names";
import { isBundle } from "./bundles";
import { aliasedPaths, aliasScopeOf, resolveImport } from "./javascript-paths";
import type { Package } from "./package";
import type { Packages } from "./packages";
import { isTest } from "./roles";

/** Group 1 is the module. The first branch passes over `import type`, which loads nothing. */
const SCRIPT_IMPORT =
  /\b(?:import|export) type\s[^;="']*\bfrom ?["']|\b(?:from|import|require) ?(?:\(\s*)?["']([^"'\n]+)["']/g;
const GO_IMPORTS = /^import\s*(?:\([^)]*\)|.*)/gm;
const LINE_COMMENT = /^\s*(?:\/\/|\/?\*)/;

export function hasImports(path: string): boolean {
  return SCRIPT_FILES.test(path) || path.endsWith(".go");
}

function modulesInScript(text: string): string[] {
  return [...text.matchAll(SCRIPT_IMPORT)].flatMap(({ 1: module, index }) => {
    const line = text.slice(text.lastIndexOf("\n", index) + 1, index);
    return module === undefined || LINE_COMMENT.test(line) ? [] : module;
  });
}

function modulesInGo(text: string): string[] {
  const lines = (text.match(GO_IMPORTS) ?? []).flatMap((block) => block.split("\n"));
  return lines.flatMap((line) => (LINE_COMMENT.test(line) ? [] : (/"([^"]+)"/.exec(line)?.[1] ?? [])));
}

/** As written, one on each line. A single text takes far less memory than a list, and holds on to no part of the file. */
const importLines = query((files: Files, path: string): string => {
  const text = files.skim(path)?.text() ?? "";
  if (path.endsWith(".go")) return [...modulesInGo(text), ""].join("\n");
  return isBundle(path, text) ? "" : [...modulesInScript(text), ""].join("\n");
});

function modulesIn({ files }: Packages, path: string): string[] {
  return hasImports(path) ? importLines(files, path).split("\n").slice(0, -1) : [];
}

/** The folder of a Go package in one of the project's modules. The module with the longest name wins. */
export function goFolderOf(packages: Packages, written: string): string | undefined {
  const parts = written.split("/");
  for (let length = parts.length; length > 0; length--) {
    const [module] = packages.named("go", parts.slice(0, length).join("/"));
    if (module) return joinPath(module.folder, parts.slice(length).join("/"));
  }
  return undefined;
}

/** By the scope of its aliases and then by its name, since many files import the same module. */
const aliasedFile = query((packages: Packages, key: string) => {
  const [scope = "", written = ""] = key.split("\n");
  return resolveImport(packages, joinPath(scope, "file"), written);
});

function filesOfModule(packages: Packages, importer: string, written: string): readonly string[] {
  if (importer.endsWith(".go")) {
    const folder = goFolderOf(packages, written);
    const isSource = (name: string): boolean => name.endsWith(".go") && !name.endsWith("_test.go");
    return folder === undefined ? [] : packages.files.filesIn(folder, isSource);
  }
  const path = written.startsWith(".")
    ? resolveImport(packages, importer, written)
    : aliasedFile(packages, `${aliasScopeOf(packages, folderOf(importer))}\n${written}`);
  return path === undefined ? [] : [path];
}

function importsOf(packages: Packages, path: string): string[] {
  return modulesIn(packages, path).flatMap((written) => filesOfModule(packages, path, written));
}

/** The files and all that they import, directly or not, apart from those that fail the test and what only they lead to. */
export function withImports(
  packages: Packages,
  starts: readonly string[],
  enters: (path: string) => boolean,
): Set<string> {
  const reached = new Set(starts);
  for (const path of reached)
    for (const next of importsOf(packages, path)) if (!reached.has(next) && enters(next)) reached.add(next);
  return reached;
}

/** Those whose imports can be read, without the tests. */
export const sourcesWithin = query(
  (packages: Packages, folder: string) =>
    packages.pathsWithin(folder).filter((path) => hasImports(path) && !isTest(path, folder)),
  sameList,
);

function sameSet(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return sameList([...a], [...b]);
}

/** The files outside a folder that its code imports, directly or not, whatever the manifests list. */
export const importedFromOutside = query((packages: Packages, folder: string): ReadonlySet<string> => {
  if (isWithin(packages.root, folder)) return new Set();
  const isOutside = (path: string): boolean => !isWithin(path, folder);
  const direct = sourcesWithin(packages, folder).flatMap((path) =>
    modulesIn(packages, path)
      .filter((written) => !written.startsWith(".") || isOutside(joinPath(folderOf(path), written)))
      .flatMap((written) => filesOfModule(packages, path, written)),
  );
  return withImports(packages, direct.filter(isOutside), isOutside);
}, sameSet);

/** Going by the manifests, the path aliases and go.work alone. */
function mayImportFrom(packages: Packages, { ecosystem, folder }: Package, other: string): boolean {
  if (packages.dependenciesOf(folder).includes(other)) return true;
  if (ecosystem === "go") return packages.nearest(folder, "go.work") !== undefined;
  return aliasedPaths(packages, folder).some((each) => isWithin(each, other) || isWithin(other, each));
}

/** The folders of the other packages that import a file of this one, directly or not. */
export function importersOf(packages: Packages, own: Package, path: string): string[] {
  if (!hasImports(path)) return [];
  const others = packages.all.filter((each) => each.ecosystem === own.ecosystem && !isWithin(path, each.folder));
  return others
    .filter((each) => mayImportFrom(packages, each, own.folder) && importedFromOutside(packages, each.folder).has(path))
    .map(({ folder }) => folder);
}
