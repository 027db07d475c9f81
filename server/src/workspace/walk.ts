import type { FolderEntry, Host } from "./host";
import { childOf } from "./paths";

const DEPENDENCY_FOLDERS = new Set([
  ...[".git", ".hg", ".svn", "node_modules", "bower_components", "vendor", ".yarn", ".pnpm-store", "Pods"],
  ...[".venv", "venv", "site-packages", "__pycache__", ".tox", ".terraform", ".gradle"],
  ...[".next", ".nuxt", ".svelte-kit", ".turbo", ".cache", ".zig-cache", ".vscode-test"],
]);

/** A folder with this file is a Python virtualenv, whatever its name. */
export const VIRTUALENV_MARK = "pyvenv.cfg";

export function isDependencyFolder(name: string): boolean {
  return DEPENDENCY_FOLDERS.has(name);
}

export interface Visit {
  readonly folder: string;
  /** Those that are not folders themselves. */
  readonly entries: readonly FolderEntry[];
  /** Set if it could not be listed. */
  readonly reason?: string;
}

type Lister = Pick<Host, "list">;

/** A folder and those below it. It follows no link to a folder, so it cannot loop. */
export function* foldersFrom(host: Lister, root: string, enters: (folder: string) => boolean): Generator<Visit> {
  const pending = [root];
  for (let folder; (folder = pending.pop()) !== undefined;) {
    const entries = host.list(folder);
    if ("reason" in entries) {
      yield { folder, entries: [], reason: entries.reason };
    } else if (folder === root || !entries.some(isVirtualenvMark)) {
      for (const path of subfoldersAmong(folder, entries)) if (enters(path)) pending.push(path);
      yield { folder, entries: entries.filter(({ kind }) => kind !== "folder") };
    }
  }
}

function isVirtualenvMark({ name }: FolderEntry): boolean {
  return name === VIRTUALENV_MARK;
}

function subfoldersAmong(folder: string, entries: readonly FolderEntry[]): string[] {
  return entries
    .filter(({ name, kind, isLink }) => kind === "folder" && !isLink && !isDependencyFolder(name))
    .map(({ name }) => childOf(folder, name));
}

/** The regular files in those folders. */
export function* walk(host: Lister, root: string, enters: (folder: string) => boolean): Generator<string> {
  for (const { folder, entries } of foldersFrom(host, root, enters))
    for (const { name, kind } of entries) if (kind === "file") yield childOf(folder, name);
}
