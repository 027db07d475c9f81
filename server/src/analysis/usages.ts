// The env files and the code that share a key with one env file.
import type { KeyReference } from "../references/key-reference";
import { scopesRound, serves } from "../project/served-code";
import { isTemplate, layerOf } from "../workspace/file-names";
import { folderOf, isOnDisk } from "../workspace/paths";
import type { AnalysedFile } from "./line";

export interface Usage {
  readonly path: string;
  readonly reads: readonly KeyReference[];
}

/** The reads in the code that this file serves, of so many files at most. The index must be ready, or there are none. */
export function usagesOf({ project, context, path }: AnalysedFile, key: string, mostFiles: number = Infinity): Usage[] {
  let count = 0;
  const isWanted = (source: string): boolean => serves(project, context, source, key) && count++ < mostFiles;
  const found = project.codeOf(path)?.readsOf(key, isWanted) ?? [];
  return [...found].map(([source, reads]) => ({ path: source, reads })).sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The file, those that are loaded with it, their layers and their templates. With `wholeScope`, also the package's other env files. */
export function relativesOf(file: AnalysedFile, wholeScope: boolean): AnalysedFile[] {
  if (!isOnDisk(file.path)) return [file];
  const familyOf = (path: string): string => {
    const target = isTemplate(path) ? (file.project.files.targetsOf(path)[0] ?? path) : path;
    return layerOf(target) ? folderOf(target) : target;
  };
  const { files } = file.project;
  const { names } = file.context.family;
  const loaded = [...names, ...(file.context.evidence?.readers.loadedWith(names) ?? [])];
  const families = new Set(loaded.map(familyOf));
  const scopes = scopesRound(file.project, file.context);
  const inScope = names.flatMap((name) => scopes?.envFilesOf(scopes.of(name)) ?? []);
  const beside = [...new Set(loaded.map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  const related = [...loaded, ...beside.filter((path) => families.has(familyOf(path))), ...(wholeScope ? inScope : [])];
  const others = [...new Set(related)]
    .filter((path) => path !== file.path)
    .sort((a, b) => Number(isTemplate(a)) - Number(isTemplate(b)));
  return [file, ...others.flatMap((path) => file.sibling(path) ?? [])];
}
