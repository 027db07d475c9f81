// The grammar of dotenv for Node and for Ruby: a line that does not fit is passed over in silence,
// and the space round `=` may include line breaks.
import {
  afterLineBreak,
  COLON,
  endOfLine,
  EQUALS,
  HASH,
  isLineBreak,
  skipBack,
  skipRun,
  skipWhile,
  startOfNextLine,
  withLineFeeds,
  type CharTest,
} from "../syntax/characters";
import { closingCandidates, findBefore } from "./scanning";

export interface Dialect {
  readonly isSpace: CharTest;
  /** Sticky. */
  readonly key: RegExp;
  readonly quotes: string;
  readonly allowsBareKey: boolean;
}

export interface LenientLine {
  readonly end: number;
  readonly lastSeen: number;
  readonly match?: {
    readonly exported: boolean;
    readonly key: string;
    readonly keyStart: number;
    readonly valueStart: number;
    readonly valueEnd: number;
    /** Trimmed, with its quotes; absent if nothing at all follows the separator. */
    readonly raw: string | undefined;
  };
}

export function scanLenientLine(text: string, start: number, dialect: Dialect): LenientLine {
  const lineEnd = endOfLine(text, start);
  const first = skipWhile(text, start, dialect.isSpace, lineEnd);
  if (first === lineEnd || text.charCodeAt(first) === HASH)
    return { end: afterLineBreak(text, lineEnd), lastSeen: lineEnd };
  let lastSeen = lineEnd;
  if (text.startsWith("export", first) && dialect.isSpace(text.charCodeAt(first + 6))) {
    const exported = scanFromKey(text, skipWhile(text, first + 6, dialect.isSpace), true, dialect);
    if (exported.match) return exported;
    lastSeen = Math.max(lastSeen, exported.lastSeen);
  }
  const plain = scanFromKey(text, first, false, dialect);
  lastSeen = Math.max(lastSeen, plain.lastSeen);
  return { end: plain.match ? plain.end : afterLineBreak(text, lineEnd), lastSeen, match: plain.match };
}

function scanFromKey(text: string, keyStart: number, exported: boolean, dialect: Dialect): LenientLine {
  const keyEnd = skipRun(text, keyStart, dialect.key);
  if (keyEnd === keyStart) return { end: keyStart, lastSeen: keyStart };
  const key = text.slice(keyStart, keyEnd);
  const next = skipWhile(text, keyEnd, dialect.isSpace);
  let from: number;
  if (text.charCodeAt(next) === EQUALS) {
    from = next + 1;
  } else if (text.charCodeAt(keyEnd) === COLON && dialect.isSpace(text.charCodeAt(keyEnd + 1))) {
    from = afterLineBreak(text, keyEnd + 1);
  } else {
    const end = startOfNextLine(text, keyEnd);
    const lastSeen = Math.max(next + 1, end);
    if (!dialect.allowsBareKey || !endsLine(text, keyEnd, dialect)) return { end, lastSeen };
    return { end, lastSeen, match: { exported, key, keyStart, valueStart: keyEnd, valueEnd: keyEnd, raw: undefined } };
  }

  const open = skipWhile(text, from, dialect.isSpace);
  let lastSeen = open;
  let valueStart = open;
  let valueEnd: number | undefined;
  if (open < text.length && dialect.quotes.includes(text.charAt(open))) {
    const quoted = closingCandidates(text, open);
    lastSeen = endOfLine(text, quoted.lastSeen);
    const close = quoted.candidates.find((at) => endsLine(text, at + 1, dialect));
    if (close !== undefined) valueEnd = close + 1;
  }
  let isAbsent = false;
  if (valueEnd === undefined) {
    const limit = findBefore(text, "#", from, endOfLine(text, from));
    isAbsent = limit === from;
    valueStart = Math.min(open, limit);
    valueEnd = skipBack(text, limit, dialect.isSpace, valueStart);
  }
  const raw = isAbsent ? undefined : withLineFeeds(text.slice(valueStart, valueEnd));
  return {
    end: startOfNextLine(text, valueEnd),
    lastSeen,
    match: { exported, key, keyStart, valueStart, valueEnd, raw },
  };
}

function endsLine(text: string, from: number, dialect: Dialect): boolean {
  const at = skipWhile(text, from, (code) => dialect.isSpace(code) && !isLineBreak(code));
  return at === text.length || text.charCodeAt(at) === HASH || isLineBreak(text.charCodeAt(at));
}
