import { CR, LF, skipBack, skipWhile, SPACE, TAB, type CharTest } from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, type Chunk, type Loader } from "./loader";
import { afterLineFeed, findBefore, findLineFeed, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

// Node deletes every CR before it parses, so here a CR counts as nothing.
const isSpace: CharTest = (code) => code === SPACE || code === TAB || code === LF || code === CR;
const isCr: CharTest = (code) => code === CR;

function withoutCr(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r", "") : text;
}

function scan(text: string, start: number, isFirst: boolean): Chunk {
  if (isFirst && isSpace(text.charCodeAt(start))) return skippingSpace(text, start, start, start);
  const first = skipWhile(text, start, isCr);
  const lineEnd = findLineFeed(text, first);
  const nextLine = afterLineFeed(text, first);
  // An indented comment is only known for one where the step before has skipped the indentation.
  if (first === lineEnd || text[first] === "#") return chunk(text, start, nextLine, lineEnd);
  const equals = findBefore(text, "=", first, lineEnd);
  if (equals === lineEnd) return skippingSpace(text, start, nextLine, lineEnd);

  const keyStart = skipWhile(text, first, isSpace, equals);
  const written = withoutCr(trimWith(text.slice(first, equals), isSpace));
  const afterEquals = skipWhile(text, equals + 1, isCr);
  // This skips line breaks too: after `KEY= `, the next line becomes the value.
  const valueStart = skipWhile(text, afterEquals, isSpace);
  if (afterEquals === lineEnd || valueStart === text.length) {
    const empty = { key: written, keyStart, valueStart: equals + 1, valueEnd: equals + 1, value: "" };
    return chunk(text, start, nextLine, afterEquals === lineEnd ? lineEnd : valueStart, empty);
  }
  if (written === "") return chunk(text, start, valueStart, valueStart);
  const key = written.startsWith("export ") ? trimWith(written.slice(7), isSpace) : written;
  return scanValue(text, start, { key, keyStart, valueStart });
}

function scanValue(text: string, start: number, head: { key: string; keyStart: number; valueStart: number }): Chunk {
  const { valueStart } = head;
  const quote = text.charAt(valueStart);
  const lineEnd = findLineFeed(text, valueStart);
  if (quote === '"' || quote === "'" || quote === "`") {
    const close = text.indexOf(quote, valueStart + 1);
    if (close !== -1) {
      const content = withoutCr(text.slice(valueStart + 1, close));
      const value = quote === '"' ? content.replaceAll("\\n", "\n") : content;
      return chunk(text, start, afterLineFeed(text, close), close, { ...head, valueEnd: close + 1, value });
    }
    const isLastLine = skipWhile(text, lineEnd, isSpace) === text.length;
    const valueEnd = isLastLine ? skipBack(text, lineEnd, isSpace, valueStart) : lineEnd;
    const value = withoutCr(text.slice(valueStart, valueEnd));
    return skippingSpace(text, start, lineEnd, text.length, { ...head, valueEnd, value });
  }
  const valueEnd = skipBack(text, findBefore(text, "#", valueStart, lineEnd), isSpace, valueStart);
  const value = withoutCr(text.slice(valueStart, valueEnd));
  return skippingSpace(text, start, lineEnd, lineEnd, { ...head, valueEnd, value });
}

const skippingSpace: typeof chunk = (text, start, end, lastSeen, found) => {
  const next = skipWhile(text, end, isSpace);
  return chunk(text, start, next, Math.max(lastSeen, next), found);
};

export const node: Loader = {
  ...USUAL_TRAITS,
  id: "node",
  name: "Node.js",
  version: "Node 26 (--env-file, util.parseEnv)",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: false,
  misreads: ["\r"],
  invalidUtf8: "replaces",
};
