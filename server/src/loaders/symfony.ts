import {
  afterLineBreak,
  endOfLine,
  HASH,
  isSpaceOrTab,
  isWordChar,
  skipBack,
  skipWhile,
  startOfNextLine,
  withLineFeeds,
  type CharTest,
} from "../syntax/characters";
import { closingBracket } from "../syntax/expansions";
import { Evaluation } from "./evaluation";
import { chunk, rejected, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { isAsciiSpace, REASONS } from "./scanning";
import {
  expandPart,
  isExpanded,
  NAME,
  needsQuotes,
  unexpanded,
  UNQUOTED_SPACE,
  type Assign,
  type Part,
} from "./symfony-expansion";
import { USUAL_TRAITS } from "./traits";

type Expand = (lookup: Lookup, assign?: Assign) => string | undefined;

interface ScannedPart extends Part {
  /** Where its text ends, and where the next part or a comment starts. */
  readonly end: number;
  readonly next: number;
}

const KEY = new RegExp(`^${NAME.source}`);

/** What PHP's `rtrim` takes off a line. */
const isTrimmed: CharTest = (code) => isSpaceOrTab(code) || code === 0 || code === 11;
const isQuote = (char: string | undefined): char is "'" | '"' => char === "'" || char === '"';

function scan(text: string, start: number): Chunk {
  const lineEnd = endOfLine(text, start);
  const end = afterLineBreak(text, lineEnd);
  let keyStart = skipWhile(text, start, isAsciiSpace, lineEnd);
  if (keyStart === lineEnd || text.charCodeAt(keyStart) === HASH) return chunk(text, start, end, lineEnd);
  if (text.startsWith("export", keyStart) && isSpaceOrTab(text.charCodeAt(keyStart + 6))) {
    keyStart = skipWhile(text, keyStart + 6, isSpaceOrTab);
  }
  const keyEnd = skipWhile(text, keyStart, isWordChar);
  const key = text.slice(keyStart, keyEnd);
  const fault = keyFault(key, text.slice(keyEnd, lineEnd));
  if (fault) return rejected(text, start, end, lineEnd, fault);

  const valueStart = keyEnd + 1;
  const first = skipWhile(text, valueStart, isSpaceOrTab);
  if (first === lineEnd || text.charCodeAt(first) === HASH) {
    return chunk(text, start, end, lineEnd, { key, keyStart, valueStart, valueEnd: valueStart, value: "" });
  }
  if (first > valueStart) return rejected(text, start, end, lineEnd, "a space cannot follow `=`");
  return scanValue(text, start, key, keyStart);
}

function keyFault(key: string, rest: string): string | undefined {
  if (key === "") return rest.startsWith("=") ? REASONS.emptyKey : REASONS.keyCharacter;
  if (!KEY.test(key)) return "a key must start with a letter, or with one `_` and a letter";
  if (rest.startsWith("=")) return undefined;
  if (!rest.includes("=")) return "a line has no `=`";
  return isSpaceOrTab(rest.charCodeAt(0)) ? "a space cannot follow a key" : REASONS.keyCharacter;
}

function scanValue(text: string, start: number, key: string, keyStart: number): Chunk {
  const valueStart = keyStart + key.length + 1;
  const parts: Part[] = [];
  let valueEnd = valueStart;
  let lineEnd = endOfLine(text, valueStart);
  const reject = (reason: string, lastSeen: number): Chunk =>
    rejected(text, start, afterLineBreak(text, lineEnd), lastSeen, reason);
  for (let at = valueStart; at < lineEnd && !startsComment(text, at);) {
    const quote = text[at];
    const part = isQuote(quote) ? scanQuoted(text, at, quote) : scanUnquoted(text, at, lineEnd);
    if (!part)
      return isQuote(quote) ? reject(REASONS.unclosedQuote, text.length) : reject("a `$(` is never closed", lineEnd);
    if (!isExpanded(part) && needsQuotes(part, unexpanded(part))) return reject(UNQUOTED_SPACE.reason, lineEnd);
    parts.push(part);
    if (part.end > at) valueEnd = part.end;
    at = part.next;
    if (at > lineEnd) lineEnd = endOfLine(text, at);
  }
  const expand: Expand = (lookup, assign) => parts.map((part) => expandPart(part, lookup, assign)).join("");
  const scanned = chunk(text, start, startOfNextLine(text, lineEnd), lineEnd, {
    key,
    keyStart,
    valueStart,
    valueEnd,
    value: parts.map(unexpanded).join(""),
    expand: parts.some(isExpanded) ? expand : undefined,
  });
  const mayAssign = parts.some((part) => isExpanded(part) && part.text.includes(":="));
  return mayAssign ? { ...scanned, hasSideEffects: true } : scanned;
}

function startsComment(text: string, at: number): boolean {
  return text.charCodeAt(at) === HASH && isSpaceOrTab(text.charCodeAt(at - 1));
}

function scanQuoted(text: string, open: number, quote: "'" | '"'): ScannedPart | undefined {
  let close = text.indexOf(quote, open + 1);
  // Two or more backslashes never escape a quote, even an odd number.
  while (quote === '"' && text[close - 1] === "\\" && text[close - 2] !== "\\") close = text.indexOf(quote, close + 1);
  if (close === -1) return undefined;
  const content = withLineFeeds(text.slice(open + 1, close));
  const unescaped =
    quote === "'" ? content : content.replaceAll('\\"', '"').replaceAll("\\r", "\r").replaceAll("\\n", "\n");
  return { quote, text: unescaped, end: close + 1, next: close + 1 };
}

function scanUnquoted(text: string, start: number, lineEnd: number): ScannedPart | undefined {
  let content = "";
  let copied = start;
  let at = start;
  for (; at < lineEnd && !isQuote(text[at]) && !startsComment(text, at); at++) {
    if (text[at] === "\\" && isQuote(text[at + 1])) {
      content += text.slice(copied, at);
      copied = ++at;
    } else if (text.startsWith("$(", at)) {
      at = closingBracket(text, at + 1, lineEnd, "(", ")");
      if (at === -1) return undefined;
    }
  }
  const end = skipBack(text, at, isTrimmed, start);
  return { quote: "", text: content + text.slice(copied, end), end, next: at };
}

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = new Evaluation();
  const lookup = run.metered((name) => environment(name) ?? run.values.get(name) ?? undefined);
  const assign: Assign = (key, value) => void run.values.set(key, value);
  for (const each of chunks) {
    run.noteRejection(each);
    for (const assignment of each.assignments) {
      const expand: Expand | undefined = assignment.expand;
      const value = expand ? run.attempt(each, assignment, () => expand(lookup, assign)) : assignment.value;
      if (value !== undefined) run.values.set(assignment.key, value);
    }
  }
  return run;
}

export const symfony: Loader = {
  ...USUAL_TRAITS,
  id: "symfony",
  name: "Symfony",
  version: "symfony/dotenv 7.0",
  scan,
  evaluate,
  references: "above",
  skipsBom: false,
  misreads: [],
  invalidUtf8: "garbles",
};
