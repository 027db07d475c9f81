// Deno's parser is a port of Node's, with references added.
import { CR, isSpaceOrTab, skipWhile } from "../syntax/characters";
import { Evaluation } from "./evaluation";
import { LoadError, type Assignment, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { node } from "./node";
import { REASONS } from "./scanning";

const EMPTY_KEY = new LoadError("crashes", REASONS.emptyKey);
/** A `$` with no name is dropped, and braces know no operators. */
const ESCAPE_OR_REFERENCE = /\\\$|\$\{([^}]*)\}?|\$(\w*)/g;

function scan(text: string, start: number, isFirst: boolean): Chunk {
  const scanned = node.scan(text, start, isFirst);
  const [assignment] = scanned.assignments;
  if (!assignment) return scanned;
  const found = adapt(scanned.text, assignment);
  return { ...scanned, assignments: [found], hasSideEffects: hasNul(found) };
}

function adapt(text: string, assignment: Assignment): Assignment {
  const opener = text.charAt(assignment.valueStart);
  const isQuote = opener === '"' || opener === "'" || opener === "`";
  const isUnclosed = isQuote && assignment.value?.startsWith(opener);
  if (isUnclosed) return assignment;
  const found = isQuote ? withInnerQuotes(text, assignment) : assignment;
  const { value } = found;
  if (!value?.includes("$") || opener === "'" || opener === "`") return found;
  return { ...found, expand: (lookup) => expand(value, lookup) };
}

/** Where Node closes at the first quote, Deno prefers one on that line with at most a comment after it. */
function withInnerQuotes(text: string, assignment: Assignment): Assignment {
  const { valueStart, valueEnd } = assignment;
  const quote = text.charAt(valueStart);
  let close = valueEnd - 1;
  while (close !== -1 && !endsLine(text, close + 1)) close = text.indexOf(quote, close + 1);
  if (close < valueEnd) return assignment;
  const content = text.slice(valueStart + 1, close).replaceAll("\r", "");
  return { ...assignment, valueEnd: close + 1, value: quote === '"' ? content.replaceAll("\\n", "\n") : content };
}

function endsLine(text: string, from: number): boolean {
  const at = skipWhile(text, from, (code) => isSpaceOrTab(code) || code === CR);
  return at === text.length || text[at] === "\n" || text[at] === "#";
}

function expand(value: string, lookup: Lookup): string {
  return value.replace(ESCAPE_OR_REFERENCE, (written, braced?: string, bare?: string) => {
    if (written === "\\$") return "$";
    const name = braced ?? bare;
    return name ? (lookup(name) ?? "") : "";
  });
}

function hasNul({ key, value }: Assignment): boolean {
  return key.includes("\0") || (value?.includes("\0") ?? false);
}

/** The program gets the first definition of a key, but a reference sees the latest. */
function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = new Evaluation();
  const latest = new Map<string, string>();
  const lookup = run.metered((name) => environment(name) ?? latest.get(name));
  let hasStopped = false;
  for (const chunk of chunks) {
    for (const assignment of chunk.assignments) {
      const { key, expand } = assignment;
      // Deno warns, and runs the program with the keys that it has so far.
      hasStopped ||= hasNul(assignment);
      if (hasStopped) {
        run.expanded.set(assignment, undefined);
      } else if (key === "") {
        run.failures.set(chunk, EMPTY_KEY);
      } else {
        const value = (expand ? run.attempt(chunk, assignment, () => expand(lookup)) : assignment.value) ?? "";
        latest.set(key, value);
        if (!run.values.has(key)) run.values.set(key, value);
      }
    }
  }
  return run;
}

export const deno: Loader = {
  ...node,
  id: "deno",
  name: "Deno",
  version: "Deno 2.9 (--env-file)",
  scan,
  evaluate,
  references: "above",
  duplicates: "first-wins",
  invalidUtf8: "rejects",
};
