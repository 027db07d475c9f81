// The project as git has it, in the index or in the last commit, behind a `Host`.
import fs from "node:fs";
import nodePath from "node:path";
import { RequestError } from "../operations/request-error";
import type { FolderEntry, Host } from "../workspace/host";
import { childOf, folderOf, isWithin, nameOf } from "../workspace/paths";
import { nodeHost, toPath } from "./host";
import { loadChildProcess } from "./on-demand";

interface GitEntry {
  readonly mode: string;
  readonly blob: string;
  /** The working tree has the same text, and is much quicker to read. */
  readonly isAsOnDisk: boolean;
}

const LINK = "120000";
const SUBMODULE = "160000";

function git(folder: string, args: readonly string[]): Buffer | undefined {
  const { error, status, stdout } = loadChildProcess().spawnSync("git", args, { cwd: folder, maxBuffer: Infinity });
  if (error) throw new RequestError("--staged needs git, which could not be started.");
  return status === 0 ? stdout : undefined;
}

function recordsFrom(top: string, [command = "", ...args]: readonly string[]): string[] {
  const output = git(top, [command, "-z", ...args]);
  if (!output) throw new RequestError(`git ${command} failed, so the staged files cannot be read.`);
  return output.toString().split("\0").filter(Boolean);
}

function pathsFrom(top: string, args: readonly string[]): Set<string> {
  return new Set(recordsFrom(top, args).map((name) => childOf(top, name)));
}

/** Each record is words, a tab and a name. */
function listingFrom(top: string, args: readonly string[]): { words: string[]; path: string }[] {
  return recordsFrom(top, args).map((record) => {
    const tab = record.indexOf("\t");
    return { words: record.slice(0, tab).split(" "), path: childOf(top, record.slice(tab + 1)) };
  });
}

export function workTreeOf(folder: string): string {
  const up = git(folder, ["rev-parse", "--is-inside-work-tree", "--show-cdup"])?.toString().split("\n");
  if (up?.[0] !== "true")
    throw new RequestError("--staged needs a git repository, and git finds none that it can use here.");
  return toPath(nodePath.join(folder, up[1] ?? ""));
}

/** Added, changed or deleted. */
export function stagedPaths(top: string): Set<string> {
  return pathsFrom(top, ["diff", "--cached", "--name-only", "--no-renames"]);
}

export function indexHost(top: string): Host {
  const changed = pathsFrom(top, ["diff-files", "--name-only"]);
  const entries = listingFrom(top, ["ls-files", "--stage", "-v"]).map(({ words, path }): [string, GitEntry] => {
    const [tag, mode = "", blob = "", stage] = words;
    if (stage !== "0") throw new RequestError("git has unmerged files. Resolve and add them first.");
    // Any other tag than H marks a file whose changes git was told to overlook.
    return [path, { mode, blob, isAsOnDisk: tag === "H" && !changed.has(path) }];
  });
  return hostOf(top, new Map(entries));
}

/** Nothing before the first commit. */
export function lastCommitHost(top: string): Host | undefined {
  if (!git(top, ["rev-parse", "--verify", "--quiet", "HEAD"])) return undefined;
  const changed = pathsFrom(top, ["diff-index", "--name-only", "HEAD", "--"]);
  const entries = listingFrom(top, ["ls-tree", "-r", "HEAD"]).map(({ words, path }): [string, GitEntry] => {
    const [mode = "", , blob = ""] = words;
    return [path, { mode, blob, isAsOnDisk: !changed.has(path) }];
  });
  return hostOf(top, new Map(entries));
}

/** The path itself if it is no link, and empty if it leads nowhere. */
function targetOf(link: string): string {
  return fs.existsSync(link) ? toPath(fs.realpathSync(link)) : "";
}

function foldersOf(
  disk: Host,
  top: string,
  entries: ReadonlyMap<string, GitEntry>,
): Map<string, Map<string, FolderEntry>> {
  const folders = new Map([[top, new Map<string, FolderEntry>()]]);
  const add = (path: string, kind: FolderEntry["kind"]): void =>
    put(folderOf(path), { name: nameOf(path), kind, isLink: false });
  const put = (folder: string, entry: FolderEntry): void => {
    if (!folders.has(folder)) add(folder, "folder");
    folders.set(folder, (folders.get(folder) ?? new Map<string, FolderEntry>()).set(entry.name, entry));
  };
  const addFromDisk = (path: string): void => {
    const listing = disk.list(folderOf(path));
    const entry = "reason" in listing ? undefined : listing.find(({ name }) => name === nameOf(path));
    if (entry) put(folderOf(path), entry);
  };
  for (const [path, { mode }] of entries) {
    if (mode !== LINK) add(path, mode === SUBMODULE ? "folder" : "file");
    else if (entries.has(targetOf(path))) addFromDisk(path);
  }
  addFromDisk(childOf(top, ".git"));
  return folders;
}

/** For `git commit -a` and `git commit FILE`, a hook is given an index of its own. */
function indexFilesOf(top: string): { usual: string; inUse: string } {
  const output = git(top, ["rev-parse", "--git-dir", "--git-path", "index"])?.toString() ?? "";
  const [folder = "", inUse = ""] = output.split("\n").map((each) => toPath(nodePath.resolve(top, each)));
  return { usual: childOf(folder, "index"), inUse };
}

/** The files of submodules are left out, and so are links to anything but a file that git holds. */
function hostOf(top: string, entries: ReadonlyMap<string, GitEntry>): Host {
  const disk = nodeHost();
  const folders = foldersOf(disk, top, entries);
  const index = indexFilesOf(top);
  const isOutside = (path: string): boolean => !isWithin(path, top) || isWithin(path, childOf(top, ".git"));
  const read: Host["read"] = (path, maxBytes) => {
    if (isOutside(path)) return disk.read(path === index.usual ? index.inUse : path, maxBytes);
    const entry = entries.get(entries.get(path)?.mode === LINK ? targetOf(path) : path);
    if (!entry) return { reason: "git does not hold it" };
    if (entry.isAsOnDisk) return disk.read(path, maxBytes);
    const bytes = git(top, ["cat-file", "blob", entry.blob]) ?? { reason: "git cannot read it" };
    return "reason" in bytes || bytes.length <= maxBytes ? bytes : { reason: "it is too large", isTooLarge: true };
  };
  return {
    ...disk,
    list: (folder) => (isOutside(folder) ? disk.list(folder) : [...(folders.get(folder)?.values() ?? [])]),
    read,
    skim: (path, maxBytes) => {
      if (isOutside(path) || entries.get(path)?.isAsOnDisk) return disk.skim(path, maxBytes);
      const bytes = read(path, maxBytes);
      return "reason" in bytes ? undefined : { bytes, text: () => Buffer.from(bytes).toString("latin1") };
    },
  };
}
