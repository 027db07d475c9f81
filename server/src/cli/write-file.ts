// A file is rewritten in place. A new file renamed over it would lose its hard links, ACL and extended attributes.
import fs from "node:fs";
import os from "node:os";
import nodePath from "node:path";
import { unreadable } from "../node/host";
import { loadCrypto } from "../node/on-demand";

export interface WriteFailure {
  /** Fits after a colon. */
  readonly reason: string;
  /** Where the old text is, if the file itself may be damaged. */
  readonly backup?: string;
}

/** On Linux, a folder's mode overrules what it inherits. Elsewhere it does not, but the temporary folder is the user's own. */
function backupFolderOf(target: string): string {
  const isBeside = process.platform === "linux";
  const id = loadCrypto()
    .createHash("sha256")
    .update(isBeside ? nodePath.basename(target) : target)
    .digest("hex");
  return nodePath.join(isBeside ? nodePath.dirname(target) : os.tmpdir(), `.envsight-backup-${id.slice(0, 12)}`);
}

function backupIn(folder: string): string {
  return nodePath.join(folder, "original");
}

/** The old text that an interrupted run has left. */
export function leftoverBackupOf(path: string): string | undefined {
  const backup = fs.existsSync(path) ? backupIn(backupFolderOf(fs.realpathSync(path))) : undefined;
  return backup !== undefined && fs.existsSync(backup) ? backup : undefined;
}

function remove(folder: string): void {
  // The copy must not outlive the .gitignore that hides it.
  for (const name of ["original", "partial"]) fs.rmSync(nodePath.join(folder, name), { force: true });
  fs.rmSync(folder, { recursive: true, force: true });
}

function flushFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, "r");
    fs.fsyncSync(descriptor);
  } catch {
    // Windows and some network file systems cannot.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Making the folder fails if it is there, which also keeps two runs apart. */
function backUp(folder: string, bytes: Uint8Array): void {
  fs.mkdirSync(folder, 0o700);
  try {
    const options = { flag: "wx", mode: 0o600, flush: true };
    const partial = nodePath.join(folder, "partial");
    fs.writeFileSync(nodePath.join(folder, ".gitignore"), "*\n", options);
    fs.writeFileSync(partial, bytes, options);
    fs.renameSync(partial, backupIn(folder));
    flushFolder(folder);
    flushFolder(nodePath.dirname(folder));
  } catch (error) {
    remove(folder);
    throw error;
  }
}

function overwrite(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}

function failureOf(error: unknown, folder: string): WriteFailure {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EEXIST")
    return { reason: `${folder} exists already. Delete it, unless envsight is still running elsewhere` };
  return code === "ENOSPC" || code === "EDQUOT" ? { reason: "the disk is full" } : unreadable(error);
}

function rewrite(descriptor: number, folder: string, old: Uint8Array, bytes: Uint8Array): WriteFailure | undefined {
  if (!fs.readFileSync(descriptor).equals(old)) return { reason: "another program has changed it meanwhile" };
  // Writing clears these bits.
  if (fs.fstatSync(descriptor).mode & 0o6000) return { reason: "it would lose its setuid or setgid bit" };
  backUp(folder, old);
  let failure: WriteFailure | undefined;
  try {
    overwrite(descriptor, bytes);
  } catch (error) {
    failure = failureOf(error, folder);
    try {
      overwrite(descriptor, old);
    } catch {
      return { ...failure, backup: backupIn(folder) };
    }
  }
  try {
    remove(folder);
  } catch {
    // The write is settled, and the next run names what is left.
  }
  return failure;
}

/** Replaces `old` with `text`. Whenever it stops, the file or a private backup holds one of them whole. */
export function rewriteFile(path: string, old: Uint8Array, text: string): WriteFailure | undefined {
  let folder = "";
  let descriptor: number | undefined;
  try {
    folder = backupFolderOf(fs.realpathSync(path));
    descriptor = fs.openSync(path, "r+");
    return rewrite(descriptor, folder, old, Buffer.from(text));
  } catch (error) {
    return failureOf(error, folder);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Never replaces a file, and leaves none behind if it fails. */
export function createFile(path: string, text: string, mode: number): WriteFailure | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "wx", mode);
    overwrite(descriptor, Buffer.from(text));
    return undefined;
  } catch (error) {
    if (descriptor !== undefined) fs.rmSync(path, { force: true });
    return failureOf(error, path);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
