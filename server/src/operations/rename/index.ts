// Renames a key in the env files and wherever the project uses it.
import { whySealed } from "../../analysis/copying";
import { keyLabel, shownKey, shownName } from "../../analysis/gate";
import { libraryThatReads } from "../../analysis/library-keys";
import type { AnalysedFile } from "../../analysis/line";
import { occurrencesOf } from "../../analysis/occurrences";
import { outsideReaderOf } from "../../analysis/outside-readers";
import { placeName } from "../../analysis/place-names";
import { relativesOf, type Usage, usagesOf } from "../../analysis/usages";
import { editsToRename, type KeyReference } from "../../references/key-reference";
import { addNew } from "../../collections";
import { declarationsOf } from "../../document/declarations";
import { isRuntime } from "../../loaders/loader";
import type { Project } from "../../project/project";
import { envFilesServing, serves } from "../../project/served-code";
import { unreadCode } from "../../project/unread";
import type { Edit, Span } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { nameOf } from "../../workspace/paths";
import { Refusal, refuseFor } from "../refusal";
import { refuseIfEditsSpoil, refuseIfEnvFileIsUnread, refuseIfReadsStray, refuseIfUsesAreLost } from "./gaps";
import { mentionsOf } from "./mentions";
import { refuseIfPrefixMatters } from "./public-prefix";
import { searchUnindexedFiles } from "./unindexed";

export interface FileChange {
  readonly path: string;
  /** The text that the offsets are in. It has no byte order mark. */
  readonly text: string;
  readonly edits: readonly Edit[];
  /** Edits of prose, which only the user can judge. */
  readonly mentions: readonly Edit[];
}

export interface Renaming {
  readonly changes: readonly FileChange[];
  /** Files with the old name that could not be examined or edited. */
  readonly unread: readonly string[];
  readonly name: Shown;
  /** By the project's own code. */
  readonly isRead: boolean;
}

/** Edits every place where the program takes the key in, or refuses. */
export function renameKey(file: AnalysedFile, name: Shown, newName: string): Renaming {
  const { project } = file;
  if (!/^[A-Za-z_]\w*$/.test(newName))
    throw new Refusal(say`A key must consist of letters, digits and _, and not start with a digit.`);
  if (newName === name) return { name, isRead: true, changes: [], unread: [] };
  const { envFiles, reads } = sharersOf(file, name);
  const [fault] = unreadCode(project, file.path);
  if (fault) throw new Refusal(say`Nothing was renamed. ${shownName(fault.reason)}`);
  if (!envFiles.some(({ document }) => declarationsOf(document).has(name)))
    throw new Refusal(
      say`No env file here sets this key. It may come from outside the project, so Envsight does not rename it.`,
    );
  const [library] = envFiles.flatMap((each) => libraryThatReads(each, name) ?? []);
  if (library !== undefined)
    throw new Refusal(
      say`${shownName(library)} looks for ${name} by itself, and would not find it under another name.`,
    );
  const [outsider] = envFiles.flatMap((each) => outsideReaderOf(each, name, [...reads.keys()]) ?? []);
  if (outsider !== undefined)
    throw new Refusal(say`${name} may be read by ${shownName(outsider)}, which would not find it under another name.`);
  const [clashing] = reads.size > 0 ? envFiles.flatMap((each) => usagesOf(each, newName)) : [];
  if (clashing) throw new Refusal(say`${shownName(nameOf(clashing.path))} reads ${keyLabel(newName)} already.`);

  const edits = new Map<string, Edit[]>();
  for (const each of withoutLinkedTwins(project, envFiles)) edits.set(each.path, editsInEnvFile(each, name, newName));
  const inCode = new Map<string, Edit[]>();
  for (const usage of withoutLinkedTwins(project, [...reads.values()])) {
    inCode.set(usage.path, editsInCode(file, usage, newName));
    edits.set(usage.path, inCode.get(usage.path) ?? []);
  }
  const change = { file, envFiles, name, newName };
  refuseIfPrefixMatters(change, [...reads.values()]);
  refuseIfUsesAreLost(file, name);
  const settled = new Map([...reads].map(([path, usage]) => [path, [...usage.reads, ...(inCode.get(path) ?? [])]]));
  refuseIfReadsStray(file, envFiles, name, settled);
  refuseIfEnvFileIsUnread(file, envFiles);
  const unindexed = searchUnindexedFiles(change, [...reads.values()]);
  const needed = new Map([...edits].filter(([, own]) => own.length > 0));
  refuseIfEditsSpoil(file, [...needed.keys()]);
  const { mentions, unread } = mentionsOf({ ...change, settled });
  const unedited = new Set([...unread, ...unindexed.filter((path) => !mentions.has(path))]);
  const envTexts = new Map([...relativesOf(file, true), ...envFiles].map((each) => [each.path, each.document.body]));
  const changes = [...new Set([...needed.keys(), ...mentions.keys()])].map((path) => ({
    path,
    text: envTexts.get(path) ?? project.files.readText(path) ?? "",
    edits: needed.get(path) ?? [],
    mentions: mentions.get(path) ?? [],
  }));
  return { name, isRead: reads.size > 0, changes, unread: [...unedited] };
}

