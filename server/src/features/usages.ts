// The env files and the code that share a key with one env file.
import type { Location } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysedFile } from "../analysis/line";
import { maskedSample } from "../analysis/masking";
import { languageOf } from "../code/languages";
import { findReads, rangeOfRead, type Read } from "../code/reads";
import { envFilesOf, scopeOf, scopeOfRead } from "../project/scopes";
import { isTemplate, layerOf, targetsOf } from "../workspace/file-names";
import { folderOf, isOnDisk, isWithin, nameOf } from "../workspace/paths";
import { code, valueText } from "./markdown";

export interface Usage {
  readonly path: string;
  readonly reads: readonly Read[];
}

/** A linked file serves the code round each of its names. */
function serves(file: AnalysedFile, root: string, sourcePath: string, key: string): boolean {
  const { files } = file.project;
  const scopes = namesOf(file).map((path) => scopeOf(files, path, root));
  if (!scopes.some((scope) => isWithin(sourcePath, scope))) return false;
  const nearest = scopeOfRead(files, sourcePath, root, key);
  return nearest === undefined || scopes.includes(nearest);
}

function namesOf({ context, path }: AnalysedFile): string[] {
  return context.evidence?.namesOf(path) ?? [path];
}

/** The reads in the code that this file serves. The index must be ready, or there are none. */
export function usagesOf(file: AnalysedFile, key: string): Usage[] {
  const index = file.project.indexOf(file.path);
  if (!index?.isReady) return [];
  return [...(index.reads.get(key) ?? [])]
    .filter(([path]) => serves(file, index.root, path, key))
    .map(([path, reads]) => ({ path, reads }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Reads the file again: an edit must not rest on an index that missed a change. */
export function locateUsage({ project }: AnalysedFile, { path }: Usage, key: string): (Location & { read: Read })[] {
  const text = project.files.readText(path) ?? "";
  const language = languageOf(path);
  const document = TextDocument.create("", "", 0, text);
  return (language ? findReads(language, text) : [])
    .filter((read) => read.key === key)
    .map((read) => ({
      read,
      uri: project.uriOf(path),
      range: rangeOfRead(document, read),
    }));
}

/** The source files that name the key somewhere other than in a read, as a schema or a wrapper does. */
export function otherMentionsOf(file: AnalysedFile, key: string): string[] {
  const index = file.project.indexOf(file.path);
  if (!index?.isReady) return [];
  return index.filesWithWord(key).filter((path) => {
    if (!languageOf(path) || !serves(file, index.root, path, key)) return false;
    const mentions = file.project.files.readText(path)?.match(new RegExp(`\\b${key}\\b`, "g"))?.length ?? 0;
    return mentions > (index.reads.get(key)?.get(path)?.length ?? 0);
  });
}

/** The file, those that are loaded with it, their layers and their templates. With `wholeScope`, also the package's other env files. */
export function relativesOf(file: AnalysedFile, wholeScope: boolean): AnalysedFile[] {
  if (!isOnDisk(file.path)) return [file];
  const familyOf = (path: string): string => {
    const target = isTemplate(path) ? (targetsOf(path)[0] ?? path) : path;
    return layerOf(target) ? folderOf(target) : target;
  };
  const { files } = file.project;
  const { names } = file.context.family;
  const loaded = [...names, ...(file.context.evidence?.readers.loadedWith(names) ?? [])];
  const families = new Set(loaded.map(familyOf));
  const root = file.project.rootOf(file.path) ?? folderOf(file.path);
  const inScope = namesOf(file).flatMap((name) =>
    envFilesOf(files, scopeOf(files, name, root)).map(({ path }) => path),
  );
  const beside = [...new Set(loaded.map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  const related = [...loaded, ...beside.filter((path) => families.has(familyOf(path))), ...(wholeScope ? inScope : [])];
  const others = [...new Set(related)]
    .filter((path) => path !== file.path)
    .sort((a, b) => Number(isTemplate(a)) - Number(isTemplate(b)));
  return [file, ...others.flatMap((path) => file.sibling(path) ?? [])];
}

export function describeRead(file: AnalysedFile, { key, type, fallback }: Read): string {
  const asType = type && `as ${type}`;
  const withDefault = fallback !== undefined && `with the default ${valueText(maskedSample(file, key, fallback))}`;
  return [asType, withDefault].filter(Boolean).join(" ");
}

/** What the code's own conversions and defaults say about a key. */
export function codeHints(file: AnalysedFile, key: string): string {
  const hints = new Map<string, string>();
  for (const { path, reads } of usagesOf(file, key)) {
    for (const hint of reads.map((read) => describeRead(file, read)))
      if (hint && !hints.has(hint)) hints.set(hint, nameOf(path));
  }
  return [...hints]
    .slice(0, 3)
    .map(([hint, name]) => `Read ${hint} in ${code(name)}.`)
    .join("  \n");
}
