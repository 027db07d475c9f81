// From references to edits. One whose edit is unknown stops the rename, with its reason and its place.
import { keyLabel } from "../../analysis/gate";
import { placeName } from "../../analysis/place-names";
import { pushTo } from "../../collections";
import { editsToRename, type KeyReference, type WhyUnknown } from "../../references/key-reference";
import type { Edit } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { Refusal } from "../refusal";
import type { NameChange } from "./name-change";

const REASONS: Readonly<Record<WhyUnknown, (place: Shown, name: Shown) => Shown>> = {
  "not followed": (place) =>
    say`A rename could break the program: ${place} seems to read this key in a way that Envsight cannot follow. Change it there first.`,
  "uses lost": (place) =>
    say`Envsight cannot find every use of the property at ${place}, so a rename could break the program. Rename it by hand.`,
  "built name": (place, name) =>
    say`A rename could break the program: it builds the names of keys, and may make ${name} from the text at ${place}. Rename it by hand.`,
  "read by library": (place, name) =>
    say`The library that ${place} calls looks for ${name} by itself, and would not find it under another name. Pass it the value there first.`,
};

function refusalAt({ file, name, newName }: NameChange, reference: KeyReference): Refusal {
  const place = placeName(file, reference.path, reference);
  if (reference.whyUnknown) return new Refusal(REASONS[reference.whyUnknown](place, name));
  return new Refusal(
    say`A rename would break the program: ${place} reads this key in a way that Envsight cannot change to ${keyLabel(newName)}. Change it there first.`,
  );
}

/** By path, in the order of the text. Two references may ask for the same edit, but not for different ones in one place. */
export function editsAt(change: NameChange, references: readonly KeyReference[]): Map<string, Edit[]> {
  const wanted = references.flatMap((reference) => {
    const edits = editsToRename(reference, change.newName);
    if (!edits) throw refusalAt(change, reference);
    return edits.map((edit) => ({ reference, edit }));
  });
  const byPath = new Map<string, Edit[]>();
  for (const { reference, edit } of wanted.sort((a, b) => a.edit.start - b.edit.start || a.edit.end - b.edit.end)) {
    const last = byPath.get(reference.path)?.at(-1);
    const isSameSpan = last?.start === edit.start && last.end === edit.end;
    if (isSameSpan && last.text === edit.text) continue;
    if (isSameSpan || (last && edit.start < last.end)) throw refusalAt(change, reference);
    pushTo(byPath, reference.path, edit);
  }
  return byPath;
}
