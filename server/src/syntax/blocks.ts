// Values that were pasted over several lines with no quotes. Taking each as one statement gives one finding.
import { afterLineBreak, endOfLine, isBlank, isWordChar, skipBack } from "./characters";

export interface Block {
  /** Where the block ends, which only a comment may follow; -1 if the lines below do not continue the value. */
  readonly end: number;
  readonly lastSeen: number;
}

export const SETTING_LINE = /^\s*(?:export\s+)?[A-Za-z_][\w.-]*\s*=/;
/** Without a limit, each of many indented settings with an open bracket would scan all the others. */
const DEEPEST_ARGUMENT = 4;
const PEM_BODY = /^\s*(?:[A-Za-z0-9+/]+={0,2}|=[A-Za-z0-9+/]{4}|[\w-]+: .*)?\s*$/;
const PEM_FULL_LINE = /^\s*[A-Za-z0-9+/]{60,}={0,2}\s*$/;

export function opensPem(text: string, at: number, lineEnd: number): boolean {
  return text.startsWith("-----BEGIN ", at) && !text.slice(at, lineEnd).includes("-----END ");
}

/** Runs to the `-----END` line or, where that is missing, over the lines that are plainly base64. */
export function pemBlock(text: string, firstLineEnd: number): Block {
  let plainlyPem = -1;
  let end = firstLineEnd;
  while (end < text.length) {
    const start = afterLineBreak(text, end);
    const follows = end === plainlyPem;
    end = endOfLine(text, start);
    const line = text.slice(start, end);
    if (line.trimStart().startsWith("-----END ")) {
      const next = afterLineBreak(text, end);
      const nextEnd = endOfLine(text, next);
      // A certificate chain is several blocks in one value.
      if (!opensPem(text, next, nextEnd)) return { end, lastSeen: nextEnd };
      plainlyPem = end = nextEnd;
    } else if (!PEM_BODY.test(line)) {
      break;
    } else if (PEM_FULL_LINE.test(line) || (follows && /[a-z]/.test(line))) {
      plainlyPem = end;
    }
  }
  return { end: plainlyPem, lastSeen: end };
}

/** JSON, or an @env-spec call or literal, whose brackets close on a later line. */
export function bracketBlock(text: string, start: number, firstLineEnd: number): Block {
  let depth = countBrackets(text, start, firstLineEnd).balance;
  let end = firstLineEnd;
  while (depth > 0 && end < text.length) {
    const lineStart = afterLineBreak(text, end);
    end = endOfLine(text, lineStart);
    const line = text.slice(lineStart, end);
    // Indented `name=value` lines are arguments; one at the margin is the next setting.
    if (SETTING_LINE.test(line) && (!/^\s/.test(line) || depth > DEEPEST_ARGUMENT)) break;
    const { balance, commentStart } = countBrackets(text, lineStart, end);
    depth += balance;
    if (depth <= 0) return { end: commentStart, lastSeen: end };
  }
  return { end: -1, lastSeen: end };
}

/** How many more brackets a line opens than it closes, outside its strings and its comment. */
function countBrackets(text: string, start: number, end: number): { balance: number; commentStart: number } {
  const line = text.slice(start, end);
  let balance = 0;
  let quote = "";
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    if (char === "\\") at++;
    else if (quote !== "") quote = char === quote ? "" : quote;
    else if (opensString(line, at)) quote = char;
    else if (char === "#" && opensComment(line, at)) return { balance, commentStart: start + at };
    else if ("{[(".includes(char)) balance++;
    else if ("}])".includes(char)) balance--;
  }
  return { balance, commentStart: end };
}

/** An apostrophe, as in `it's`, opens none. */
function opensString(line: string, at: number): boolean {
  if (line[at] === '"') return true;
  return line[at] === "'" && !isWordChar(line.charCodeAt(at - 1)) && line.includes("'", at + 1);
}

/** After other text it takes a space on each side, so that the colour in `{ fill: #fff }` is none. */
function opensComment(line: string, at: number): boolean {
  const textEnd = skipBack(line, at, isBlank, 0);
  return textEnd === 0 || (textEnd < at && isBlank(line.charCodeAt(at + 1)));
}
