export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const HASH = 35;
export const DOLLAR = 36;
export const COLON = 58;
export const EQUALS = 61;
export const BACKSLASH = 92;
export const BOM = "\uFEFF";

/** Takes a UTF-16 code unit. Past the end of a text that is NaN, for which every test is false. */
export type CharTest = (code: number) => boolean;

export const isSpaceOrTab: CharTest = (code) => code === SPACE || code === TAB;
export const isLineBreak: CharTest = (code) => code === LF || code === CR;

export const isWordChar: CharTest = (code) =>
  (code >= 65 && code <= 90) || code === 95 || (code >= 97 && code <= 122) || (code >= 48 && code <= 57);

/** Letters, digits, `_`, `.` and `-`. */
export const isKeyChar: CharTest = (code) => isWordChar(code) || code === 46 || code === 45;

/** Spaces outside ASCII, which look like a plain one. */
export const isUnicodeSpace: CharTest = (code) =>
  code >= 0xa0 &&
  (code === 0xa0 ||
    code === 0x1680 ||
    (code >= 0x2000 && code <= 0x200a) ||
    code === 0x2028 ||
    code === 0x2029 ||
    code === 0x202f ||
    code === 0x205f ||
    code === 0x3000);

export const isZeroWidth: CharTest = (code) =>
  code >= 0xad &&
  (code === 0xad ||
    (code >= 0x200b && code <= 0x200f) ||
    (code >= 0x202a && code <= 0x202e) ||
    code === 0x2060 ||
    code === 0xfeff);

export const isInvisible: CharTest = (code) => isUnicodeSpace(code) || isZeroWidth(code);

/** What a reader of the file takes for space between the parts of a line. */
export const isBlank: CharTest = (code) => code === SPACE || code === TAB || (code > 127 && isInvisible(code));

export function skipWhile(text: string, from: number, test: CharTest, limit: number = text.length): number {
  let at = from;
  while (at < limit && test(text.charCodeAt(at))) at++;
  return at;
}

export function skipBack(text: string, from: number, test: CharTest, limit: number): number {
  let at = from;
  while (at > limit && test(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The end of the run that `pattern` matches at `from`. It must be sticky, and match the empty text too. */
export function skipRun(text: string, from: number, pattern: RegExp): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

// On long runs a regular expression is as quick as a loop, and far quicker before the loop is optimised.
const REST_OF_LINE = /[^\r\n]*/y;
export const KEY_RUN = /[\w.-]*/y;

/** The offset of the next CR or LF, or the end of the text. */
export function endOfLine(text: string, from: number): number {
  return skipRun(text, from, REST_OF_LINE);
}

/** The offset after the line break that stands at `lineEnd`. */
export function afterLineBreak(text: string, lineEnd: number): number {
  if (lineEnd >= text.length) return text.length;
  return text.charCodeAt(lineEnd) === CR && text.charCodeAt(lineEnd + 1) === LF ? lineEnd + 2 : lineEnd + 1;
}

export function startOfNextLine(text: string, from: number): number {
  return afterLineBreak(text, endOfLine(text, from));
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = endOfLine(text, 0); at < text.length; at = endOfLine(text, afterLineBreak(text, at))) count++;
  return count;
}

export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
