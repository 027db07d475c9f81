// Values that were pasted over several lines with no quotes. Taking each as one statement gives one finding.
import { afterLineBreak, endOfLine } from "./characters";

export interface Block {
  /** Where the block ends, which only a comment may follow; -1 if the lines below do not continue the value. */
  readonly end: number;
  readonly lastSeen: number;
}

export const SETTING_LINE = /^\s*(?:export\s+)?[A-Za-z_][\w.-]*\s*=/;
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

/** JSON, or an @env-spec call, whose brackets close on a later line. */
export function bracketBlock(text: string, start: number, firstLineEnd: number): Block {
  let depth = bracketBalance(text, start, firstLineEnd);
  let end = firstLineEnd;
  while (depth > 0 && end < text.length) {
    const lineStart = afterLineBreak(text, end);
    end = endOfLine(text, lineStart);
    const line = text.slice(lineStart, end);
    // Indented `name=value` lines are arguments; one at the margin is the next setting.
    if (SETTING_LINE.test(line) && (!/^\s/.test(line) || /=\s*(?:\w*\(|[[{])/.test(line))) break;
    depth += bracketBalance(text, lineStart, end);
    if (depth <= 0) return { end, lastSeen: end };
  }
  return { end: -1, lastSeen: end };
}

function bracketBalance(text: string, start: number, end: number): number {
  let balance = 0;
  let inString = false;
  for (let at = start; at < end; at++) {
    const char = text.charAt(at);
    if (char === "\\") at++;
    else if (char === '"') inString = !inString;
    else if (!inString && "{[(".includes(char)) balance++;
    else if (!inString && "}])".includes(char)) balance--;
  }
  return balance;
}
