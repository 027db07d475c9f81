import fs from "node:fs";
import nodePath from "node:path";
import vm from "node:vm";
import { LIMITS } from "../limits";
import type { PatternTest } from "../values/declared-types";
import type { FileKind, Host, Unreadable } from "../workspace/host";
import { listingOf, spelledAsListed } from "../workspace/letter-case";
import { childOf } from "../workspace/paths";
import { sourceParser } from "./source-parser";

export const IS_WINDOWS = process.platform === "win32";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
};

export function unreadable(error: unknown): Unreadable {
  const { code = "unknown error" } = error as NodeJS.ErrnoException;
  return { reason: REASONS[code] ?? `it cannot be accessed (${code})` };
}

function withSlashes(systemPath: string): string {
  return systemPath.replaceAll(nodePath.sep, "/");
}

/** From the system's form to the core's. */
export function toPath(systemPath: string): string {
  const absolute = withSlashes(nodePath.resolve(systemPath));
  if (!IS_WINDOWS) return absolute;
  return spelledAsListed(absolute, (folder) => {
    const entries = list(folder);
    return listingOf("reason" in entries ? [] : entries, true);
  });
}

export function kindOf(path: string): FileKind {
  try {
    const stats = fs.statSync(path);
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "special";
  } catch {
    return "unreadable";
  }
}

function targetOf(link: string): string | undefined {
  try {
    const target = fs.readlinkSync(link);
    return withSlashes(nodePath.isAbsolute(target) ? nodePath.resolve(target) : target);
  } catch {
    return undefined;
  }
}

const list: Host["list"] = (folder) => {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      kind: entry.isFile() ? "file" : entry.isDirectory() ? "folder" : kindOf(childOf(folder, entry.name)),
      isLink: entry.isSymbolicLink(),
      target: entry.isSymbolicLink() ? targetOf(childOf(folder, entry.name)) : undefined,
    }));
  } catch (error) {
    return unreadable(error);
  }
};

const read: Host["read"] = (path, maxBytes) => {
  try {
    // Opening a password manager's pipe would prompt its user, or block.
    const stats = fs.statSync(path);
    if (!stats.isFile())
      return {
        reason: stats.isDirectory() ? "it is a folder" : "it is a named pipe or a device, which Envsight never opens",
      };
    return stats.size > maxBytes ? { reason: "it is too large", isTooLarge: true } : fs.readFileSync(path);
  } catch (error) {
    return unreadable(error);
  }
};

const SMALLEST_BLOCK = 512;

/** Shared, since a buffer for each of thousands of files keeps the garbage collector busy. */
let skimmed = Buffer.alloc(0);

const skim: Host["skim"] = (path, maxBytes) => {
  if (skimmed.length <= maxBytes) skimmed = Buffer.allocUnsafe(maxBytes + 1);
  let file: number | undefined;
  try {
    // Should a pipe have taken the file's place since it was listed, this does not wait for it.
    file = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    let length = 0;
    while (length <= maxBytes) {
      const count = fs.readSync(file, skimmed, length, skimmed.length - length, length);
      length += count;
      // A file system that gives less than there is gives whole blocks, so any other count ends the file.
      const isAtEnd = count === 0 || count % SMALLEST_BLOCK !== 0;
      if (isAtEnd && length <= maxBytes)
        return { bytes: skimmed.subarray(0, length), text: () => skimmed.toString("latin1", 0, length) };
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
};

const MOST_TIMEOUTS = 10;
const TIMEOUTS_FORGOTTEN_AFTER_MS = 60_000;

/** A regular expression cannot be interrupted, except inside `vm` with a timeout. */
function patternTester(): PatternTest {
  let context: vm.Context | undefined;
  const timedOutAt = new Map<string, number>();
  return (source, flags, value) => {
    for (const [pattern, time] of timedOutAt)
      if (Date.now() - time > TIMEOUTS_FORGOTTEN_AFTER_MS) timedOutAt.delete(pattern);
    if (timedOutAt.has(source) || timedOutAt.size >= MOST_TIMEOUTS) return undefined;
    context = Object.assign(context ?? vm.createContext(), { source, flags, value });
    try {
      return (
        vm.runInContext("new RegExp(source, flags).test(value)", context, { timeout: LIMITS.patternMilliseconds }) ===
        true
      );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") timedOutAt.set(source, Date.now());
      return undefined;
    }
  };
}

export function nodeHost(): Host {
  return { list, read, skim, testPattern: patternTester(), parser: sourceParser, ignoresCase: IS_WINDOWS };
}
