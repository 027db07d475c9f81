import type { FileKind, Host } from "./host";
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

export interface Found {
  readonly path: string;
  readonly kind: FileKind;
  /** Set for a folder that could not be listed. */
  readonly reason?: string;
}

/** Everything below a folder that is not a folder itself. It follows no link to a folder, so it cannot loop. */
export function* walk(host: Pick<Host, "list">, root: string, enters: (folder: string) => boolean): Generator<Found> {
  const pending = [root];
  for (let folder; (folder = pending.pop()) !== undefined;) {
    const entries = host.list(folder);
    if ("reason" in entries) {
      yield { path: folder, kind: "unreadable", reason: entries.reason };
    } else if (folder === root || !entries.some((entry) => entry.name === VIRTUALENV_MARK)) {
      for (const { name, kind, isLink } of entries) {
        const path = childOf(folder, name);
        if (kind !== "folder") yield { path, kind };
        else if (!isLink && !isDependencyFolder(name) && enters(path)) pending.push(path);
      }
    }
  }
}
