// Renames a key in the env files and wherever the project uses it, or refuses and names the place that is in the way.
import { keyLabel, shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { occurrencesOf } from "../../analysis/occurrences";
import { outsideReaderOf, sureOutsideReaderOf } from "../../analysis/outside-readers";
import { nameFrom } from "../../analysis/place-names";
import { relativesOf, usagesOf } from "../../analysis/usages";
import { declarationsOf } from "../../document/declarations";
import { sourceKindOf } from "../../code/parse/grammars";
import { distinctBy } from "../../collections";
import { LIMITS } from "../../limits";
import type { Project } from "../../project/project";
import { unreadCode } from "../../project/unread";
import { KEEP_NAME, type KeyReference } from "../../references/key-reference";
import type { Edit } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { decode } from "../../workspace/encoding";
import { nameOf } from "../../workspace/paths";
import { Refusal, requireKeyName } from "../refusal";
import { editsAt } from "./edits";
import { editsInEnvFile, mentionsInEnvFile, refuseIfEnvFileIsUnread } from "./env-files";
import { nameChange, type NameChange } from "./name-change";
import { refuseIfPrefixMatters } from "./public-prefix";
import { allReferences } from "./references";
import { searchUnindexedFiles } from "./unindexed";

export interface FileChange {
  readonly path: string;
  /** The text that the offsets are in. It has no byte order mark. */
  readonly text: string;
  /** With these alone, the project works as before. */
  readonly edits: readonly Edit[];
  /** Edits of prose, for the user to confirm. */
  readonly mentions: readonly Edit[];
}

export interface Renaming {
  readonly changes: readonly FileChange[];
  /** Files in which the old name stays, since it is that of an outside store, an image or another program. */
  readonly kept: readonly string[];
  /** Files with the old name that could not be examined or edited. */
  readonly unread: readonly string[];
  readonly name: Shown;
  /** By the project's own code. */
  readonly isRead: boolean;
}

/** Throws a `Refusal` if the project might not work afterwards. The code index must be ready. */
export function renameKey(file: AnalysedFile, name: Shown, newName: string): Renaming {
  const { project } = file;
  requireKeyName(newName);
  if (newName === name) return { name, isRead: true, changes: [], kept: [], unread: [] };
  const change = nameChange(file, name, newName);
  refuseIfNamesAreNotFree(change);
  const inEnvFiles = changesInEnvFiles(change);
  const references = allReferences(change);
  const [prose, uses] = [references.filter(isMention), references.filter((each) => !isMention(each))];
  const [edits, mentions] = [editsAt(change, uses), editsAt(change, prose)];
  refuseIfPrefixMatters(change);
  refuseIfEnvFileIsUnread(change);
  const unindexed = searchUnindexedFiles(change);

  const elsewhere = [...new Set([...edits.keys(), ...mentions.keys()])].map((path) => ({
    path,
    text: project.files.readText(path) ?? "",
    edits: edits.get(path) ?? [],
    mentions: mentions.get(path) ?? [],
  }));
  const changes = [...inEnvFiles, ...elsewhere].filter((each) => each.edits.length + each.mentions.length > 0);
  const unsafe = changes.filter(({ path }) => !isSafeToEdit(project, path));
  refuseIfEditsSpoil(file, unsafe);
  const program = project.codeOf(file.path)?.program;
  const unparsed = [...mentions.keys()].filter((path) => sourceKindOf(path) && !program?.fileAt(path));
  const unread = [...unparsed, ...unsafe.map(({ path }) => path), ...unindexed.filter((path) => !mentions.has(path))];
  const kept = uses.filter(({ rename }) => rename === KEEP_NAME).map(({ path }) => path);
  return {
    name,
    isRead: change.reads.length > 0,
    changes: changes.filter((each) => !unsafe.includes(each)),
    kept: [...new Set([...otherEnvFilesWithKey(change), ...kept])],
    unread: [...new Set(unread)],
  };
}

function isMention({ role }: KeyReference): boolean {
  return role === "mention";
}

/** The old name must be the project's to give up, and the new one must not be in use. */
function refuseIfNamesAreNotFree({ file, envFiles, name, newName, reads }: NameChange): void {
  const [fault] = unreadCode(file.project, file.path);
  if (fault) throw new Refusal(say`Nothing was renamed. ${shownName(fault.reason)}`);
  if (!envFiles.some(({ document }) => declarationsOf(document).has(name)))
    throw new Refusal(
      say`No env file here sets this key. It may come from outside the project, so Envsight does not rename it.`,
    );
  const [library] = envFiles.flatMap((each) => sureOutsideReaderOf(each, name) ?? []);
  if (library !== undefined)
    throw new Refusal(
      say`${shownName(library)} looks for ${name} by itself, and would not find it under another name.`,
    );
  const reading = reads.map(({ path }) => path);
  const [outsider] = envFiles.flatMap((each) => outsideReaderOf(each, name, reading) ?? []);
  if (outsider !== undefined)
    throw new Refusal(say`${name} may be read by ${shownName(outsider)}, which would not find it under another name.`);
  const [clashing] = reads.length > 0 ? envFiles.flatMap((each) => usagesOf(each, newName)) : [];
  if (clashing) throw new Refusal(say`${shownName(nameOf(clashing.path))} reads ${keyLabel(newName)} already.`);
}

/** The package's other env files have only their prose changed. A file with several names is changed under one. */
function changesInEnvFiles(change: NameChange): FileChange[] {
  const { file, envFiles } = change;
  return distinctBy([...envFiles, ...relativesOf(file, true)], ({ path }) => file.project.files.realPath(path)).map(
    (each) => ({
      path: each.path,
      text: each.document.body,
      edits: envFiles.includes(each) ? editsInEnvFile(each, change) : [],
      mentions: mentionsInEnvFile(each, change),
    }),
  );
}

function otherEnvFilesWithKey({ file, envFiles, name }: NameChange): string[] {
  const { files } = file.project;
  const renamed = new Set(envFiles.map(({ path }) => files.realPath(path)));
  return relativesOf(file, true)
    .filter((each) => !renamed.has(files.realPath(each.path)) && occurrencesOf(each, name).length > 0)
    .map(({ path }) => path);
}

/**
 * An editor must guess the encoding of a closed file that is neither UTF-8 nor marked as UTF-16. With a wrong guess,
 * edits land in the wrong place, and saving spoils every character beyond ASCII.
 */
export function isSafeToEdit({ host, open }: Project, path: string): boolean {
  if (open.env.has(path) || open.other.has(path)) return true;
  const bytes = host.read(path, LIMITS.fileBytes);
  if ("reason" in bytes) return false;
  const { encoding, hasBom } = decode(bytes);
  return encoding === "UTF-8" || (hasBom && encoding.startsWith("UTF-16"));
}

/** Prose in such a file is only left as it is. */
function refuseIfEditsSpoil(file: AnalysedFile, unsafe: readonly FileChange[]): void {
  const needed = unsafe.find(({ edits }) => edits.length > 0);
  if (!needed) return;
  throw new Refusal(
    say`${nameFrom(file, needed.path)} has this key but is not UTF-8 text, so an edit could spoil it. Save it as UTF-8, or open it in its own encoding, then rename again.`,
  );
}
