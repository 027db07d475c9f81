// Adds the key of an empty cell to its file, as the quick fix for a missing key does.
import { whyNotEdited } from "../../analysis/copying";
import { shownKey, shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { verify } from "../../analysis/verification";
import type { AddedKey } from "../../comparison-protocol";
import { addKey, whyNotAdded } from "../../rules/required-key";
import { contentSpan } from "../../syntax/statements";
import { say } from "../../values/shown";
import { nameOf } from "../../workspace/paths";
import { editOf } from "../locations";
import { Refusal, refuseFor } from "../refusal";

export function addMissingKey(file: AnalysedFile, key: string): AddedKey {
  const name = shownName(nameOf(file.path));
  const label = shownKey(key, file);
  if (!label) throw new Refusal(say`That is not the name of a key.`);
  if (file.lineOf(key)) throw new Refusal(say`${name} has ${label} already.`);
  refuseFor(whyNotEdited(file.project.files, file.path) ?? whyNotAdded(file, key));
  const fix = verify(file, addKey(file, key));
  const line = fix && file.withEdits(fix.edits).lineOf(key);
  if (!fix || !line?.setting)
    throw new Refusal(
      say`${label} was not added, because ${name} would then be misread. Look for a problem in that file, such as an unclosed quote.`,
    );
  const { end } = line.file.document.rangeOf(contentSpan(line.setting), line.index);
  return { edit: editOf(file, fix.edits), position: end };
}
