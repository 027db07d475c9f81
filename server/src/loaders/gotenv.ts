import {
  endOfLine,
  isWordChar,
  skipBack,
  skipWhile,
  startOfNextLine,
  withLineFeeds,
  type CharTest,
} from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, rejected, type Assignment, type Chunk, type Loader, type Lookup } from "./loader";
import { findBefore, isWhiteSpace, REASONS, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const MAX_LINE_BYTES = 65_535;
/** Each brace is optional by itself, so `${A:-b}` is the value of A and then `:-b}`. */
const REFERENCE = /\\?\$\{?([A-Z0-9_]*)\}?/g;

const isPatternSpace: CharTest = (code) => code === 32 || (code >= 9 && code <= 13 && code !== 11);
const isNameChar: CharTest = (code) => isWordChar(code) || code === 46;

/** It first gathers the lines that a quote seems to span, and only then parses them. */
function scan(text: string, start: number): Chunk {
  const lineEnd = endOfLine(text, start);
  const line = trimWith(text.slice(start, lineEnd), isWhiteSpace);
  const isComment = line === "" || line.startsWith("#");
  const quote = isComment ? undefined : quoteLeftOpen(line);
  const { last, isClosed } = quote ? findClosingLine(text, lineEnd, quote) : { last: lineEnd, isClosed: true };
  const end = startOfNextLine(text, last);
  if (!isClosed) return rejected(text, start, end, text.length, REASONS.unclosedQuote);
  if (hasLongLine(text.slice(start, last))) return rejected(text, start, end, last, "a line is longer than 64 KB");
  if (isComment) return chunk(text, start, end, last);
  const first = skipWhile(text, start, isWhiteSpace);
  const found = parse(text.slice(start, quote ? last : first + line.length), first - start);
  if (!found) return rejected(text, start, end, last, "a line is not of the form `KEY=value`");
  return { ...chunk(text, start, end, last), assignments: [found] };
}

function hasLongLine(lines: string): boolean {
  if (lines.length * 3 <= MAX_LINE_BYTES) return false;
  return lines.split(/[\r\n]/).some((line) => new TextEncoder().encode(line).length > MAX_LINE_BYTES);
}

function quoteLeftOpen(line: string): string | undefined {
  const separator = line.indexOf(line.includes("=") ? "=" : ":");
  const value = trimWith(line.slice(separator + 1), isWhiteSpace);
  const quote = value[0];
  if (separator <= 0 || (quote !== '"' && quote !== "'")) return undefined;
  // Space after the opening quote shifts the place where it looks for a backslash.
  const close = trimWith(value.slice(1), isWhiteSpace).lastIndexOf(quote);
  return close === -1 || value[close] === "\\" ? quote : undefined;
}

/** The end of the first line whose last quote is not escaped; failing that, of the last line with a quote. */
function findClosingLine(text: string, from: number, quote: string): { last: number; isClosed: boolean } {
  let last = from;
  for (let at = text.indexOf(quote, last); at !== -1; at = text.indexOf(quote, last)) {
    last = endOfLine(text, at);
    if (text[text.lastIndexOf(quote, last) - 1] !== "\\") return { last, isClosed: true };
  }
  return { last, isClosed: false };
}

function parse(statement: string, first: number): Assignment | undefined {
  const afterWord = first + "export".length;
  const hasExport = statement.startsWith("export", first) && isPatternSpace(statement.charCodeAt(afterWord));
  const exported = hasExport ? parseFrom(statement, skipWhile(statement, afterWord, isPatternSpace)) : undefined;
  return exported ?? parseFrom(statement, first);
}

function parseFrom(statement: string, keyStart: number): Assignment | undefined {
  const keyEnd = skipWhile(statement, keyStart, isNameChar);
  if (keyEnd === keyStart) return undefined;
  for (const from of valueStarts(statement, keyEnd)) {
    const to = findValueEnd(statement, from);
    if (to === undefined) continue;
    const valueStart = skipWhile(statement, from, isWhiteSpace, to);
    const valueEnd = skipBack(statement, to, isWhiteSpace, valueStart);
    const key = statement.slice(keyStart, keyEnd);
    return { key, keyStart, valueStart, valueEnd, ...decode(statement.slice(valueStart, valueEnd)) };
  }
  return undefined;
}

/** In the order that it tries them. After a colon it takes as little space as it can. */
function valueStarts(statement: string, keyEnd: number): number[] {
  const equals = skipWhile(statement, keyEnd, isPatternSpace);
  if (statement[equals] === "=") return [skipWhile(statement, equals + 1, isPatternSpace)];
  if (statement[keyEnd] !== ":" || !isPatternSpace(statement.charCodeAt(keyEnd + 1))) return [];
  return [keyEnd + 2, skipWhile(statement, keyEnd + 1, isPatternSpace)];
}

/** A quoted value runs to the farthest quote that only a comment follows. Without one, quotes are plain text. */
function findValueEnd(statement: string, from: number): number | undefined {
  const lastBreak = Math.max(statement.lastIndexOf("\n"), statement.lastIndexOf("\r"));
  const canEndAt = (at: number): boolean => {
    const next = skipWhile(statement, at, isPatternSpace);
    return next === statement.length || (statement[next] === "#" && next > lastBreak);
  };
  const quote = statement[from];
  if (quote === '"' || quote === "'") {
    for (let at = statement.lastIndexOf(quote); at > from; at = statement.lastIndexOf(quote, at - 1)) {
      if (canEndAt(at + 1)) return at + 1;
    }
  }
  const end = findBefore(statement, "#", from, endOfLine(statement, from));
  return canEndAt(end) ? end : undefined;
}

function decode(written: string): Pick<Assignment, "value" | "expand"> {
  const isIn = (quote: string): boolean => written.length >= 2 && written.startsWith(quote) && written.endsWith(quote);
  if (isIn("'")) return { value: unquote(written) };
  const value = isIn('"') ? unescape(unquote(written)) : written;
  return { value, expand: value.includes("$") ? (lookup) => expand(value, lookup) : undefined };
}

/** The first of several lines loses its trailing space. */
function unquote(written: string): string {
  const inner = withLineFeeds(written.slice(1, -1));
  const lineFeed = inner.indexOf("\n");
  return lineFeed === -1 ? inner : inner.slice(0, skipBack(inner, lineFeed, isWhiteSpace, 0)) + inner.slice(lineFeed);
}

function unescape(text: string): string {
  return text
    .replaceAll("\\n", "\n")
    .replaceAll("\\r", "\r")
    .replace(/\\([^$])/g, "$1");
}

function expand(value: string, lookup: Lookup): string {
  return value.replace(REFERENCE, (written, name: string) => {
    if (written.startsWith("\\")) return written.slice(1);
    return name === "" ? written : (lookup(name) ?? "");
  });
}

export const gotenv: Loader = {
  ...USUAL_TRAITS,
  id: "gotenv",
  name: "gotenv",
  version: "gotenv 1.6.0 (Viper)",
  scan,
  evaluate: evaluateInOrder({ environment: "wins" }),
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "garbles",
  needsUpperCaseReferences: true,
};
