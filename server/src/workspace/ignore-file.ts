// One `.gitignore`. A walk asks it about every path, so the library gets only the few patterns that may match.
import ignore from "ignore";
import { pushTo } from "../collections";
import { QueryMap } from "../query";
import { childOf, nameOf, relativePath } from "./paths";

interface Pattern {
  readonly text: string;
  readonly position: number;
  /** A text that one part of a path must hold to match. */
  readonly literal: string;
}

/** An escape, everything from a character class on, or one character that may not stand for itself. */
const NOT_LITERAL = /\\.?|\[.*|[*?/!\s]/;

function longestLiteral(pattern: string): string {
  return pattern.split(NOT_LITERAL).reduce((longest, each) => (each.length > longest.length ? each : longest));
}

/** Patterns that each need some text in a subject. */
class Sieve {
  private readonly any: RegExp | undefined;

  constructor(private readonly patterns: readonly Pattern[]) {
    const escaped = patterns.map(({ literal }) => literal.replace(/\W/g, "\\$&"));
    this.any = patterns.length > 0 ? new RegExp(escaped.join("|")) : undefined;
  }

  passes(subject: string): boolean {
    return this.any?.test(subject) === true;
  }

  patternsFor(subject: string): Pattern[] {
    return this.patterns.filter(({ literal }) => subject.includes(literal));
  }
}

export class IgnoreFile {
  private readonly byWholeName = new Map<string, Pattern[]>();
  private readonly byPartOfName: Sieve;
  private readonly byPartOfPath: Sieve;
  /** A walk asks about the entries of one folder in a row. */
  private lastFolder = { path: "", relative: "", passes: false };
  private readonly rules = new QueryMap((text) =>
    ignore({ ignorecase: this.ignoresCase, allowRelativePaths: true }).add(text),
  );

  constructor(
    private readonly folder: string,
    text: string,
    private readonly ignoresCase: boolean,
  ) {
    const inNames: Pattern[] = [];
    const inPaths: Pattern[] = [];
    for (const [position, line] of text.split(/\r?\n/).entries()) {
      if (line.trim() === "" || line.startsWith("#")) continue;
      // The last part of a pattern is about the entry's own name, which says the most.
      const lastPart = line.includes("[") ? "" : nameOf(line.trimEnd().replace(/\/$/, ""));
      const inName = longestLiteral(lastPart);
      const pattern = { text: line, position, literal: this.folded(inName || longestLiteral(line)) };
      if (inName === "") inPaths.push(pattern);
      else if (inName === lastPart) pushTo(this.byWholeName, pattern.literal, pattern);
      else inNames.push(pattern);
    }
    this.byPartOfName = new Sieve(inNames);
    this.byPartOfPath = new Sieve(inPaths);
  }

  /** Of the entry itself, whatever holds for the folders above it. Undefined if no pattern is about it. */
  ignores(folder: string, name: string, isFolder: boolean): boolean | undefined {
    const patterns = this.patternsFor(folder, this.folded(name));
    if (!patterns) return undefined;
    const relative = relativePath(this.folder, childOf(folder, name));
    const lines = patterns.sort((a, b) => a.position - b.position).map(({ text }) => text);
    // The library judges the folders above too, but another file may have re-included them. So these let them pass.
    for (let depth = 1; depth < relative.split("/").length; depth++) lines.push(`!/${"*/".repeat(depth)}`);
    const verdict = this.rules.get(lines.join("\n")).test(isFolder ? `${relative}/` : relative);
    return verdict.ignored || verdict.unignored ? verdict.ignored : undefined;
  }

  private patternsFor(folder: string, name: string): Pattern[] | undefined {
    if (this.lastFolder.path !== folder) {
      const relative = this.folded(relativePath(this.folder, folder));
      this.lastFolder = { path: folder, relative, passes: this.byPartOfPath.passes(relative) };
    }
    const named = this.byWholeName.get(name);
    const mayMatch = this.lastFolder.passes || this.byPartOfName.passes(name) || this.byPartOfPath.passes(name);
    if (!named && !mayMatch) return undefined;
    const inPath = this.byPartOfPath.patternsFor(`${this.lastFolder.relative}/${name}`);
    return [...(named ?? []), ...this.byPartOfName.patternsFor(name), ...inPath];
  }

  private folded(text: string): string {
    return this.ignoresCase ? text.toUpperCase() : text;
  }
}
