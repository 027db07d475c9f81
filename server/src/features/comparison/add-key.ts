// Adds the key of an empty cell to its file, as the quick fix for a missing key does.
import { whyNotEdited } from "../../analysis/copying";
import { shownKey, shownName } from "../../analysis/gate";
import { filesIn, placementsFor, wouldOverride } from "../../analysis/layering";
import type { AnalysedFile, Line } from "../../analysis/line";
import { nameFrom } from "../../analysis/place-names";
import { verify } from "../../analysis/verification";
import type { AddedKey } from "../../comparison-protocol";
import type { EnvFile } from "../../document/document";
import { Refusal, refuseFor } from "../../operations/refusal";
import { stacksWith } from "../../readers/reader";
import { addKey, whyNotAdded } from "../../rules/required-key";
import { contentSpan } from "../../syntax/statements";
import { say, type Shown } from "../../values/shown";
import { nameOf } from "../../workspace/paths";
import { creation, editOf } from "../locations";
import { defaultNote } from "./column";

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
  const { project, path } = file;
  const isNew = !project.files.document(path);
  const warning = warningAbout(file, line, label);
  return {
    edit: isNew ? creation(project.uriOf(path), line.file.document.body) : editOf(file, fix.edits),
    position: end,
    ...(warning && { warning }),
  };
}

/** The files whose value for the key wins now, in some mode, and would lose to a line in this file. */
function replacedBy(file: AnalysedFile, key: string): EnvFile[] {
  const sets = ({ document }: EnvFile): boolean => document.keys.last.has(key);
  const readers = placementsFor(file, key).filter(({ reader }) => reader.role !== "presumed");
  if (readers.length === 0) return wouldOverride(file, key) ? file.context.layers.filter(sets) : [];
  return readers
    .flatMap(({ reader }) => stacksWith(reader, file.context.family.names))
    .flatMap((stack) => {
      const files = filesIn(file, stack);
      const winner = files.findIndex(sets);
      return winner > files.indexOf(file) ? (files[winner] ?? []) : [];
    });
}

function warningAbout(file: AnalysedFile, { key, content }: Line, label: Shown): Shown | undefined {
  if (file.context.isTemplate) return undefined;
  const name = shownName(nameOf(file.path));
  const replaced = replacedBy(file, key).find(({ path }) => {
    const value = file.sibling(path)?.lineOf(key)?.content;
    return value !== "" && value !== content;
  });
  const replacement = content === "" ? say`an empty value` : say`the template's value`;
  if (replaced)
    return say`${label} gets its value from ${nameFrom(file, replaced.path)}. A new line in ${name} would replace that with ${replacement}.`;
  const byDefault = content === "" ? defaultNote(file, key) : undefined;
  return byDefault && say`${byDefault} A new line in ${name} may replace that with ${replacement}.`;
}
