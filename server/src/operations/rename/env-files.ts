// The part of a rename that is in env files.
import { whySealed } from "../../analysis/copying";
import { shownKey, shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { occurrencesOf } from "../../analysis/occurrences";
import { nameFrom } from "../../analysis/place-names";
import { declarationsOf } from "../../document/declarations";
import { offsetsOfWord } from "../../code/parse/text-search";
import { isSopsFile } from "../../document/sops";
import { isRuntime } from "../../loaders/loader";
import type { Edit } from "../../syntax/edits";
import { say } from "../../values/shown";
import { isTemplate, layerOf } from "../../workspace/file-names";
import { folderOf, isOnDisk, nameOf } from "../../workspace/paths";
import { Refusal, refuseFor } from "../refusal";
import type { NameChange } from "./name-change";

export function editsInEnvFile(file: AnalysedFile, { name, newName }: NameChange): Edit[] {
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

/** In comments and values. */
export function mentionsInEnvFile(file: AnalysedFile, { name, newName }: NameChange): Edit[] {
  if (isSopsFile(file.document)) return [];
  const keys = new Set(occurrencesOf(file, name).map(({ line, span }) => line.start + span.start));
  return offsetsOfWord(file.document.body, name)
    .filter((start) => !keys.has(start))
    .map((start) => ({ start, end: start + name.length, text: newName }));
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

/** A layer or a template that cannot be read may set the key, or refer to it. */
export function refuseIfEnvFileIsUnread({ kind, file, envFiles }: NameChange): void {
  const { files } = file.project;
  const layers = envFiles.map(({ path }) => path).filter((path) => isOnDisk(path) && layerOf(path));
  const beside = [...new Set(layers.map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  for (const path of beside.filter((each) => (layerOf(each) ?? isTemplate(each)) && !files.document(each))) {
    const stored = files.stored(path);
    if ("reason" in stored)
      throw new Refusal(say`A ${kind} could miss this key in ${nameFrom(file, path)}: ${shownName(stored.reason)}.`);
  }
}
