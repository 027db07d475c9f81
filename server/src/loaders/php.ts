import {
  afterLineBreak,
  endOfLine,
  HASH,
  skipBack,
  skipWhile,
  withLineFeeds,
  type CharTest,
} from "../syntax/characters";
import { findUnescaped } from "../syntax/value";
import { unicodePattern } from "../syntax/unicode";
import { evaluateInOrder } from "./evaluation";
import { chunk, rejected, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { C_ESCAPES, findBefore, isAsciiSpace, REASONS, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const isTrimmed: CharTest = (code) => code === 0 || (isAsciiSpace(code) && code !== 12);
const NAME = unicodePattern(String.raw`^[\p{Ll}\p{Lu}\p{M}\p{N}_.]+$`);
const REFERENCE = /^\$\{([\w.]+)\}/;

function scan(text: string, start: number): Chunk {
  const { end: entryEnd, isComplete } = findEntryEnd(text, start);
  const end = afterLineBreak(text, entryEnd);
  const keyStart = skipWhile(text, start, isTrimmed, entryEnd);
  if (!isComplete || keyStart === entryEnd || text[keyStart] === "#") return chunk(text, start, end, entryEnd);

  const equals = findBefore(text, "=", start, entryEnd);
  const written = equals === entryEnd ? text.slice(start, equals) : trimWith(text.slice(start, equals), isTrimmed);
  const key = nameIn(written);
  if (!/^\w+$/.test(key) && !NAME().test(key)) {
    return rejected(text, start, end, entryEnd, key === "" ? REASONS.emptyKey : REASONS.keyCharacter);
  }
  if (equals === entryEnd) {
    return chunk(text, start, end, entryEnd, { key, keyStart, valueStart: equals, valueEnd: equals, value: null });
  }
  const valueStart = skipWhile(text, equals + 1, isTrimmed, entryEnd);
  const parsed = parseValue(text.slice(valueStart, skipBack(text, entryEnd, isTrimmed, valueStart)));
  if (typeof parsed === "string") return rejected(text, start, end, entryEnd, parsed);
  const { parts, length } = parsed;
  const expand = parts.length > 1 ? expander(parts) : undefined;
  const found = { key, keyStart, valueStart, valueEnd: valueStart + length, value: parts.join(""), expand };
  return chunk(text, start, end, entryEnd, found);
}

/** Any line with an open `="`, a comment too, takes the lines below up to the next quote; with none, all are lost. */
function findEntryEnd(text: string, start: number): { end: number; isComplete: boolean } {
  let end = endOfLine(text, start);
  const first = text.slice(start, end);
  if (!first.includes('="') || countQuotes(first) > 1) return { end, isComplete: true };
  while (end < text.length) {
    const lineStart = afterLineBreak(text, end);
    end = endOfLine(text, lineStart);
    const line = text.slice(lineStart, end);
    if (line === '"' || countQuotes(line) > 0) return { end, isComplete: true };
  }
  return { end, isComplete: false };
}

/** A quote at the very start of a line is not counted. */
function countQuotes(line: string): number {
  return line.replaceAll("\\\\", "").match(/(?<=[^\\])"/g)?.length ?? 0;
}

function nameIn(written: string): string {
  const name = written.length > 8 ? written.replace(/^export[ \t\n\r\v\f]+/, "") : written;
  return /^(["']).+\1$/s.test(name) ? name.slice(1, -1) : name;
}

/** Gives the value cut before each `$` that may start a reference, or the reason why the file is rejected. */
function parseValue(raw: string): { parts: string[]; length: number } | string {
  const quote = raw[0];
  let length: number;
  let parts: string[] | undefined;
  if (quote === "'" || quote === '"') {
    length = (quote === "'" ? findBefore(raw, quote, 1, raw.length) : findUnescaped(raw, 1, quote)) + 1;
    if (length > raw.length)
      return quote === "'" ? "single quotes must close on their own line" : REASONS.unclosedQuote;
    const content = withLineFeeds(raw.slice(1, length - 1));
    parts = quote === "'" ? [content] : unescape(content);
    if (!parts) return "a backslash in double quotes starts an escape that it does not know";
  } else {
    length =
      quote === "#" || quote === undefined ? 0 : skipWhile(raw, 1, (code) => code !== HASH && !isAsciiSpace(code));
    const content = raw.slice(0, length);
    parts = content.includes("$") ? ["", ...content.split(/(?=\$)/)] : [content];
  }
  const rest = skipWhile(raw, length, isAsciiSpace);
  if (rest === raw.length || raw[rest] === "#") return { parts, length };
  return quote === "'" || quote === '"' ? "text follows the closing quote" : "a value with a space has no quotes";
}

function unescape(content: string): string[] | undefined {
  const parts: string[] = [];
  let part = "";
  for (const [token, escaped] of content.matchAll(/\\(.)|\$|[^\\$]+/gs)) {
    if (escaped !== undefined && !'"\\$fnrtv'.includes(escaped)) return undefined;
    if (token === "$") {
      parts.push(part);
      part = "";
    }
    part += escaped === undefined ? token : (C_ESCAPES[escaped] ?? escaped);
  }
  return [...parts, part];
}

/** Works from the right, which is how `${${NAME}}` nests. A reference to an unset key stays as written. */
function expander(parts: readonly string[]): (lookup: Lookup) => string {
  return (lookup) => {
    let tail = "";
    for (let index = parts.length - 1; index > 0; index--) {
      const part = parts[index] ?? "";
      // Only a name that is still open can run on into the tail.
      const subject = /^\$(?:\{[\w.]*)?$/.test(part) ? part + tail.slice(0, 256) : part;
      const match = REFERENCE.exec(subject);
      const value = match ? lookup(match[1] ?? "") : undefined;
      const used = value === undefined ? 0 : (match?.[0].length ?? 0);
      tail = (value ?? "") + part.slice(used) + (used > part.length ? tail.slice(used - part.length) : tail);
    }
    return (parts[0] ?? "") + tail;
  };
}

const inOrder = evaluateInOrder({ environment: "wins" });

/** PHP renumbers the integer keys of the array that it returns. */
function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const reading = inOrder(chunks, environment);
  const numbered: [string, string | null][] = [];
  for (const key of reading.values.keys()) {
    if (key.charCodeAt(0) <= 57 && /^(?:0|[1-9]\d*)$/.test(key)) numbered.push([key, reading.values.get(key) ?? null]);
  }
  for (const [key] of numbered) reading.values.delete(key);
  numbered.forEach(([, value], index) => reading.values.set(String(index), value));
  return reading;
}

export const php: Loader = {
  ...USUAL_TRAITS,
  id: "php",
  name: "phpdotenv",
  version: "phpdotenv 5.6 (Laravel)",
  scan,
  evaluate,
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "garbles",
  needsBraces: true,
};
