// The files of a project that its index does not hold. Finding them takes a new walk, so only a rename does.
import type { CodeIndex } from "../code/parse/code-index";
import { isWorthReading } from "../code/parse/indexed-files";
import { addNew } from "../collections";
import { LIMITS } from "../limits";
import { QueryMap } from "../query";
import { isInDependencies } from "../workspace/dependency-folders";
import { Files } from "../workspace/files";
import { Git } from "../workspace/git";
import { ownFoldersFrom, type Disk } from "../workspace/own-folders";
import { childOf, folderOf, isWithin } from "../workspace/paths";
import { foldersFrom } from "../workspace/walk";
import type { Project } from "./project";

export type Unindexed =
  /** Too large, binary, minified or unreadable, or an env file in an ignored folder. */
  | { readonly kind: "own"; readonly path: string }
  /** In a dependency folder that git tracks. */
  | { readonly kind: "dependency"; readonly path: string }
  /** Behind a link to a folder. The index may have it by its real path. */
  | { readonly kind: "linked"; readonly path: string; readonly realPath: string }
  /** A folder whose files could not be listed. */
  | { readonly kind: "closed"; readonly path: string; readonly reason: string };

/** `seen` has the folders that this link has led to already, since links can form a loop. */
function* behindLink(files: Files, link: string, target: string, seen: Set<string>): Generator<Unindexed> {
  if (isWithin(link, target) || !addNew(seen, target)) return;
  let count = 0;
  for (const { folder, entries } of foldersFrom(files.remembered, target, () => true)) {
    count += 1 + entries.length;
    if (count > LIMITS.indexedFiles) {
      yield { kind: "closed", path: link, reason: "it links to more files than Envsight searches" };
      return;
    }
    for (const { name, kind } of entries) {
      const written = childOf(folder, name);
      const [path, realPath] = [link + written.slice(target.length), files.realPath(written)];
      if (kind === "file") yield { kind: "linked", path, realPath };
      if (kind === "folder") yield* behindLink(files, path, realPath, seen);
    }
  }
}

function* inOwnFolders(disk: Disk, index: CodeIndex): Generator<Unindexed> {
  const { files, git } = disk;
  const { root } = index;
  const indexed = new Set([...index.paths(), ...index.envFiles]);
  for (const { folder, entries, reason, isOwn } of ownFoldersFrom(disk, root, root)) {
    // An untracked one is more often a database's volume than code.
    if (reason !== undefined && (files.repositoryOf(root) === undefined || git.tracksAnyIn(folder)))
      yield { kind: "closed", path: folder, reason };
    for (const { name, kind } of entries) {
      const path = childOf(folder, name);
      if (indexed.has(path) || !isOwn(name)) continue;
      if (kind === "file" && (isWorthReading(name) || name.endsWith(".js"))) yield { kind: "own", path };
      if (kind === "folder" && !isInDependencies(files.remembered, root, path))
        yield* behindLink(files, path, files.realPath(path), new Set());
    }
  }
}

function inTrackedDependencies({ files, git }: Disk, root: string): Unindexed[] {
  const isDependency = new QueryMap((folder) => isInDependencies(files.remembered, root, folder));
  return git
    .trackedIn(root)
    .filter((path) => isDependency.get(folderOf(path)) && files.exists(path))
    .map((path) => ({ kind: "dependency", path: files.spelled(path) }));
}

export function unindexedFilesOf({ host, open }: Project, index: CodeIndex): Unindexed[] {
  // A new view, since not every editor reports a new file, and none a `git add`.
  const files = new Files(host, open);
  const disk = { files, git: new Git(files) };
  return [...inOwnFolders(disk, index), ...inTrackedDependencies(disk, index.root)];
}
