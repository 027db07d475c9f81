import { bracketBlock, opensPem, pemBlock, SETTING_LINE, type Block } from "./blocks";
import {
  afterLineBreak,
  BACKSLASH,
  endOfLine,
  HASH,
  isBlank,
  isLineBreak,
  skipBack,
  skipRun,
  skipWhile,
} from "./characters";
import type { Flaw, Quote } from "./statements";
import { base64Block, NARROWEST_WRAP } from "./wrapped-base64";

/** The extent of a value, in offsets of the scanned text. */
export interface ScannedValue {
  readonly quote: Quote;
  readonly end: number;
  readonly commentStart: number;
  /** The end of its last line. */
  readonly lineEnd: number;
  readonly lastSeen: number;
  readonly flaw: Flaw | undefined;
}

const UP_TO_HASH = /[^#\r\n]*/y;
const OPENS_BRACKET = /[[{]|[a-z]\w*\(/y;
const BEFORE_OPENING_QUOTE = /^[\s#]*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=\s*$/;

export function scanValue(text: string, start: number, lineEnd: number): ScannedValue {
  const first = text[start];
  if (first === '"' || first === "'" || first === "`") return scanQuoted(text, start, lineEnd, first);
  const block = unquotedBlock(text, start, lineEnd);
  if (block && block.end !== -1) {
    const end = skipBack(text, block.end, isBlank, start);
    const flaw: Flaw = { kind: "unquoted-multiline", start, end: lineEnd };
    const commentStart = skipWhile(text, block.end, isBlank);
    return { quote: "", end, commentStart, lineEnd: endOfLine(text, block.end), lastSeen: block.lastSeen, flaw };
  }
  const commentStart = findComment(text, start, lineEnd);
  const end = skipBack(text, commentStart, isBlank, start);
  return { quote: "", end, commentStart, lineEnd, lastSeen: block?.lastSeen ?? lineEnd, flaw: undefined };
}

function unquotedBlock(text: string, start: number, lineEnd: number): Block | undefined {
  if (text[start] === "-" && opensPem(text, start, lineEnd)) return pemBlock(text, lineEnd);
  OPENS_BRACKET.lastIndex = start;
  if (OPENS_BRACKET.test(text)) return bracketBlock(text, start, lineEnd);
  return lineEnd - start >= NARROWEST_WRAP ? base64Block(text, start, lineEnd) : undefined;
}

/** A `#` reads as a comment when space stands beside it; `abc#def` and `#ff8800` read as values. */
function findComment(text: string, start: number, lineEnd: number): number {
  for (let at = skipRun(text, start, UP_TO_HASH); at < lineEnd; at = skipRun(text, at + 1, UP_TO_HASH)) {
    if (at === start) {
      const rest = text.slice(at, lineEnd).trimEnd();
      const spaced = isBlank(text.charCodeAt(at - 1)) && !/^#[\da-f]{3,8}$/i.test(rest);
      // In `#ff8800 # orange` the first `#` is the value's.
      if (spaced || rest === "#" || (/\s/.test(rest) && !/^#\S+\s+#/.test(rest))) return at;
    } else if (isBlank(text.charCodeAt(at - 1))) {
      return at;
    } else if (isBlank(text.charCodeAt(at + 1))) {
      const next = skipWhile(text, at + 1, isBlank, lineEnd);
      if (next < lineEnd && text.charCodeAt(next) !== HASH) return at;
    }
  }
  return lineEnd;
}

function scanQuoted(text: string, start: number, lineEnd: number, quote: '"' | "'" | "`"): ScannedValue {
  let lastSeen = lineEnd;
  if (quote !== "'" && lineEnd - start === 3 && text[start + 1] === quote && text[start + 2] === quote) {
    const fence = quote === '"' ? '"""' : "```";
    const close = text.indexOf(fence, lineEnd);
    if (close !== -1) return closed(text, fence, close + 3, close);
    lastSeen = text.length;
  }
  const close = findUnescaped(text, start + 1, quote);
  if (close < lineEnd) return closed(text, quote, close + 1, lastSeen);

  const closeLineEnd = endOfLine(text, close);
  lastSeen = Math.max(lastSeen, closeLineEnd);
  const closesBelow = close < text.length && endsValue(text, close + 1) && !opensLaterValue(text, close, closeLineEnd);
  // `'C:\dir\'`: the last backslash is the path's, and no escape.
  const escaped = text.lastIndexOf(quote, lineEnd);
  if (escaped > start && endsValue(text, escaped + 1) && (quote === "'" || !closesBelow)) {
    return closed(text, quote, escaped + 1, lastSeen);
  }
  return closesBelow ? closed(text, quote, close + 1, lastSeen) : recover(text, start, lineEnd, quote, lastSeen);
}

function closed(text: string, quote: Quote, end: number, seen: number, ownLineEnd?: number): ScannedValue {
  const lineEnd = ownLineEnd ?? endOfLine(text, end);
  const lastSeen = Math.max(seen, lineEnd);
  const next = skipWhile(text, end, isBlank, lineEnd);
  if (next === lineEnd || text.charCodeAt(next) === HASH) {
    return { quote, end, commentStart: next, lineEnd, lastSeen, flaw: undefined };
  }
  const lastQuote = text.lastIndexOf(quote, lineEnd);
  const commentStart = findComment(text, endsValue(text, lastQuote + 1) ? lastQuote : next, lineEnd);
  const flaw: Flaw = { kind: "text-after-quote", start: next, end: skipBack(text, commentStart, isBlank, next) };
  return { quote, end, commentStart, lineEnd, lastSeen, flaw };
}

/** Nothing closes the quote cleanly. The value keeps only the lines below that cannot be statements of their own. */
function recover(text: string, start: number, firstLineEnd: number, quote: Quote, seen: number): ScannedValue {
  let lineEnd = firstLineEnd;
  let lastSeen = seen;
  if (opensPem(text, start + 1, lineEnd)) {
    const block = pemBlock(text, lineEnd);
    lineEnd = Math.max(lineEnd, block.end);
    lastSeen = Math.max(lastSeen, block.lastSeen);
  }
  for (let end = firstLineEnd; end < text.length;) {
    const lineStart = afterLineBreak(text, end);
    end = endOfLine(text, lineStart);
    lastSeen = Math.max(lastSeen, end);
    const line = text.slice(lineStart, end).trim();
    if (line === "" || line.startsWith("#") || SETTING_LINE.test(line)) break;
    // Quotes inside a multi-line value, as in pasted JSON: the first of them closes it early.
    const isInner = line.endsWith(quote) && line.split(quote).length % 2 === 0;
    const close = isInner ? findUnescaped(text, start + 1, quote) : end;
    if (close < end) return closed(text, quote, close + 1, lastSeen, end);
  }
  const flaw: Flaw = { kind: "unclosed-quote", start, end: skipBack(text, firstLineEnd, isBlank, start) };
  return { quote, end: skipBack(text, lineEnd, isBlank, start), commentStart: lineEnd, lineEnd, lastSeen, flaw };
}

/** The next quote that no backslash escapes, or the end of the text. */
export function findUnescaped(text: string, from: number, quote: string): number {
  const wanted = quote.charCodeAt(0);
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === wanted) return at;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}

function endsValue(text: string, at: number): boolean {
  const next = skipWhile(text, at, isBlank);
  return next === text.length || text.charCodeAt(next) === HASH || isLineBreak(text.charCodeAt(next));
}

/** True for the quote in `KEY="#fff"`, and false for the one after base64 padding in `QUJDRw="`. */
function opensLaterValue(text: string, quoteAt: number, lineEnd: number): boolean {
  const lineStart = skipBack(text, quoteAt, (code) => !isLineBreak(code), 0);
  const key = BEFORE_OPENING_QUOTE.exec(text.slice(lineStart, quoteAt))?.[1];
  if (key === undefined) return false;
  const couldBeBase64 = /^[A-Za-z\d]+$/.test(key) && key.length % 4 === 3 && /[a-z\d]/.test(key);
  return !couldBeBase64 || text.slice(quoteAt + 1, lineEnd).includes(text.charAt(quoteAt));
}
