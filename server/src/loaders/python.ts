import {
  afterLineBreak,
  endOfLine,
  EQUALS,
  HASH,
  isLineBreak,
  skipBack,
  skipWhile,
  startOfNextLine,
  withLineFeeds,
  type CharTest,
} from "../syntax/characters";
import { evaluateInOrder } from "./evaluation";
import { chunk, type Chunk, type Loader, type Lookup } from "./loader";
import { C_ESCAPES, closingCandidates, isWhiteSpace } from "./scanning";
import { USUAL_TRAITS } from "./traits";

export const isPythonSpace: CharTest = (code) => isWhiteSpace(code) || (code >= 0x1c && code <= 0x1f);
const isInlineSpace: CharTest = (code) => isPythonSpace(code) && !isLineBreak(code);
const isKeyChar: CharTest = (code) => code !== EQUALS && code !== HASH && !isPythonSpace(code);

interface Part {
  readonly text: string | null;
  readonly end: number;
  readonly lastSeen: number;
}

/** What the releases read differently. */
interface Grammar {
  /** Whether `\\` is one escape, so that a quote after it closes the value. */
  readonly pairsBackslashes: boolean;
  /** Whether `A= # note` is empty, and not the text `# note`. */
  readonly endsEmptyValueAtComment: boolean;
}

/** Where a line does not parse, python-dotenv logs a warning and goes on after the line that it had reached. */
function scan(text: string, start: number, grammar: Grammar): Chunk {
  let keyStart = skipWhile(text, start, isInlineSpace);
  if (text.startsWith("export", keyStart) && isInlineSpace(text.charCodeAt(keyStart + 6))) {
    keyStart = skipWhile(text, keyStart + 6, isInlineSpace);
  }
  const key = scanKey(text, keyStart);
  if (!key.text) return chunk(text, start, startOfNextLine(text, keyStart), key.lastSeen);

  const separator = skipWhile(text, key.end, isInlineSpace);
  const hasValue = text.charCodeAt(separator) === EQUALS;
  const valueStart = hasValue ? skipWhile(text, separator + 1, isInlineSpace) : separator;
  const isComment = grammar.endsEmptyValueAtComment && valueStart > separator + 1 && text[valueStart] === "#";
  const part =
    hasValue && !isComment
      ? scanValue(text, valueStart, grammar)
      : { text: hasValue ? "" : null, end: valueStart, lastSeen: valueStart };
  const rest = skipWhile(text, part.end, isInlineSpace);
  const lineEnd = endOfLine(text, rest);
  const end = afterLineBreak(text, lineEnd);
  if (rest < lineEnd && text.charCodeAt(rest) !== HASH) return chunk(text, start, end, part.lastSeen);
  const value = part.text;
  const expand = value?.includes("${") ? expander(value) : undefined;
  return chunk(text, start, end, part.lastSeen, {
    key: key.text,
    keyStart,
    valueStart,
    valueEnd: part.end,
    value,
    expand,
  });
}

function scanKey(text: string, start: number): Part {
  if (text[start] !== "'") {
    const end = skipWhile(text, start, isKeyChar);
    return { text: text.slice(start, end), end, lastSeen: end };
  }
  const close = text.indexOf("'", start + 1);
  if (close === -1) return { text: null, end: start, lastSeen: text.length };
  return { text: withLineFeeds(text.slice(start + 1, close)), end: close + 1, lastSeen: close };
}

/** The first quote that no backslash escapes. */
function unescapedQuote(text: string, open: number): { candidates: number[]; lastSeen: number } {
  let at = open + 1;
  while (at < text.length && text[at] !== text[open]) at += text[at] === "\\" ? 2 : 1;
  return at < text.length ? { candidates: [at], lastSeen: at } : { candidates: [], lastSeen: text.length };
}

function scanValue(text: string, start: number, { pairsBackslashes }: Grammar): Part {
  const quote = text[start];
  if (quote === '"' || quote === "'") {
    const { candidates, lastSeen } = pairsBackslashes ? unescapedQuote(text, start) : closingCandidates(text, start);
    const close = candidates[0];
    if (close === undefined) return { text: null, end: start, lastSeen };
    const escapes = quote === '"' ? /\\([\\'"abfnrtv])/g : /\\([\\'])/g;
    const content = withLineFeeds(text.slice(start + 1, close));
    return { text: content.replace(escapes, (_, char: string) => C_ESCAPES[char] ?? char), end: close + 1, lastSeen };
  }
  const lineEnd = endOfLine(text, start);
  let comment = start + 1;
  while (comment < lineEnd && !(text.charCodeAt(comment) === HASH && isPythonSpace(text.charCodeAt(comment - 1))))
    comment++;
  const end = skipBack(text, Math.min(comment, lineEnd), isPythonSpace, start);
  return { text: text.slice(start, end), end, lastSeen: lineEnd };
}

/** Knows `${NAME}` and `${NAME:-default}`, in any quotes, with no nesting and no way to escape them. */
function expander(value: string): (lookup: Lookup) => string {
  return (lookup) => {
    let result = "";
    let copied = 0;
    let close = -1;
    for (let open = value.indexOf("${"); open !== -1; open = value.indexOf("${", Math.max(open + 2, copied))) {
      if (close < open) close = value.indexOf("}", open);
      if (close === -1) break;
      const body = value.slice(open + 2, close);
      const colon = body.indexOf(":");
      if (colon !== -1 && body[colon + 1] !== "-") continue;
      const found = colon === -1 ? lookup(body) : (lookup(body.slice(0, colon)) ?? body.slice(colon + 2));
      result += value.slice(copied, open) + (found ?? "");
      copied = close + 1;
    }
    return result + value.slice(copied);
  };
}

export const python: Loader = {
  ...USUAL_TRAITS,
  id: "python",
  name: "python-dotenv",
  version: "python-dotenv 1.2.4",
  scan: (text, start) => scan(text, start, { pairsBackslashes: true, endsEmptyValueAtComment: true }),
  evaluate: evaluateInOrder({ environment: "wins", nullIsEmpty: true }),
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "rejects",
  needsBraces: true,
};

export const python123: Loader = {
  ...python,
  id: "python@1.2.3",
  version: "python-dotenv 1.2.3",
  scan: (text, start) => scan(text, start, { pairsBackslashes: true, endsEmptyValueAtComment: false }),
};

export const python122: Loader = {
  ...python,
  id: "python@1.2.2",
  version: "python-dotenv 0.21 to 1.2.2",
  scan: (text, start) => scan(text, start, { pairsBackslashes: false, endsEmptyValueAtComment: false }),
  skipsBom: false,
};
