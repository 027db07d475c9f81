import ignore, { type Ignore } from "ignore";
import { Memo, type Files } from "./files";
import { childOf, folderOf, isWithin, relativePath } from "./paths";

/** The `.gitignore` files of a tree. A user's global ignore file is left out: it protects nobody else. */
export class GitIgnore {
  private readonly rules = new Memo((folder): Ignore | undefined => {
    const local =
      this.files.list(folder).get(".git")?.kind === "folder"
        ? this.files.text(childOf(folder, ".git/info/exclude"))
        : undefined;
    const text = this.files.text(childOf(folder, ".gitignore"));
    return (text ?? local) === undefined
      ? undefined
      : ignore({ ignorecase: false, allowRelativePaths: true })
          .add(local ?? "")
          .add(text ?? "");
  });

  constructor(private readonly files: Files) {}

  /** Whether the path, or a folder above it within `root`, is ignored. */
  covers(root: string, path: string, isFolder: boolean = false): boolean {
    if (path === root || !isWithin(path, root)) return false;
    return this.covers(root, folderOf(path), true) || this.coversEntry(root, path, isFolder);
  }

  /** For a walk that has already passed the folders above. The nearest file with an opinion decides. */
  coversEntry(root: string, path: string, isFolder: boolean): boolean {
    for (let folder = folderOf(path); ; folder = folderOf(folder)) {
      const verdict = this.rules.get(folder)?.test(relativePath(folder, path) + (isFolder ? "/" : ""));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      if (folder === root || folder === folderOf(folder)) return false;
    }
  }
}
