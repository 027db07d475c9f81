import { KEY_RUN } from "../syntax/characters";
import { cutAtNul, evaluateInOrder } from "./evaluation";
import { scanLenientLine, type Dialect } from "./lenient-line";
import { chunk, type Chunk, type Loader } from "./loader";
import { isJavaScriptSpace } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const DIALECT: Dialect = { isSpace: isJavaScriptSpace, key: KEY_RUN, quotes: "\"'`", allowsBareKey: false };

function scan(text: string, start: number): Chunk {
  const { end, lastSeen, match } = scanLenientLine(text, start, DIALECT);
  if (!match || match.key === "__proto__") return chunk(text, start, end, lastSeen);
  const { key, keyStart, valueStart, valueEnd, raw = "" } = match;
  return chunk(text, start, end, lastSeen, { key, keyStart, valueStart, valueEnd, value: cutAtNul(unquote(raw)) });
}

function unquote(raw: string): string {
  const quote = raw.charAt(0);
  const isQuoted = raw.length > 1 && DIALECT.quotes.includes(quote) && raw.endsWith(quote);
  const value = isQuoted ? raw.slice(1, -1) : raw;
  return quote === '"' && value.includes("\\") ? value.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : value;
}

export const dotenv: Loader = {
  ...USUAL_TRAITS,
  id: "dotenv",
  version: "dotenv 18.0",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "replaces",
};
