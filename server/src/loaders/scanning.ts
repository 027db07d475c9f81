// What the loaders' scanners share.
import { BACKSLASH, isUnicodeSpace, skipBack, skipWhile, type CharTest } from "../syntax/characters";

export const isAsciiSpace: CharTest = (code) => code === 32 || (code >= 9 && code <= 13);
export const isJavaScriptSpace: CharTest = (code) => isAsciiSpace(code) || isUnicodeSpace(code) || code === 0xfeff;
/** White space as Go and Python define it. */
export const isWhiteSpace: CharTest = (code) => isAsciiSpace(code) || code === 0x85 || isUnicodeSpace(code);

export const C_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function trimWith(text: string, test: CharTest): string {
  const start = skipWhile(text, 0, test);
  return text.slice(start, skipBack(text, text.length, test, start));
}

/** The offset of the next LF, or the end of the text. */
export function findLineFeed(text: string, from: number): number {
  const at = text.indexOf("\n", from);
  return at === -1 ? text.length : at;
}

export function afterLineFeed(text: string, from: number): number {
  return Math.min(findLineFeed(text, from) + 1, text.length);
}

/** The offset of `wanted` before `limit`, or `limit`. Unlike indexOf, it never runs on through the file. */
export function findBefore(text: string, wanted: string, from: number, limit: number): number {
  const at = text.slice(from, limit).indexOf(wanted);
  return at === -1 ? limit : from + at;
}

/**
 * The quotes that could close the one at `open`, for a loader that takes `\"` as an escape but does not know `\\`:
 * all up to the first with no backslash before it. It prefers the farthest, which comes first here.
 */
export function closingCandidates(text: string, open: number): { candidates: number[]; lastSeen: number } {
  const quote = text.charAt(open);
  const candidates: number[] = [];
  for (let at = text.indexOf(quote, open + 1); at !== -1; at = text.indexOf(quote, at + 1)) {
    candidates.push(at);
    if (text.charCodeAt(at - 1) !== BACKSLASH) return { candidates: candidates.reverse(), lastSeen: at };
  }
  return { candidates: candidates.reverse(), lastSeen: text.length };
}

export const REASONS = {
  spaceInKey: "a key cannot contain a space",
  keyCharacter: "a key cannot contain such a character",
  emptyKey: "there is no key before `=`",
  unclosedQuote: "a quote is never closed",
} as const;
