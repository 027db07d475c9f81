import type { Span } from "./edits";
import type { Comment } from "./statements";

/** One `name=a,b` of a `# envsight:` comment. */
export interface Directive extends Span {
  readonly name: string;
  readonly values: readonly string[];
}

const DIRECTIVE_PREFIX = "envsight:";

/** Anything after ` -- ` or a second `#` is the author's own note. */
export function directivesOf(comment: Comment): Directive[] {
  if (comment.role !== "directive") return [];
  const start = comment.bodyStart + DIRECTIVE_PREFIX.length;
  const [body = ""] = comment.text.slice(start, comment.end).split(/ -- |#/, 1);
  return [...body.matchAll(/([^\s=]+)(?:\s*=\s*([^\s,]*(?:\s*,\s*[^\s,]*)*))?/g)].map((match) => ({
    name: match[1] ?? "",
    values: (match[2] ?? "").split(/\s*,\s*/).filter(Boolean),
    start: start + match.index,
    end: start + match.index + match[0].length,
  }));
}
