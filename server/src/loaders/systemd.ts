import { endOfLine, isSpaceOrTab, skipBack, skipRun, skipWhile, startOfNextLine } from "../syntax/characters";
import { unicodePattern } from "../syntax/unicode";
import { evaluateInOrder } from "./evaluation";
import { chunk, rejected, type Assignment, type Chunk, type Loader } from "./loader";
import { findBefore } from "./scanning";
import { USUAL_TRAITS } from "./traits";
import { isVariableName } from "./variable-name";

const PLAIN_RUN = /[^\\\r\n]*/y;
const DOUBLE_QUOTED_RUN = /[^\\"]*/y;
const NONCHARACTER = unicodePattern(String.raw`\p{Noncharacter_Code_Point}`);

interface Part {
  readonly value: string;
  readonly end: number;
}

function scan(text: string, start: number): Chunk {
  const { found, stop } = readStatement(text, skipWhile(text, start, isSpaceOrTab));
  // It takes CR and LF for a line break each, but an empty line changes nothing.
  const end = startOfNextLine(text, stop);
  if (text.slice(start, end).includes("\0")) return rejected(text, start, end, stop, "it holds a NUL character");
  if (found && NONCHARACTER().test(found.key + (found.value ?? "")))
    return rejected(text, start, end, stop, "it holds a code point that is not a character");
  return chunk(text, start, end, stop, found && isVariableName(found.key) ? found : undefined);
}

function readStatement(text: string, keyStart: number): { found?: Assignment; stop: number } {
  // A comment too goes on after a backslash at the end of its line.
  if (text[keyStart] === "#" || text[keyStart] === ";") return { stop: endOfLine(text, readPlain(text, keyStart).end) };
  const lineEnd = endOfLine(text, keyStart);
  const equals = findBefore(text, "=", keyStart + 1, lineEnd);
  if (equals === lineEnd) return { stop: lineEnd };
  const key = text.slice(keyStart, skipBack(text, equals, isSpaceOrTab, keyStart));
  const valueStart = skipWhile(text, equals + 1, isSpaceOrTab);
  const { value, end } = readValue(text, valueStart);
  return { found: { key, keyStart, valueStart, valueEnd: end, value }, stop: endOfLine(text, end) };
}

/** Quoted parts are joined without the space between them. Once plain text has begun, quotes are plain too. */
function readValue(text: string, start: number): Part {
  let value = "";
  let end = start;
  let at = start;
  while (text[at] === '"' || text[at] === "'") {
    const part = text[at] === '"' ? readDoubleQuoted(text, at + 1) : readSingleQuoted(text, at + 1);
    value += part.value;
    end = part.end;
    at = skipWhile(text, end, isSpaceOrTab);
  }
  const rest = readPlain(text, at);
  return { value: value + rest.value, end: rest.end > at ? rest.end : end };
}

function readSingleQuoted(text: string, from: number): Part {
  const close = findBefore(text, "'", from, text.length);
  return { value: text.slice(from, close), end: Math.min(close + 1, text.length) };
}

function readDoubleQuoted(text: string, from: number): Part {
  let value = "";
  for (let at = from; ;) {
    const stop = skipRun(text, at, DOUBLE_QUOTED_RUN);
    value += text.slice(at, stop);
    const escaped = text[stop] === "\\" ? text[stop + 1] : undefined;
    if (escaped === undefined) return { value, end: Math.min(stop + 1, text.length) };
    if ('"\\`$'.includes(escaped)) value += escaped;
    else if (escaped !== "\n") value += `\\${escaped}`;
    at = stop + 2;
  }
}

function readPlain(text: string, from: number): Part {
  let value = "";
  for (let at = from; ;) {
    const stop = skipRun(text, at, PLAIN_RUN);
    if (text[stop] !== "\\") {
      const end = skipBack(text, stop, isSpaceOrTab, at);
      return { value: value + text.slice(at, end), end };
    }
    const escaped = text.charAt(stop + 1);
    value += text.slice(at, stop) + (escaped === "\n" || escaped === "\r" ? "" : escaped);
    at = stop + 1 + escaped.length;
  }
}

export const systemd: Loader = {
  ...USUAL_TRAITS,
  id: "systemd",
  name: "systemd",
  version: "systemd 252 (EnvironmentFile=)",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  skipsBom: false,
  misreads: [],
  invalidUtf8: "rejects",
};
