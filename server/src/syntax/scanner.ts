import { opensPem, pemBlock } from "./blocks";
import {
  afterLineBreak,
  COLON,
  countLineBreaks,
  endOfLine,
  EQUALS,
  HASH,
  isBlank,
  isInvisible,
  isKeyChar,
  KEY_RUN,
  skipBack,
  skipRun,
  skipWhile,
} from "./characters";
import { findExpansions } from "./expansions";
import { lookAheadOf } from "./pieces";
import type { Comment, ConflictMarker, Expansion, Flaw, InvalidLine, Setting, Statement } from "./statements";
import { scanValue } from "./value";

const NO_EXPANSIONS: readonly Expansion[] = [];
const CONFLICT_MARKER = /^(?:([<|>])\1{6}(?: |$)|={7}$)/;
const COMMENTED_SETTING = /(?:export +)?(?:[A-Za-z_][\w.-]*=|[A-Z_][A-Z\d_]* +=)/y;

/** Tried in order on a line that does not start with a plain `KEY=`. */
const FOREIGN_FORMS: readonly (readonly [InvalidLine["form"], RegExp])[] = [
  ["slash-comment", /^\/\//],
  ["semicolon-comment", /^;(?!;\s*$)/],
  ["section", /^\[[^\]=]*\]\s*$/],
  ["set", /^set\s+"?[\w.-]+=/i],
  ["powershell", /^\$env:\w+\s*=/i],
  ["bare-key", /^(?:export\s+)?[A-Za-z_][\w.-]*(?:\s+#.*|\s*)$/],
];

/** Scans the one statement that starts at `from`. It never fails: what is not a setting is an invalid line. */
export function scanStatement(source: string, from: number): Statement {
  const lineEnd = endOfLine(source, from);
  const first = skipWhile(source, from, isBlank, lineEnd);
  if (first === lineEnd || source.charCodeAt(first) === HASH) return scanComment(source, from, first, lineEnd);

  const keyStart = skipExport(source, first, lineEnd);
  const keyEnd = skipRun(source, keyStart, KEY_RUN);
  const separator = skipWhile(source, keyEnd, isBlank, lineEnd);
  const code = source.charCodeAt(separator);
  const isColon = code === COLON && isBlank(source.charCodeAt(separator + 1));
  if (keyEnd > keyStart && (code === EQUALS || isColon)) {
    return scanSetting(source, from, { first, keyStart, keyEnd, separator, lineEnd }, undefined);
  }
  return scanIrregular(source, from, first, lineEnd);
}

/** The setting that a comment such as `# KEY=value` holds. Its offsets are relative to the comment. */
export function commentedSetting(comment: Comment): Setting | undefined {
  if (comment.role !== "setting") return undefined;
  const statement = scanStatement(" ".repeat(comment.bodyStart) + comment.text.slice(comment.bodyStart), 0);
  return statement.kind === "setting" ? statement : undefined;
}

function skipExport(source: string, at: number, lineEnd: number): number {
  if (source[at] !== "e" || !source.startsWith("export", at)) return at;
  const next = skipWhile(source, at + 6, isBlank, lineEnd);
  return next > at + 6 && next < lineEnd && source.charCodeAt(next) !== EQUALS ? next : at;
}

function scanComment(source: string, from: number, first: number, lineEnd: number): Statement {
  const next = afterLineBreak(source, lineEnd);
  const text = source.slice(from, next);
  const lookAhead = lookAheadOf(source, next, lineEnd);
  const lineBreaks = next > lineEnd ? 1 : 0;
  const start = first - from;
  const end = lineEnd - from;
  if (first === lineEnd) return { kind: "blank", text, lookAhead, lineBreaks, start, end };
  const body = skipWhile(source, first + 1, isBlank, lineEnd);
  const role = commentRole(source, body);
  return { kind: "comment", text, lookAhead, lineBreaks, start, end, role, bodyStart: body - from };
}

function commentRole(source: string, body: number): Comment["role"] {
  const first = source.charAt(body);
  if (first === "@") return "decorators";
  if (first === "-" || first === "=" || first === "#" || first === "*" || first === "─") {
    return source[body + 1] === first && source[body + 2] === first ? "divider" : "prose";
  }
  if (first === "e" && source.startsWith("envsight:", body)) return "directive";
  COMMENTED_SETTING.lastIndex = body;
  return COMMENTED_SETTING.test(source) ? "setting" : "prose";
}

interface Head {
  readonly first: number;
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly separator: number;
  readonly lineEnd: number;
}

function scanSetting(source: string, from: number, head: Head, keyFlaw: Flaw | undefined): Setting {
  const valueStart = skipWhile(source, head.separator + 1, isBlank, head.lineEnd);
  const value = scanValue(source, valueStart, head.lineEnd);
  const next = afterLineBreak(source, value.lineEnd);
  const text = source.slice(from, next);
  const found = keyFlaw ?? value.flaw;
  let flaw = found && { kind: found.kind, start: found.start - from, end: found.end - from };
  let expansions = NO_EXPANSIONS;
  if (text.includes("$")) {
    const contentEnd = value.end - from - (value.flaw?.kind === "unclosed-quote" ? 0 : value.quote.length);
    const scanned = findExpansions(text, valueStart - from + value.quote.length, contentEnd);
    expansions = scanned.expansions;
    if (scanned.unclosed !== undefined && value.quote !== "'") {
      const end = skipWhile(text, scanned.unclosed + 2, isKeyChar, contentEnd);
      flaw ??= { kind: "unclosed-reference", start: scanned.unclosed, end };
    }
  }
  return {
    kind: "setting",
    text,
    lookAhead: lookAheadOf(source, next, value.lastSeen),
    lineBreaks: value.lineEnd > head.lineEnd ? countLineBreaks(text) : next > value.lineEnd ? 1 : 0,
    start: head.first - from,
    end: value.lineEnd - from,
    key: source.slice(head.keyStart, head.keyEnd),
    keyStart: head.keyStart - from,
    separator: head.separator - from,
    quote: value.quote,
    valueStart: valueStart - from,
    valueEnd: value.end - from,
    commentStart: value.commentStart - from,
    expansions,
    flaw,
  };
}

function scanIrregular(source: string, from: number, first: number, firstLineEnd: number): Statement {
  const line = source.slice(first, firstLineEnd);
  const marker =
    first === from ? (CONFLICT_MARKER.exec(line)?.[0][0] as ConflictMarker["marker"] | undefined) : undefined;
  const pem = opensPem(source, first, firstLineEnd) ? pemBlock(source, firstLineEnd) : undefined;
  const form = pem ? "pem" : FOREIGN_FORMS.find(([, pattern]) => pattern.test(line))?.[0];
  const equals = line.indexOf("=");
  if (!marker && !form && equals !== -1 && !/^={3}/.test(line) && !/\s#/.test(line.slice(0, equals))) {
    const keyStart = skipExport(source, first, firstLineEnd);
    const separator = first + equals;
    const keyEnd = skipBack(source, separator, isBlank, keyStart);
    const head = { first, keyStart, keyEnd, separator, lineEnd: firstLineEnd };
    return scanSetting(source, from, head, keyFlawOf(source, head));
  }
  const lineEnd = Math.max(firstLineEnd, pem?.end ?? 0);
  const next = afterLineBreak(source, lineEnd);
  const text = source.slice(from, next);
  const lookAhead = lookAheadOf(source, next, pem?.lastSeen ?? lineEnd);
  const base = { text, lookAhead, lineBreaks: countLineBreaks(text), start: first - from, end: lineEnd - from };
  return marker ? { kind: "conflict", ...base, marker } : { kind: "invalid", ...base, form: form ?? "other" };
}

function keyFlawOf(source: string, { keyStart, keyEnd, separator }: Head): Flaw | undefined {
  if (keyEnd === keyStart) return { kind: "empty-key", start: separator, end: separator + 1 };
  // An invisible character is a fault of its own, with a better explanation.
  const valid = skipWhile(source, keyStart, (code) => isKeyChar(code) || isInvisible(code), keyEnd) === keyEnd;
  return valid ? undefined : { kind: "invalid-key", start: keyStart, end: keyEnd };
}
