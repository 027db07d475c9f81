// Removes a key from the env files and from what passes it on, or refuses and names the place that still reads it.
import { shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { outsideReaderOf, sureOutsideReaderOf } from "../../analysis/outside-readers";
import { placeName } from "../../analysis/place-names";
import { distinctBy, pushTo } from "../../collections";
import { removingVariable } from "../../formats/dockerfile-edits";
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { memberNamedAt, removing } from "../../formats/members";
import { unreadCode } from "../../project/unread";
import type { KeyReference } from "../../references/key-reference";
import { isInside, type Edit } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { nameOf } from "../../workspace/paths";
import { Refusal } from "../refusal";
import { isSafeToEdit } from "../rename";
import { refuseIfEnvFileIsUnread } from "../rename/env-files";
import { nameChange, type NameChange } from "../rename/name-change";
import { allReferences } from "../rename/references";
import { searchUnindexedFiles } from "../rename/unindexed";
import { configTextAt, filesNamed, type KeyChanges, type TextChange } from "./changes";
import { removalFrom, type CommittedText } from "./remove-lines";

/** Empty unless the reference is the name of an entry that only passes the key on, to the project's own code. */
function removalAt({ project }: AnalysedFile, reference: KeyReference): Edit[] {
  const { path, key, rename } = reference;
  if (rename || reference.role === "mention" || !isSafeToEdit(project, path)) return [];
  if (DOCKERFILE_NAME.test(nameOf(path))) return removingVariable(project.files.readText(path) ?? "", reference);
  const config = configTextAt(project, path);
  const member = config && memberNamedAt(config, reference);
  const passesOn = member && (member.value === undefined || member.value.includes(key));
  return (passesOn && removing(config, member)) || [];
}

function refuseIfRead({ file, envFiles, name, reads }: NameChange, left: readonly KeyReference[]): void {
  // A file of types runs nothing.
  const read = left.find(({ role, path }) => role === "read" || (role === "declare" && !path.endsWith(".d.ts")));
  if (read) {
    const verb = read.whyUnknown ? say`may still be read` : say`is still read`;
    throw new Refusal(say`${name} ${verb} at ${placeName(file, read.path, read)}. Remove that first.`);
  }
  const passed = left.find((each) => each.role === "forward" && reads.includes(each) && each.rename);
  if (passed)
    throw new Refusal(
      say`${name} goes to an image that may read it, at ${placeName(file, passed.path, passed)}. Remove that first.`,
    );
  const [library] = envFiles.flatMap((each) => sureOutsideReaderOf(each, name) ?? []);
  if (library !== undefined) throw new Refusal(say`${shownName(library)} looks for ${name} by itself, so it stays.`);
  // Given any file as a reader, this leaves out what is only guessed from the names of dependencies.
  const [image] = envFiles.flatMap((each) => outsideReaderOf(each, name, [each.path]) ?? []);
  if (image !== undefined) throw new Refusal(say`${name} may be read by ${shownName(image)}, so it stays.`);
}

/** Throws a `Refusal` while anything is known to read the key. The code index must be ready. */
export function removeKey(file: AnalysedFile, name: Shown, committedText?: CommittedText): KeyChanges {
  const { files } = file.project;
  const [fault] = unreadCode(file.project, file.path);
  if (fault) throw new Refusal(say`Nothing was removed. ${shownName(fault.reason)}`);
  const change: NameChange = { ...nameChange(file, name, name), kind: "removal" };
  const references = allReferences(change);
  const removals = new Map<string, Edit[]>();
  const isRemoved = (reference: KeyReference): boolean =>
    removals.get(reference.path)?.some((edit) => isInside(reference, edit)) === true;
  for (const reference of references.toSorted((a, b) => a.start - b.start)) {
    if (!isRemoved(reference)) for (const edit of removalAt(file, reference)) pushTo(removals, reference.path, edit);
  }
  const left = references.filter((each) => !isRemoved(each));
  refuseIfRead(change, left);
  refuseIfEnvFileIsUnread(change);
  const unindexed = searchUnindexedFiles(change);

  const inEnvFiles = distinctBy(change.envFiles, ({ path }) => files.realPath(path)).map((each) =>
    removalFrom(each, name, { from: file, committedText }),
  );
  const elsewhere = Array.from(removals, ([path, edits]): TextChange => ({
    path,
    text: files.readText(path) ?? "",
    edits,
  }));
  const changes = [...inEnvFiles, ...elsewhere].filter(({ edits }) => edits.length > 0);
  if (changes.length === 0) throw new Refusal(say`${name} is only in comments here, so there is nothing to remove.`);

  const kept = inEnvFiles.filter(({ keepsValue }) => keepsValue).map(({ path }) => path);
  // A wildcard that covers the key is a reference too.
  const spelt = left.filter(({ path, start, end }) => files.readText(path)?.slice(start, end) === name);
  const naming = [...spelt.map(({ path }) => path), ...unindexed];
  const [outsider] = change.envFiles.flatMap((each) => outsideReaderOf(each, name, []) ?? []);
  const notes = [
    kept.length > 0 && say`Its value is commented out in ${filesNamed(file, kept)}, not deleted.`,
    naming.length > 0 && say`${name} still appears in ${filesNamed(file, naming)}.`,
    outsider !== undefined && say`Check that ${shownName(outsider)} does not read it by itself.`,
  ];
  return { changes, notes: notes.filter((note) => note !== false) };
}
