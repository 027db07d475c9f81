// The part of a tree that is the project's own: what git tracks or would track, apart from dependency folders.
import type { Files } from "./files";
import type { Git } from "./git";
import { childOf, folderOf } from "./paths";
import { foldersFrom, type Visit } from "./walk";

export interface Disk {
  readonly files: Files;
  readonly git: Git;
}

export interface OwnFolder extends Visit {
  /** Git ignores the folder, so that only its tracked files count. */
  readonly isIgnored: boolean;
  readonly isOwn: (fileName: string) => boolean;
}

/** `top` and the folders below it. Git's index is read only once something ignored is met. */
export function* ownFoldersFrom(
  { files, git }: { files: Files; git: Pick<Git, "ignore" | "tracksAnyIn"> },
  root: string,
  top: string,
): Generator<OwnFolder> {
  const ignored = new Set(git.ignore.covers(root, top, true) ? [top] : []);
  if (ignored.has(top) && !git.tracksAnyIn(top)) return;
  const enters = (folder: string): boolean => {
    if (!ignored.has(folderOf(folder)) && !git.ignore.coversEntry(root, folder, true)) return true;
    ignored.add(folder);
    return git.tracksAnyIn(folder);
  };
  for (const visit of foldersFrom(files.remembered, top, enters)) {
    const isIgnored = ignored.has(visit.folder);
    const ignores = git.ignore.testIn(root, visit.folder);
    const isOwn = (name: string): boolean =>
      (!isIgnored && !ignores(name, false)) || git.tracksAnyIn(childOf(visit.folder, name));
    yield { ...visit, isIgnored, isOwn };
  }
}
