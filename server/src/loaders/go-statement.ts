// What godotenv and its descendant in Compose share: how a statement starts.
import { LF, skipBack, skipWhile, type CharTest } from "../syntax/characters";
import { chunk, rejected, type Assignment, type Chunk } from "./loader";
import { afterLineFeed, findLineFeed, isAsciiSpace, isWhiteSpace, REASONS } from "./scanning";

export const isInlineSpace: CharTest = (code) => (isAsciiSpace(code) && code !== LF) || code === 0x85 || code === 0xa0;

export interface GoHead {
  readonly key: string;
  readonly keyStart: number;
  /** Where the key stops: at `=`, `:` or a line feed. */
  readonly stop: number;
  readonly valueStart: number;
}

/** It names each field, as spreading the head would take longer than all the scanning. */
export function assignmentOf(head: GoHead, valueEnd: number, value: string, expand?: Assignment["expand"]): Assignment {
  return { key: head.key, keyStart: head.keyStart, valueStart: head.valueStart, valueEnd, value, expand };
}

/** Returns the key, or the whole chunk when the line is blank, a comment, or has a key that `isValidKey` refuses. */
export function scanGoHead(text: string, start: number, isValidKey: (key: string) => boolean): GoHead | Chunk {
  const lineEnd = findLineFeed(text, start);
  const nextLine = afterLineFeed(text, start);
  let keyStart = skipWhile(text, start, isWhiteSpace, lineEnd);
  if (keyStart === lineEnd || text[keyStart] === "#") return chunk(text, start, nextLine, lineEnd);
  if (text.startsWith("export", keyStart) && isInlineSpace(text.charCodeAt(keyStart + 6))) {
    keyStart = skipWhile(text, keyStart + 6, isInlineSpace);
  }
  const stop = skipWhile(text, keyStart, (code) => code !== 61 && code !== 58, lineEnd);
  if (!isValidKey(text.slice(keyStart, stop))) return rejected(text, start, nextLine, lineEnd, REASONS.keyCharacter);
  if (keyStart === text.length) return rejected(text, start, nextLine, lineEnd, REASONS.emptyKey);
  // A last line with neither separator nor line end becomes the value of a key with no name.
  if (stop === text.length) return { key: "", keyStart, stop, valueStart: keyStart };
  const key = text.slice(keyStart, skipBack(text, stop, isWhiteSpace, keyStart));
  return { key, keyStart, stop, valueStart: skipWhile(text, stop + 1, isInlineSpace) };
}

/** After a closing quote these loaders look for the next statement at once, on the same line. */
export function endAfterQuote(text: string, valueEnd: number): number {
  const next = skipWhile(text, valueEnd, isInlineSpace);
  return text[next] === "\n" || text[next] === "#" ? afterLineFeed(text, next) : next;
}
