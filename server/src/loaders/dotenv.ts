import { afterLineBreak, endOfLine, EQUALS, KEY_RUN, skipBack, skipRun, skipWhile } from "../syntax/characters";
import { cutAtNul, evaluateInOrder } from "./evaluation";
import { scanLenientLine, type Dialect } from "./lenient-line";
import { chunk, type Chunk, type Loader } from "./loader";
import { isJavaScriptSpace } from "./scanning";
import { USUAL_TRAITS } from "./traits";

export const DIALECT: Dialect = { isSpace: isJavaScriptSpace, key: KEY_RUN, quotes: "\"'`", allowsBareKey: false };

/** `stored` is what becomes of a value where the loader keeps it. */
function scanner(stored: (value: string) => string): Loader["scan"] {
  return (text, start) => {
    const { end, lastSeen, match } = scanLenientLine(text, start, DIALECT);
    if (!match || match.key === "__proto__") return chunk(text, start, end, lastSeen);
    const { key, keyStart, valueStart, valueEnd, raw = "" } = match;
    return chunk(text, start, end, lastSeen, { key, keyStart, valueStart, valueEnd, value: stored(unquote(raw)) });
  };
}

/** dotenv's `parse()`, for values that never pass through `process.env`. */
export const scanIntoObject = scanner((value) => value);

export function unquote(raw: string): string {
  const quote = raw.charAt(0);
  const isQuoted = raw.length > 1 && DIALECT.quotes.includes(quote) && raw.endsWith(quote);
  const value = isQuoted ? raw.slice(1, -1) : raw;
  return quote === '"' && value.includes("\\") ? value.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : value;
}

/** Up to version 13 a value is the rest of its line: there is no `export`, and no comment after a value. */
function scanWholeLine(text: string, start: number): Chunk {
  const lineEnd = endOfLine(text, start);
  const end = afterLineBreak(text, lineEnd);
  const keyStart = skipWhile(text, start, isJavaScriptSpace, lineEnd);
  const keyEnd = skipRun(text, keyStart, KEY_RUN);
  const key = text.slice(keyStart, keyEnd);
  const equals = skipWhile(text, keyEnd, isJavaScriptSpace, lineEnd);
  if (key === "" || key === "__proto__" || text.charCodeAt(equals) !== EQUALS) return chunk(text, start, end, lineEnd);
  const valueStart = skipWhile(text, equals + 1, isJavaScriptSpace, lineEnd);
  const valueEnd = skipBack(text, lineEnd, isJavaScriptSpace, valueStart);
  // Its pattern for a value stops at Unicode's line separators.
  const [rest = ""] = text.slice(valueStart, lineEnd).split(/[\u2028\u2029]/, 1);
  if (valueStart + rest.length < valueEnd) return chunk(text, start, end, lineEnd);
  return chunk(text, start, end, lineEnd, { key, keyStart, valueStart, valueEnd, value: cutAtNul(unquoteLine(rest)) });
}

/** It looks for the quotes before it trims, so a space after the closing quote keeps both in the value. */
function unquoteLine(rest: string): string {
  const quote = rest.charAt(0);
  if (rest.length < 2 || !"\"'".includes(quote) || !rest.endsWith(quote)) return rest.trim();
  const value = rest.slice(1, -1);
  return quote === '"' ? value.replaceAll("\\n", "\n") : value;
}

export const dotenv: Loader = {
  ...USUAL_TRAITS,
  id: "dotenv",
  name: "dotenv",
  version: "dotenv 18.0",
  scan: scanner(cutAtNul),
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "replaces",
};

export const dotenv10: Loader = { ...dotenv, id: "dotenv@10", version: "dotenv 10.0", scan: scanWholeLine };