/**
 * The env files and the reads that must change together. Code that two programs share ties their env files to each
 * other, and so the rest of both programs.
 */
function sharersOf(file: AnalysedFile, name: string): { envFiles: AnalysedFile[]; reads: Map<string, Usage> } {
  const { project } = file;
  const envFiles = new Map(relativesOf(file, false).map((each) => [each.path, each]));
  const reads = new Map<string, Usage>();
  const isServed = (source: string): boolean =>
    !reads.has(source) &&
    [...envFiles.values()].some(
      (each) =>
        (each === file || declarationsOf(each.document).has(name)) && serves(project, each.context, source, name),
    );
  for (let known = 0; known < envFiles.size;) {
    known = envFiles.size;
    const found = project.codeOf(file.path)?.readsOf(name, isServed) ?? new Map<string, readonly KeyReference[]>();
    for (const [path, own] of found) reads.set(path, { path, reads: own });
    const others = new Set([...found.keys()].flatMap((path) => envFilesServing(project, path, name)));
    for (const path of others) {
      const other = envFiles.has(path) ? undefined : file.sibling(path);
      for (const each of other ? relativesOf(other, false) : [])
        if (!envFiles.has(each.path)) envFiles.set(each.path, each);
    }
  }
  return { envFiles: [...envFiles.values()], reads };
}

function editsInEnvFile(file: AnalysedFile, name: string, newName: string): Edit[] {
  const { document } = file;
  const taken = [...declarationsOf(document).keys(), ...document.keys.dependents.keys()];
  const clash = taken.find((key) => key !== name && key.toUpperCase() === newName.toUpperCase());
  if (clash !== undefined)
    throw new Refusal(
      say`${shownName(nameOf(file.path))} has a key ${shownKey(clash, file) ?? "of that name"} already.`,
    );
  const edits = occurrencesOf(file, name).map(({ line, span }) => line.replace(span, newName));
  if (edits.length === 0) return [];
  refuseFor(whySealed(file.project.files, file.path));
  refuseIfValuesChange(file, edits, name, newName);
  return edits;
}

/** In the order of the text. Two reads may ask for the same edit, but not for different ones in one place. */
function editsInCode(file: AnalysedFile, { path, reads }: Usage, newName: string): Edit[] {
  const refusal = (span: Span): Refusal => {
    const place = placeName(file, path, span);
    return new Refusal(
      say`A rename would break the program: ${place} reads this key in a way that Envsight cannot change to ${keyLabel(newName)}. Change it there first.`,
    );
  };
  const wanted = reads.flatMap((read) => {
    const own = editsToRename(read, newName);
    if (!own) throw refusal(read);
    return own;
  });
  const edits: Edit[] = [];
  for (const edit of wanted.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = edits.at(-1);
    const isSameSpan = last?.start === edit.start && last.end === edit.end;
    if (isSameSpan && last.text === edit.text) continue;
    if (isSameSpan || (last && edit.start < last.end)) throw refusal(edit);
    edits.push(edit);
  }
  return edits;
}

/** A file with several names must not get the same edits a second time. */
function withoutLinkedTwins<T extends { readonly path: string }>(project: Project, all: readonly T[]): T[] {
  const seen = new Set<string>();
  return all.filter(({ path }) => addNew(seen, project.files.realPath(path)));
}

/** As when godotenv meets a reference in lower case, or the new name follows a `$` in a password. */
function refuseIfValuesChange(file: AnalysedFile, edits: readonly Edit[], name: string, newName: string): void {
  // References to another layer's key resolve only once that file has its edit too.
  if (!file.document.keys.last.has(name)) return;
  const after = file.withEdits(edits);
  for (const loader of file.selection.own) {
    const now = after.exactReadingBy(loader).values;
    for (const [key, value] of file.exactReadingBy(loader).values) {
      const isUnexpanded = value?.includes(name) === true || isRuntime(value) || !file.document.keys.last.has(key);
      if (isUnexpanded || now.get(key === name ? newName : key) === value) continue;
      throw new Refusal(
        say`With that name, ${shownName(loader.name)} would read a different value for ${shownKey(key, file) ?? "a key"} in ${shownName(nameOf(file.path))}.`,
      );
    }
  }
}
