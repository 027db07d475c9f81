// Writes files for a command, and tells the user what went wrong.
import type { Analysis } from "../analysis/analysis";
import type { TextChange } from "../operations/keys/changes";
import { BOM } from "../syntax/characters";
import { applyEdits } from "../syntax/edits";
import type { Files, Stored } from "../workspace/files";
import { displayPath, note } from "./arguments";
import { createFile, leftoverBackupOf, rewriteFile } from "./write-file";

/** An env file is about to get secrets. A template is for everyone. */
const MODES = { envFile: 0o600, template: 0o666 };

/** Any other encoding would not survive being written back. */
export function canRewrite(stored: Stored | undefined): stored is Stored {
  return stored?.encoding === "UTF-8";
}

/** True if an interrupted write may have damaged the file, which must then be left alone. */
export function reportsLeftoverBackup(path: string): boolean {
  const leftover = leftoverBackupOf(path);
  if (leftover === undefined) return false;
  note(
    `an earlier write of ${displayPath(path)} did not finish. Compare the file with its old text in ${leftover}, then delete that folder.`,
  );
  return true;
}

/** False if the text could not be written. */
export function save(path: string, stored: Stored, text: string): boolean {
  const failure = rewriteFile(path, stored.bytes, (stored.hasBom ? BOM : "") + text);
  if (!failure) return true;
  const { reason, backup } = failure;
  if (backup === undefined) note(`cannot write ${displayPath(path)}, so it is unchanged: ${reason}.`);
  else note(`cannot write ${displayPath(path)}: ${reason}. It may be damaged, and its old text is in ${backup}.`);
  return false;
}

/** Writes an edited file, or creates it. False if that could not be done. */
export function saveOrCreate({ path, context, document }: Analysis): boolean {
  if (canRewrite(context.stored)) return save(path, context.stored, document.text);
  const failure = context.stored
    ? { reason: "it is not UTF-8" }
    : createFile(path, document.text, context.isTemplate ? MODES.template : MODES.envFile);
  if (failure) note(`cannot write ${displayPath(path)}: ${failure.reason}.`);
  return !failure;
}

/** Writes all the files or none: where one fails, those before it get their old text back. */
export function saveAll(files: Files, changes: readonly TextChange[]): boolean {
  const writes: { path: string; stored: Stored; before: string; after: string }[] = [];
  for (const { path, text, edits } of changes) {
    const stored = files.stored(path);
    if ("reason" in stored || stored.encoding !== "UTF-8") {
      note(`cannot write ${displayPath(path)}: ${"reason" in stored ? stored.reason : "it is not UTF-8"}.`);
      return false;
    }
    if (reportsLeftoverBackup(path)) return false;
    writes.push({ path, stored, before: text, after: applyEdits(text, edits) });
  }
  const failed = writes.findIndex(({ path, stored, after }) => !save(path, stored, after));
  if (failed === -1) return true;
  const changed = writes.slice(0, failed).filter(({ path, stored, before, after }) => {
    const bytes = Buffer.from((stored.hasBom ? BOM : "") + after);
    return !save(path, { ...stored, bytes }, before);
  });
  for (const { path } of changed) note(`${displayPath(path)} could not be put back, and has the change.`);
  if (changed.length === 0 && writes.length > 1) note("no other file was changed.");
  return false;
}
