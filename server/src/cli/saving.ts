// Writes an env file for a command, and tells the user what went wrong.
import type { Analysis } from "../analysis/analysis";
import { BOM } from "../syntax/characters";
import type { Stored } from "../workspace/files";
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
