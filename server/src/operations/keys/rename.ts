// A rename for a front end that cannot ask about each mention of the name.
import type { AnalysedFile } from "../../analysis/line";
import { say, type Shown } from "../../values/shown";
import { Refusal } from "../refusal";
import { renameKey } from "../rename";
import { filesNamed, type KeyChanges } from "./changes";

export function renameLeavingProse(file: AnalysedFile, name: Shown, newName: string): KeyChanges {
  if (name === newName) throw new Refusal(say`The old name and the new one are the same.`);
  const { changes, kept, unread, isRead } = renameKey(file, name, newName);
  const left = [...kept, ...changes.filter(({ mentions }) => mentions.length > 0).map(({ path }) => path), ...unread];
  const notes = [
    left.length > 0 && say`${name} still appears in ${filesNamed(file, left)}. Change it there if it means this key.`,
    !isRead && say`Envsight found no code that reads ${name}. If a library or an image does, it needs the old name.`,
  ];
  return { changes: changes.filter(({ edits }) => edits.length > 0), notes: notes.filter((note) => note !== false) };
}
