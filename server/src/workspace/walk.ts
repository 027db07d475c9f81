import { isPackageFolder, isPythonEnvironment, type Lister } from "./dependency-folders";
import type { FolderEntry } from "./host";
import { childOf } from "./paths";

export interface Visit {
  readonly folder: string;
  /** Those that are not folders themselves. A link to a folder is among them. */
  readonly entries: readonly FolderEntry[];
  /** Set if it could not be listed. */
  readonly reason?: string;
}

/** A folder and those below it, apart from dependency folders. It follows no link to a folder, so it cannot loop. */
export function* foldersFrom(host: Lister, root: string, enters: (folder: string) => boolean): Generator<Visit> {
  const pending = [root];
  for (let folder; (folder = pending.pop()) !== undefined;) {
    const entries = host.list(folder);
    if ("reason" in entries) {
      yield { folder, entries: [], reason: entries.reason };
    } else if (folder === root || !isPythonEnvironment(entries)) {
      for (const path of subfoldersAmong(folder, entries))
        if (!isPackageFolder(host, path) && enters(path)) pending.push(path);
      yield { folder, entries: entries.filter(({ kind, isLink }) => kind !== "folder" || isLink) };
    }
  }
}

function subfoldersAmong(folder: string, entries: readonly FolderEntry[]): string[] {
  return entries.filter(({ kind, isLink }) => kind === "folder" && !isLink).map(({ name }) => childOf(folder, name));
}

/** The regular files in those folders. */
export function* walk(host: Lister, root: string, enters: (folder: string) => boolean): Generator<string> {
  for (const { folder, entries } of foldersFrom(host, root, enters))
    for (const { name, kind } of entries) if (kind === "file") yield childOf(folder, name);
}
