import ignore, { type Ignore } from "ignore";
import { Memo, type Files } from "./files";
import { childOf, folderOf, isWithin, relativePath } from "./paths";

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
  /** Matches every path that a rule may, which spares most paths a test against each rule. */
  readonly sieve: RegExp;
}

/** An escape, everything from a character class on, or one character that may not stand for itself. */
const NOT_LITERAL = /\\.?|\[.*|[*?/!\s]/;

/** The longest text that a path must hold to match the pattern. */
function literalOf(pattern: string): string {
  return pattern.split(NOT_LITERAL).reduce((longest, each) => (each.length > longest.length ? each : longest));
}

function ignoreFile(folder: string, text: string): IgnoreFile {
  const patterns = text.split("\n").filter((line) => line.trim() !== "" && !line.startsWith("#"));
  const literals = patterns.map((pattern) => literalOf(pattern).replace(/\W/g, "\\$&"));
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return { folder, rules, sieve: new RegExp(literals.join("|")) };
}

/** The `.gitignore` files of a tree. A user's global ignore file is left out: it protects nobody else. */
export class GitIgnore {
  private readonly inFolder = new Memo((folder): IgnoreFile[] => {
    const local =
      this.files.list(folder).get(".git")?.kind === "folder"
        ? this.files.text(childOf(folder, ".git/info/exclude"))
        : undefined;
    const text = this.files.text(childOf(folder, ".gitignore"));
    return (text ?? local) === undefined ? [] : [ignoreFile(folder, `${local ?? ""}\n${text ?? ""}`)];
  });
  /** By root, then by folder. The nearest comes first. */
  private readonly inForce = new Memo((root) => {
    const byFolder: Memo<readonly IgnoreFile[]> = new Memo((folder) => {
      if (!isWithin(folder, root)) return [];
      const above = folder === root ? [] : byFolder.get(folderOf(folder));
      return [...this.inFolder.get(folder), ...above];
    });
    return byFolder;
  });

  constructor(private readonly files: Files) {}

  /** Whether the path, or a folder above it within `root`, is ignored. */
  covers(root: string, path: string, isFolder: boolean = false): boolean {
    if (path === root || !isWithin(path, root)) return false;
    return this.covers(root, folderOf(path), true) || this.coversEntry(root, path, isFolder);
  }

  /** For a walk that has already passed the folders above. The nearest file with an opinion decides. */
  coversEntry(root: string, path: string, isFolder: boolean): boolean {
    for (const { folder, rules, sieve } of this.inForce.get(root).get(folderOf(path))) {
      const relative = relativePath(folder, path);
      if (!sieve.test(relative)) continue;
      const verdict = rules.test(isFolder ? `${relative}/` : relative);
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  }
}
