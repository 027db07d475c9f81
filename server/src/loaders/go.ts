import { endOfLine, skipBack } from "../syntax/characters";
import { unicodePattern } from "../syntax/unicode";
import { evaluateInOrder } from "./evaluation";
import { assignmentOf, endAfterQuote, isInlineSpace, scanGoHead, type GoHead } from "./go-statement";
import { chunk, rejected, type Assignment, type Chunk, type Loader, type Lookup } from "./loader";
import { afterLineFeed, REASONS, trimWith } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const KEY = unicodePattern(String.raw`^[\p{L}\p{N}_. \t\v\f\r\x85\xa0]*$`);
// Upper case only, and the braces need not pair up.
const REFERENCE = /(\\?)\$\(?\{?([A-Z\d_]*)\}?/g;

/** godotenv tests a key byte by byte, as if it were Latin-1. */
function isValidKey(key: string): boolean {
  return (
    /^[\w. \t]*$/.test(key) ||
    KEY().test(Array.from(new TextEncoder().encode(key), (byte) => String.fromCharCode(byte)).join(""))
  );
}

function scan(text: string, start: number): Chunk {
  const head = scanGoHead(text, start, isValidKey);
  if ("text" in head) return head;
  if (text[head.stop] === "\n") return rejected(text, start, head.stop + 1, head.stop, "a line has no `=`");
  const quote = text[head.valueStart];
  if (quote === '"' || quote === "'") return scanQuoted(text, start, head, quote);

  const lineEnd = endOfLine(text, head.valueStart);
  // The comment starts at the last ` #`, not the first.
  let comment = lineEnd - 1;
  while (comment > head.valueStart && !(text[comment] === "#" && isInlineSpace(text.charCodeAt(comment - 1))))
    comment--;
  const valueEnd = skipBack(text, comment > head.valueStart ? comment : lineEnd, isInlineSpace, head.valueStart);
  const found = expanding(head, valueEnd, text.slice(head.valueStart, valueEnd));
  return chunk(text, start, Math.min(lineEnd + 1, text.length), lineEnd, found);
}

function scanQuoted(text: string, start: number, head: GoHead, quote: string): Chunk {
  let close = text.indexOf(quote, head.valueStart + 1);
  while (close !== -1 && text[close - 1] === "\\") close = text.indexOf(quote, close + 1);
  if (close === -1) return rejected(text, start, afterLineFeed(text, start), text.length, REASONS.unclosedQuote);
  // Trimming takes an escaped quote at the end with it.
  const content = trimWith(text.slice(head.valueStart, close), (code) => code === quote.charCodeAt(0));
  const value = content.replaceAll("\r\n", "\n");
  const found = quote === "'" ? assignmentOf(head, close + 1, value) : expanding(head, close + 1, unescape(value));
  return chunk(text, start, endAfterQuote(text, close + 1), close, found);
}

function unescape(value: string): string {
  const withBreaks = value.replace(/\\[^\n]/g, (pair) => (pair === "\\n" ? "\n" : pair === "\\r" ? "\r" : pair));
  return withBreaks.replace(/\\([^$])/g, "$1");
}

function expanding(head: GoHead, valueEnd: number, value: string): Assignment {
  return assignmentOf(head, valueEnd, value, value.includes("$") ? expander(value) : undefined);
}

function expander(value: string): (lookup: Lookup) => string {
  return (lookup) =>
    value.replace(REFERENCE, (match, backslash: string, name: string) => {
      if (backslash) return match.slice(1);
      return name ? (lookup(name) ?? "") : match;
    });
}

export const go: Loader = {
  ...USUAL_TRAITS,
  id: "go",
  name: "godotenv",
  version: "godotenv 1.5.1",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "above",
  skipsBom: false,
  misreads: ["\r"],
  invalidUtf8: "garbles",
  needsUpperCaseReferences: true,
};
