import { skipWhile } from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, rejected, type Chunk, type Loader } from "./loader";
import { afterLineFeed, findBefore, findLineFeed, isWhiteSpace, REASONS } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const MAX_LINE_BYTES = 65_535;

/** Everything after the first `=` is the value, exactly as written. */
function scan(text: string, start: number): Chunk {
  const lineFeed = findLineFeed(text, start);
  const end = afterLineFeed(text, start);
  if (isTooLong(text.slice(start, lineFeed)))
    return rejected(text, start, end, lineFeed, "a line is longer than 64 KB");
  const valueEnd = lineFeed > start && text[lineFeed - 1] === "\r" ? lineFeed - 1 : lineFeed;
  const keyStart = skipWhile(text, start, isWhiteSpace, valueEnd);
  if (keyStart === valueEnd || text[keyStart] === "#") return chunk(text, start, end, lineFeed);
  const equals = findBefore(text, "=", keyStart, valueEnd);
  const key = text.slice(keyStart, equals);
  if (key === "") return rejected(text, start, end, lineFeed, REASONS.emptyKey);
  if (/[ \t]/.test(key)) {
    const reason = /^export\s/.test(key) ? "it does not know `export`" : REASONS.spaceInKey;
    return rejected(text, start, end, lineFeed, reason);
  }
  // A key alone takes its value from the environment.
  if (equals === valueEnd) return chunk(text, start, end, lineFeed);
  const valueStart = equals + 1;
  return chunk(text, start, end, lineFeed, {
    key,
    keyStart,
    valueStart,
    valueEnd,
    value: text.slice(valueStart, valueEnd),
  });
}

function isTooLong(line: string): boolean {
  return line.length * 3 > MAX_LINE_BYTES && new TextEncoder().encode(line).length > MAX_LINE_BYTES;
}

export const docker: Loader = {
  ...USUAL_TRAITS,
  id: "docker",
  name: "Docker",
  version: "Docker CLI 28.2 (docker run --env-file)",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: true,
  misreads: ["\r"],
  invalidUtf8: "rejects",
  inheritsBareKeys: true,
};
