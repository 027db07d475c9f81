// How make joins continued lines and finds comments, before it looks at what a line says.
import { BACKSLASH, isSpaceOrTab, skipBack, skipWhile } from "../../syntax/characters";
import { findBefore, findLineFeed } from "../scanning";
import { skipReference } from "./expansion";

export interface JoinedLine {
  readonly text: string;
  /** The line feed that ends it, or the end of the file. */
  readonly stop: number;
  /** Where a character of `text` stands in the file. */
  readonly offsetOf: (index: number) => number;
}

function countBackslashes(text: string, end: number, limit: number): number {
  return end - skipBack(text, end, (code) => code === BACKSLASH, limit);
}

export function readJoinedLine(file: string, start: number): JoinedLine {
  const parts: { index: number; offset: number }[] = [];
  const offsetOf = (index: number): number => {
    const part = parts.findLast((each) => each.index <= index);
    return part ? part.offset + index - part.index : start;
  };
  let text = "";
  for (let at = start; ;) {
    const stop = findLineFeed(file, at);
    const hasBreak = stop < file.length;
    const end = hasBreak && stop > at && file[stop - 1] === "\r" ? stop - 1 : stop;
    const nul = findBefore(file, "\0", at, end);
    const backslashes = countBackslashes(file, end, at);
    parts.push({ index: text.length, offset: at });
    if (hasBreak && nul > at && nul < end) {
      // A NUL hides the rest of its line, with the line break.
      text += file.slice(at, nul);
      at = stop + 1;
    } else if (hasBreak && nul === end && backslashes % 2 === 1) {
      const kept = file.slice(at, skipBack(file, end - (backslashes + 1) / 2, isSpaceOrTab, at));
      if (kept !== "") text += `${kept} `;
      at = skipWhile(file, stop + 1, isSpaceOrTab);
    } else {
      return { text: text + file.slice(at, nul), stop, offsetOf };
    }
  }
}

/** The first `wanted` that is neither escaped nor inside a reference, or the end of the text. */
export function findUnescaped(text: string, wanted: string, from: number = 0): number {
  let at = from;
  while (at < text.length) {
    if (text[at] === wanted && countBackslashes(text, at, from) % 2 === 0) return at;
    at = text[at] === "$" ? skipReference(text, at) : at + 1;
  }
  return text.length;
}

/** Backslashes escape each other only before a `#`, which may be the one that starts the comment. */
export function withoutComment(text: string): string {
  let result = "";
  let from = 0;
  for (let at = 0; at < text.length; at = text[at] === "$" ? skipReference(text, at) : at + 1) {
    if (text[at] !== "#") continue;
    const backslashes = countBackslashes(text, at, from);
    result += text.slice(from, at - Math.ceil(backslashes / 2));
    if (backslashes % 2 === 0) return result;
    from = at;
  }
  return result + text.slice(from);
}
