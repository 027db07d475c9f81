import { QueryMap, sameList } from "../query";
import type { Files } from "./files";
import type { GitRepository } from "./git-repository";
import { IgnoreFile } from "./ignore-file";
import { childOf, folderOf, isWithin, nameOf } from "./paths";

export type EntryTest = (name: string, isFolder: boolean) => boolean;

/** The `.gitignore` files of a tree. A user's global ignore file is left out: it protects nobody else. */
export class GitIgnore {
  private readonly textsIn = new QueryMap((folder): (string | undefined)[] => {
    // Most folders have neither, and are then spared an index of their names.
    const entries = this.files.remembered.list(folder);
    if ("reason" in entries || !entries.some(({ name }) => /^\.git/i.test(name))) return [];
    const texts = [this.files.utf8Text(childOf(folder, ".gitignore"))];
    if (this.files.list(folder).has(".git")) texts.push(this.files.utf8Text(this.repositoryAt(folder).excludeFile));
    return texts;
  }, sameList);
  private readonly inFolder = new QueryMap((folder) =>
    this.textsIn.get(folder).flatMap((text) => (text ? new IgnoreFile(folder, text, this.ignoresCase(folder)) : [])),
  );
  /** By root, then by folder. The nearest comes first. */
  private readonly inForce = new QueryMap((root) => {
    const byFolder: QueryMap<readonly IgnoreFile[]> = new QueryMap((folder) => {
      if (!isWithin(folder, root)) return [];
      const above = folder === root ? [] : byFolder.get(folderOf(folder));
      const own = this.inFolder.get(folder);
      return own.length > 0 ? [...own, ...above] : above;
    });
    return byFolder;
  });

  constructor(
    private readonly files: Files,
    private readonly repositoryAt: (top: string) => GitRepository,
  ) {}

  /** Whether the path, or a folder above it within `root`, is ignored. */
  covers(root: string, path: string, isFolder: boolean = false): boolean {
    if (path === root || !isWithin(path, root)) return false;
    return this.covers(root, folderOf(path), true) || this.coversEntry(root, path, isFolder);
  }

  /** For a walk that has already passed the folders above. */
  coversEntry(root: string, path: string, isFolder: boolean): boolean {
    return this.testIn(root, folderOf(path))(nameOf(path), isFolder);
  }

  /** The same, for many entries of one folder. The nearest file with an opinion decides. */
  testIn(root: string, folder: string): EntryTest {
    const inForce = this.inForce.get(root).get(folder);
    return (name, isFolder) => {
      for (const file of inForce) {
        const verdict = file.ignores(folder, name, isFolder);
        if (verdict !== undefined) return verdict;
      }
      return false;
    };
  }

  private ignoresCase(folder: string): boolean {
    const top = this.files.repositoryOf(folder);
    return top !== undefined && this.repositoryAt(top).ignoresCase;
  }
}
