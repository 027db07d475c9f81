import { skipBack } from "../syntax/characters";
import { unicodePattern } from "../syntax/unicode";
import { findUnescaped } from "../syntax/value";
import { interpolate } from "./compose-interpolation";
import { evaluateInOrder } from "./evaluation";
import { assignmentOf, endAfterQuote, scanGoHead, type GoHead } from "./go-statement";
import { chunk, rejected, type Assignment, type Chunk, type Loader } from "./loader";
import { afterLineFeed, C_ESCAPES, findBefore, findLineFeed, isWhiteSpace, REASONS } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const KEY = unicodePattern(String.raw`^[\p{L}\p{N}_.[\]\- \t\v\f\r\x85\xa0]*$`);

function scan(text: string, start: number): Chunk {
  const head = scanGoHead(text, start, (key) => /^\w*$/.test(key) || KEY().test(key));
  if ("text" in head) return head;
  const lineEnd = findLineFeed(text, start);
  const nextLine = afterLineFeed(text, start);
  if (head.key.includes(" ")) return rejected(text, start, nextLine, lineEnd, REASONS.spaceInKey);
  // A key alone takes its value from the environment.
  if (text[head.stop] === "\n") return chunk(text, start, nextLine, lineEnd);

  const quote = text[head.valueStart];
  if (quote !== '"' && quote !== "'") {
    const valueEnd = skipBack(text, findBefore(text, " #", head.valueStart, lineEnd), isWhiteSpace, head.valueStart);
    return chunk(text, start, nextLine, lineEnd, expanding(head, valueEnd, text.slice(head.valueStart, valueEnd)));
  }
  const close = findUnescaped(text, head.valueStart + 1, quote);
  if (close === text.length) return rejected(text, start, nextLine, close, REASONS.unclosedQuote);
  const value = text
    .slice(head.valueStart + 1, close)
    .replace(/\\(.)/gs, (pair, char) => (char === quote ? quote : pair));
  const found = quote === "'" ? assignmentOf(head, close + 1, value) : expanding(head, close + 1, unescape(value));
  return chunk(text, start, endAfterQuote(text, close + 1), close, found);
}

function unescape(value: string): string {
  return value.replace(/\\([abfnrtv$"\\]|0\d{0,3})/g, (_, code: string) => {
    if (code === "$") return "$$";
    if (!code.startsWith("0")) return C_ESCAPES[code] ?? code;
    return /^0[0-3][0-7]{2}$/.test(code) ? String.fromCharCode(parseInt(code, 8)) : `\\${code.slice(1)}`;
  });
}

function expanding(head: GoHead, valueEnd: number, value: string): Assignment {
  return assignmentOf(head, valueEnd, value, value.includes("$") ? interpolate.bind(undefined, value) : undefined);
}

export const compose: Loader = {
  ...USUAL_TRAITS,
  id: "compose",
  name: "Docker Compose",
  version: "compose-go 2.13 (Docker Compose)",
  scan,
  evaluate: evaluateInOrder({ environment: "wins" }),
  references: "above",
  skipsBom: true,
  misreads: ["\r"],
  invalidUtf8: "garbles",
  escapesDollarByDoubling: true,
  inheritsBareKeys: true,
  takesPortMappings: true,
};
