import { afterLineBreak, endOfLine, HASH, skipBack, skipWhile } from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, type Chunk, type Loader } from "./loader";
import { isPythonSpace } from "./python";
import { findBefore } from "./scanning";
import { USUAL_TRAITS } from "./traits";

/** All before the first `=` is the key, even `export`. There are no escapes, and no comments after a value. */
function scan(text: string, start: number): Chunk {
  const lineEnd = endOfLine(text, start);
  const end = afterLineBreak(text, lineEnd);
  const keyStart = skipWhile(text, start, isPythonSpace, lineEnd);
  const separator = findBefore(text, "=", keyStart, lineEnd);
  if (separator === lineEnd || text.charCodeAt(keyStart) === HASH) return chunk(text, start, end, lineEnd);
  const key = text.slice(keyStart, skipBack(text, separator, isPythonSpace, keyStart));
  const valueStart = skipWhile(text, separator + 1, isPythonSpace, lineEnd);
  const valueEnd = skipBack(text, lineEnd, isPythonSpace, valueStart);
  const value = unquoted(text.slice(valueStart, valueEnd));
  return chunk(text, start, end, lineEnd, { key, keyStart, valueStart, valueEnd, value });
}

function unquoted(raw: string): string {
  const quote = raw[0];
  const isQuoted = raw.length > 1 && (quote === '"' || quote === "'") && raw.endsWith(quote);
  return isQuoted ? raw.slice(1, -1) : raw;
}

export const decouple: Loader = {
  ...USUAL_TRAITS,
  id: "decouple",
  name: "python-decouple",
  version: "python-decouple 3.8",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: false,
  misreads: [],
  invalidUtf8: "rejects",
};
