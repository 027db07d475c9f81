// Models `Env.read_env` with its default options.
import { afterLineBreak, EQUALS, isLineBreak, isWordChar, skipWhile, type CharTest } from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, LoadError, type Chunk, type Loader } from "./loader";
import { USUAL_TRAITS } from "./traits";

const EXPORT = "export ";
const HOLDS_NUL = new LoadError("crashes", "a value holds a NUL character");
/** Where Python's `splitlines` cuts, besides CR and LF. */
const RARE_LINE_BREAKS = new Set([0x0b, 0x0c, 0x1c, 0x1d, 0x1e, 0x85, 0x2028, 0x2029]);

const isInLine: CharTest = (code) => !isLineBreak(code) && !RARE_LINE_BREAKS.has(code);

/** A line that is not exactly `KEY=` and a value is logged and passed over. The value runs to the end of the line. */
function scan(text: string, start: number): Chunk {
  const lineEnd = skipWhile(text, start, isInLine);
  const end = afterLineBreak(text, lineEnd);
  const keyStart = text.startsWith(EXPORT, start) ? start + EXPORT.length : start;
  const keyEnd = skipWhile(text, keyStart, isWordChar);
  if (keyEnd === keyStart || text.charCodeAt(keyEnd) !== EQUALS) return chunk(text, start, end, lineEnd);
  const value = unquoted(text.slice(keyEnd + 1, lineEnd));
  return chunk(text, start, end, lineEnd, {
    key: text.slice(keyStart, keyEnd),
    keyStart,
    valueStart: keyEnd + 1,
    valueEnd: lineEnd,
    value,
    expand: value.includes("\0") ? crash : undefined,
  });
}

/** Takes off single quotes and then double ones. In those, only `\n`, `\r` and `\t` keep their backslash. */
function unquoted(raw: string): string {
  const value = inside(raw, "'") ?? raw;
  return inside(value, '"')?.replace(/\\([^nrt])/g, "$1") ?? value;
}

function inside(text: string, quote: string): string | undefined {
  return text.length > 1 && text.startsWith(quote) && text.endsWith(quote) ? text.slice(1, -1) : undefined;
}

function crash(): never {
  throw HOLDS_NUL;
}

export const djangoEnviron: Loader = {
  ...USUAL_TRAITS,
  id: "django-environ",
  name: "django-environ",
  version: "django-environ after 0.11.2",
  scan,
  evaluate: evaluateInOrder({ environment: "unseen" }),
  references: "none",
  takesLeadingDollarForName: true,
  skipsBom: false,
  misreads: [],
  invalidUtf8: "rejects",
};
