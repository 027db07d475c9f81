import ignore, { type Ignore } from "ignore";
import { Memo, type Files } from "./files";
import type { GitRepository } from "./git-repository";
import { childOf, folderOf, isWithin, nameOf, relativePath } from "./paths";

interface IgnoreFile {
  readonly folder: string;
  /** The rules for a path with that many folders in it. */
  readonly rulesAt: (depth: number) => Ignore;
  /** Matches every path that a rule may, which spares most paths a test against each rule. */
  readonly sieve: RegExp;
}

/** An escape, everything from a character class on, or one character that may not stand for itself. */
const NOT_LITERAL = /\\.?|\[.*|[*?/!\s]/;

/** The longest text that a path must hold to match the pattern. */
function literalOf(pattern: string): string {
  return pattern.split(NOT_LITERAL).reduce((longest, each) => (each.length > longest.length ? each : longest));
}

/** The source of a regular expression. The last part of a pattern is about the entry's own name, which says the most. */
function sieveOf(pattern: string): string {
  const lastPart = pattern.includes("[") ? "" : nameOf(pattern.trimEnd().replace(/\/$/, ""));
  const inName = literalOf(lastPart);
  const literal = (inName || literalOf(pattern)).replace(/\W/g, "\\$&");
  if (inName === "") return literal;
  return inName === lastPart ? `(?:^|/)${literal}$` : `${literal}[^/]*$`;
}

/** Nothing for a file of comments alone, as git's own list usually is. */
function ignoreFile(folder: string, text: string, ignorecase: boolean): IgnoreFile | undefined {
  const patterns = text.split("\n").filter((line) => line.trim() !== "" && !line.startsWith("#"));
  if (patterns.length === 0) return undefined;
  const options = { ignorecase, allowRelativePaths: true };
  const byDepth = [ignore(options).add(text)];
  // The library judges the folders above a path too, but another file may have re-included them. So these let them pass.
  const rulesAt = (depth: number): Ignore =>
    (byDepth[depth] ??= ignore(options)
      .add(rulesAt(depth - 1))
      .add(`!/${"*/".repeat(depth)}`));
  return { folder, rulesAt, sieve: new RegExp(patterns.map(sieveOf).join("|"), ignorecase ? "i" : "") };
}

/** The `.gitignore` files of a tree. A user's global ignore file is left out: it protects nobody else. */
export class GitIgnore {
  private readonly inFolder = new Memo((folder): IgnoreFile[] => {
    const texts = [this.files.text(childOf(folder, ".gitignore"))];
    if (this.files.list(folder).has(".git")) texts.push(this.files.text(this.repositoryAt(folder).excludeFile));
    return texts.flatMap((text) => (text && ignoreFile(folder, text, this.ignoresCase(folder))) || []);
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

  constructor(
    private readonly files: Files,
    private readonly repositoryAt: (top: string) => GitRepository,
  ) {}

  /** Whether the path, or a folder above it within `root`, is ignored. */
  covers(root: string, path: string, isFolder: boolean = false): boolean {
    if (path === root || !isWithin(path, root)) return false;
    return this.covers(root, folderOf(path), true) || this.coversEntry(root, path, isFolder);
  }

  /** For a walk that has already passed the folders above. The nearest file with an opinion decides. */
  coversEntry(root: string, path: string, isFolder: boolean): boolean {
    for (const { folder, rulesAt, sieve } of this.inForce.get(root).get(folderOf(path))) {
      const relative = relativePath(folder, path);
      if (!sieve.test(relative)) continue;
      const verdict = rulesAt(relative.split("/").length - 1).test(isFolder ? `${relative}/` : relative);
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  }

  private ignoresCase(folder: string): boolean {
    const top = this.files.repositoryOf(folder);
    return top !== undefined && this.repositoryAt(top).ignoresCase;
  }
}
