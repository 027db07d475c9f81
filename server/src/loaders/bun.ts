import {
  afterLineBreak,
  BACKSLASH,
  COLON,
  endOfLine,
  EQUALS,
  isWordChar,
  KEY_RUN,
  skipBack,
  skipRun,
  skipWhile,
  startOfNextLine,
  withLineFeeds,
} from "../syntax/characters";
import { LIMITS } from "../limits";
import { Evaluation, TOO_DEEP, type Pending } from "./evaluation";
import { chunk, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { findBefore, isAsciiSpace } from "./scanning";
import { USUAL_TRAITS } from "./traits";

interface Head {
  readonly lastSeen: number;
  readonly found?: { readonly key: string; readonly keyStart: number; readonly afterSeparator: number };
}

function scan(text: string, start: number): Chunk {
  const lineEnd = endOfLine(text, start);
  const { found, lastSeen } = scanHead(text, skipWhile(text, start, isAsciiSpace, lineEnd), true);
  if (!found) return chunk(text, start, afterLineBreak(text, lineEnd), Math.max(lastSeen, lineEnd));
  const { key, keyStart, afterSeparator } = found;

  // A quoted value may start on a later line, and whatever follows its closing quote is dropped.
  const open = skipWhile(text, afterSeparator, isAsciiSpace);
  const isQuote = open < text.length && "\"'`".includes(text.charAt(open));
  const close = isQuote ? findClosingQuote(text, open) : open;
  if (isQuote && close < text.length) {
    const value = unquote(text.slice(open + 1, close), text.charAt(open));
    const quoted = { key, keyStart, valueStart: open, valueEnd: close + 1, value };
    return chunk(text, start, startOfNextLine(text, close), close, quoted);
  }
  const limit = findBefore(text, "#", afterSeparator, endOfLine(text, afterSeparator));
  const valueStart = Math.min(open, limit);
  const valueEnd = skipBack(text, limit, isAsciiSpace, valueStart);
  const plain = { key, keyStart, valueStart, valueEnd, value: text.slice(valueStart, valueEnd) };
  return chunk(text, start, startOfNextLine(text, limit), close, plain);
}

function scanHead(text: string, keyStart: number, allowsExport: boolean): Head {
  const keyEnd = skipRun(text, keyStart, KEY_RUN);
  if (keyEnd === keyStart) return { lastSeen: keyStart };
  const key = text.slice(keyStart, keyEnd);
  const next = skipWhile(text, keyEnd, isAsciiSpace);
  const code = text.charCodeAt(next);
  const lastSeen = next + 1;
  if (code === EQUALS) return { lastSeen, found: { key, keyStart, afterSeparator: next + 1 } };
  if (code === COLON && isAsciiSpace(text.charCodeAt(next + 1)))
    return { lastSeen, found: { key, keyStart, afterSeparator: next + 2 } };
  if (!allowsExport || key !== "export") return { lastSeen };
  const exported = scanHead(text, next, false);
  return { ...exported, lastSeen: Math.max(lastSeen, exported.lastSeen) };
}

/** The end of the text if there is none. */
function findClosingQuote(text: string, open: number): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}

const DOUBLE_QUOTED: Readonly<Record<string, string>> = { "\\n": "\n", "\\r": "\r", "\r\n": "\n", "\r": "\n" };

function unquote(content: string, quote: string): string {
  if (quote !== '"') return withLineFeeds(content);
  return content.replace(/\\.|\r\n?/gs, (written) => DOUBLE_QUOTED[written] ?? written);
}

/** References see the expanded values above them, and the raw text of their own key and those below. */
function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = new Evaluation();
  const winners = new Map<string, Pending>();
  for (const chunk of chunks) {
    for (const assignment of chunk.assignments) {
      const raw = assignment.value ?? "";
      run.values.set(assignment.key, raw);
      winners.set(assignment.key, { chunk, assignment, raw });
    }
  }
  const lookup = run.metered((name) => environment(name) ?? run.values.get(name) ?? undefined);
  for (const { chunk, assignment, raw } of winners.values()) {
    if (!raw.includes("$")) continue;
    run.values.set(assignment.key, run.attempt(chunk, assignment, () => expand(run, raw, lookup, 0)) ?? "");
  }
  return run;
}

function expand(run: Evaluation, text: string, lookup: Lookup, depth: number): string {
  if (depth > LIMITS.referenceDepth) throw TOO_DEEP;
  run.spend(text);
  let result = "";
  let at = 0;
  for (let dollar = text.indexOf("$"); dollar !== -1; dollar = text.indexOf("$", at)) {
    const before = text.slice(at, dollar);
    if (before.endsWith("\\")) {
      result += `${before.slice(0, -1)}$`;
      at = dollar + 1;
    } else if (text[dollar + 1] === "{") {
      const close = findClosingBrace(text, dollar + 2);
      if (close === undefined) break;
      result += before + expandBraces(run, text.slice(dollar + 2, close), lookup, depth);
      at = close + 1;
    } else {
      at = skipWhile(text, dollar + 1, isWordChar);
      const name = text.slice(dollar + 1, at);
      result += before + (name === "" ? "$" : (lookup(name) ?? ""));
    }
  }
  return result + text.slice(at);
}

function expandBraces(run: Evaluation, inner: string, lookup: Lookup, depth: number): string {
  const nameEnd = skipWhile(inner, 0, isWordChar);
  const name = inner.slice(0, nameEnd);
  if (nameEnd === inner.length) return lookup(name) ?? "";
  if (!inner.startsWith(":-", nameEnd)) return `\${${inner}}`;
  // Unlike in a shell, an empty value does not take the default.
  return lookup(name) ?? expand(run, inner.slice(nameEnd + 2), lookup, depth + 1);
}

function findClosingBrace(text: string, from: number): number | undefined {
  let depth = 1;
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith("${", at)) depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return undefined;
}

export const bun: Loader = {
  ...USUAL_TRAITS,
  id: "bun",
  name: "Bun",
  version: "Bun 1.5",
  scan,
  evaluate,
  references: "all",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "replaces",
};
