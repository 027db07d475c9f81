// An editor reports changes within its workspace at best. The server watches the other files that it has read itself.
import fs from "node:fs";
import { isSourceFile } from "../code/source-paths";
import { toPath } from "../node/host";
import { shapesProject } from "../project/evidence";
import { untracked } from "../query";
import type { Lister } from "../workspace/dependency-folders";
import type { FolderEntry, Host } from "../workspace/host";
import { childOf, folderOf, isWithin, joinPath, nameOf } from "../workspace/paths";

/** The system's watches are limited, and the files nearest to the open ones are read first. */
const MOST_FOLDERS = 200;

/** Where the file really is, even if a link to it is broken for now. */
function realPathOf(path: string): string {
  try {
    return toPath(fs.realpathSync.native(path));
  } catch {
    try {
      return joinPath(folderOf(path), fs.readlinkSync(path));
    } catch {
      return path;
    }
  }
}

export interface Watching {
  /** Whether it is the editor's job to tell of that path. It lists folders with `lister`, or else through the project. */
  readonly isReported: (path: string, lister?: Lister) => boolean;
  /** The open files, round which a new file can matter. */
  readonly openPaths: () => Iterable<string>;
  readonly onChange: (paths: string[]) => void;
}

export class UnreportedFiles {
  /** Notes what is read through it. */
  readonly host: Host;
  /** By the path at which the system reports a change, the paths by which it was read. */
  private readonly names = new Map<string, Set<string>>();
  /** The links to folders outside the workspace. */
  private readonly linkedFolders = new Set<string>();
  private readonly watchers = new Map<string, fs.FSWatcher>();

  constructor(
    host: Host,
    private readonly watching: Watching,
  ) {
    this.host = {
      ...host,
      list: (folder) => {
        this.noteListing(folder, host);
        const entries = host.list(folder);
        if (!("reason" in entries)) this.noteLinks(folder, entries, host);
        return entries;
      },
      read: (path, maxBytes) => {
        // What it takes to decide on a watch is no part of the query that reads the file.
        untracked(() => this.noteRead(path));
        return host.read(path, maxBytes);
      },
    };
  }

  /** The paths by which a file was read, if it is one of these. */
  namesOf(path: string): string[] {
    return [...(this.names.get(path) ?? [])];
  }

  close(): void {
    for (const folder of this.watchers.keys()) this.unwatch(folder);
  }

  private noteRead(path: string): void {
    if ([...this.linkedFolders].some((link) => isWithin(path, link))) this.follow(realPathOf(path), path);
    if (isSourceFile(path)) return;
    if (!this.watching.isReported(path)) this.follow(path, path);
    const real = shapesProject(path) ? realPathOf(path) : path;
    if (real !== path) this.follow(real, path);
  }

  /** The editor tells nothing of what lies behind a link that leads out of the workspace. */
  private noteLinks(folder: string, entries: readonly FolderEntry[], disk: Lister): void {
    const links = entries.filter(({ isLink }) => isLink);
    if (links.length === 0 || !this.watching.isReported(childOf(folder, ".env"), disk)) return;
    for (const { name, kind } of links) {
      const link = childOf(folder, name);
      const real = realPathOf(link);
      if (this.watching.isReported(real, disk)) continue;
      if (kind === "folder") this.linkedFolders.add(link);
      else this.follow(real, link);
    }
  }

  private noteListing(folder: string, disk: Lister): void {
    if (this.watchers.has(folder)) return;
    // Git's own folders are listed only to look for one file, and may not exist yet.
    const isOfGit = /\.git(?:\/|$)/.test(folder);
    if (!isOfGit && ![...this.watching.openPaths()].some((path) => isWithin(path, folder))) return;
    // The project is still waiting for this listing, so asking it for the same one would never end.
    if (this.watching.isReported(childOf(folder, ".env"), disk)) return;
    if (isOfGit) this.follow(folder, folder);
    this.watch(folder);
  }

  private follow(real: string, name: string): void {
    this.names.set(real, (this.names.get(real) ?? new Set<string>()).add(name));
    // The folder, since editors and git replace a file where they seem to change it.
    this.watch(folderOf(real));
  }

  private watch(folder: string): void {
    if (this.watchers.has(folder) || this.watchers.size >= MOST_FOLDERS) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_, name) => this.changed(folder, name ?? ""));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.unwatch(folder)),
      );
    } catch {
      // It is missing or cannot be watched. Opening or saving an env file still looks at the disk again.
    }
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private changed(folder: string, name: string): void {
    const path = childOf(folder, name);
    // A watch ends with its folder. The next read starts another.
    const isGone = (name === nameOf(folder) && !fs.existsSync(path)) || !fs.existsSync(folder);
    if (isGone) this.unwatch(folder);
    const paths = this.namesOf(path);
    const mayBeNew = !this.watching.isReported(path) && (name === ".git" || shapesProject(path));
    if (paths.length === 0 && mayBeNew) paths.push(path);
    if (isGone) paths.push(folder);
    if (paths.length > 0) this.watching.onChange(paths);
  }
}
