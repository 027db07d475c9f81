// dotenvy first finds where a statement ends and then parses it, and the two steps disagree about quotes and comments.
import { isSpaceOrTab, skipBack, skipRun, skipWhile } from "../syntax/characters";
import { unicodePattern } from "../syntax/unicode";
import { evaluateInOrder } from "./evaluation";
import { chunk, LoadError, rejected, type Assignment, type Chunk, type Loader, type Lookup } from "./loader";
import { afterLineFeed, findLineFeed, isWhiteSpace, REASONS } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const KEY = /(?:[A-Za-z_][\w.]*)?/y;
/** Letters and digits of any script, but not `_`. */
const BARE_NAME = unicodePattern(String.raw`[\p{Alphabetic}\p{N}]*`, "y");
const PLAIN_RUN = /[^\\$"' \t]*/y;
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\", "'": "'", '"': '"', $: "$", " ": " ", n: "\n" };
const HAS_NUL = new LoadError("crashes", "a value cannot contain a NUL character");

interface Rejection {
  readonly rejection: string;
}

/** Text, or a reference. */
type Part = string | { readonly name: string; readonly written: string };

function scan(text: string, start: number): Chunk {
  const lineEnd = findLineFeed(text, start);
  const nextLine = afterLineFeed(text, start);
  const first = skipWhile(text, start, isWhiteSpace, lineEnd);
  if (text[first] === "#") return chunk(text, start, nextLine, lineEnd);
  const stop = findStatementEnd(text, start);
  if (typeof stop !== "number") return rejected(text, start, nextLine, text.length, stop.rejection);
  const end = afterLineFeed(text, stop);
  if (first === stop) return chunk(text, start, end, stop);
  const found = parseStatement(text.slice(start, skipBack(text, stop, isWhiteSpace, first)));
  if ("rejection" in found) return rejected(text, start, end, stop, found.rejection);
  return { ...chunk(text, start, end, stop), assignments: [found] };
}

/** The offset of the line feed or comment that ends the statement. */
function findStatementEnd(text: string, start: number): number | Rejection {
  let quote = "";
  let followsSpace = false;
  for (let at = start; at < text.length; at++) {
    const char = text.charAt(at);
    if (quote === "" && (char === "\n" || (char === "#" && followsSpace))) return at;
    // A second space undoes the first, so `#` starts a comment only after an odd number of them.
    followsSpace = !followsSpace && quote === "" && char !== "\r" && isWhiteSpace(text.charCodeAt(at));
    if (char === "\\") {
      if (at + 1 === text.length && quote === "") return { rejection: "the file ends in a backslash" };
      if (text[at + 1] !== "\n") at++;
    } else if (char === quote) {
      quote = "";
    } else if (quote === "" && (char === '"' || char === "'")) {
      quote = char;
    }
  }
  if (quote !== "") return { rejection: REASONS.unclosedQuote };
  return followsSpace ? { rejection: "the file ends in a space, with no line break after it" } : text.length;
}

function parseStatement(line: string): Assignment | Rejection {
  let keyStart = skipWhile(line, 0, isWhiteSpace);
  let keyEnd = skipRun(line, keyStart, KEY);
  let equals = skipWhile(line, keyEnd, isWhiteSpace);
  if (line.slice(keyStart, keyEnd) === "export" && line[equals] !== "=") {
    keyStart = equals;
    keyEnd = skipRun(line, keyStart, KEY);
    equals = skipWhile(line, keyEnd, isWhiteSpace);
  }
  if (line[equals] !== "=") {
    if (!line.includes("=")) return { rejection: "the line has no `=`" };
    return { rejection: equals > keyEnd ? REASONS.spaceInKey : REASONS.keyCharacter };
  }
  if (keyEnd === keyStart) return { rejection: REASONS.emptyKey };

  const key = line.slice(keyStart, keyEnd);
  const valueStart = skipWhile(line, equals + 1, isWhiteSpace);
  if (line[valueStart] === "#") return { key, keyStart, valueStart, valueEnd: valueStart, value: "" };
  const parsed = parseValue(line, valueStart);
  if ("rejection" in parsed) return parsed;
  const { parts, valueEnd } = parsed;
  const value = parts.map((part) => (typeof part === "string" ? part : part.written)).join("");
  const isPlain = parts.every((part) => typeof part === "string") && !value.includes("\0");
  return { key, keyStart, valueStart, valueEnd, value, expand: isPlain ? undefined : (lookup) => join(parts, lookup) };
}

function parseValue(line: string, from: number): { parts: Part[]; valueEnd: number } | Rejection {
  const parts: Part[] = [];
  let isQuoted = false;
  let swallowedQuote = false;
  let at = from;
  while (at < line.length) {
    const char = line.charAt(at);
    if (!isQuoted && (char === " " || char === "\t")) break;
    if (char === "$") {
      const reference = parseReference(line, at);
      if (!reference) return { rejection: "a `${` is never closed" };
      parts.push(reference);
      at += reference.written.length;
      // The character that ends a name without braces is taken as text, even if it is a quote.
      if (reference.written[1] !== "{" && line[at] !== "$") {
        swallowedQuote ||= line[at] === '"';
        parts.push(line.charAt(at++));
      }
    } else if (char === "\\") {
      const escaped = at + 1 === line.length ? "" : ESCAPES[line.charAt(at + 1)];
      if (escaped === undefined) return { rejection: "a backslash starts an escape that it does not know" };
      parts.push(escaped);
      at += 2;
    } else if (char === '"') {
      isQuoted = !isQuoted;
      at++;
    } else if (char === "'" && !isQuoted) {
      const close = line.indexOf("'", at + 1);
      if (close === -1) return { rejection: REASONS.unclosedQuote };
      parts.push(line.slice(at + 1, close));
      at = close + 1;
    } else {
      const end = skipRun(line, at + 1, PLAIN_RUN);
      parts.push(line.slice(at, end));
      at = end;
    }
  }
  if (isQuoted)
    return {
      rejection: swallowedQuote
        ? "a quote directly after `$` or `$NAME` does not close the value"
        : REASONS.unclosedQuote,
    };
  const next = skipWhile(line, at, isSpaceOrTab);
  if (next < line.length && line[next] !== "#") return { rejection: "a value with a space needs quotes" };
  return { parts, valueEnd: Math.min(at, line.length) };
}

function parseReference(line: string, dollar: number): Exclude<Part, string> | undefined {
  if (line[dollar + 1] !== "{") {
    const end = skipRun(line, dollar + 1, BARE_NAME());
    return { name: line.slice(dollar + 1, end), written: line.slice(dollar, end) };
  }
  const close = line.indexOf("}", dollar);
  return close === -1 ? undefined : { name: line.slice(dollar + 2, close), written: line.slice(dollar, close + 1) };
}

function join(parts: readonly Part[], lookup: Lookup): string {
  let value = "";
  for (const part of parts) {
    if (typeof part === "string") value += part;
    else if (part.name !== "") value += lookup(part.name) ?? "";
  }
  if (value.includes("\0")) throw HAS_NUL;
  return value;
}

export const dotenvy: Loader = {
  ...USUAL_TRAITS,
  id: "dotenvy",
  name: "dotenvy",
  version: "dotenvy 0.15",
  scan,
  evaluate: evaluateInOrder({ environment: "wins", duplicates: "first-wins" }),
  references: "above",
  duplicates: "first-wins",
  bareName: /^[^_]*/,
  skipsBom: true,
  misreads: ["\r"],
  invalidUtf8: "rejects",
};

/** `dotenv_override` and its like set each key as they come to it. */
export const dotenvyOverriding: Loader = {
  ...dotenvy,
  version: "dotenvy 0.15 (overriding)",
  evaluate: evaluateInOrder({ environment: "loses" }),
  duplicates: "last-wins",
};
