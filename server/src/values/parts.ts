// Splits text into labelled parts. One scanner serves pairs, flags, headers, JSON, queries and lists, since values mix
// them, and are often half typed.
import type { Span } from "../syntax/edits";
import { isNumberOrPath } from "./forms";
import { isMaskedWhole, kindOfLabel, type LabelKind } from "./labels";

export interface Part extends Span {
  /** That of the nearest label, or else of the whole text. A `secret` part is one for certain. */
  readonly kind: LabelKind;
  /** It has a label in the text itself, or is a piece of a URL. */
  readonly isLabelled: boolean;
}

interface Label {
  readonly name: string;
  readonly kind: LabelKind;
  readonly valueStart: number;
  /** Its value may have spaces, as in a connection string. */
  readonly takesSpaces?: boolean;
  /** So may a header's, but in prose the same form starts a sentence. */
  readonly isHeader?: boolean;
}

/** With a quote that is escaped, as JSON has it inside double quotes, and an escaped line break. */
const GAP = /(?:[\s,;|&?"'`()[\]{}<>]|\\{1,3}["']|\\n){1,1000}/y;
const PIECE = /(?:\$\{\w+\}|&(?![\w.-]{1,60}=)|\\(?![\\"'n])|[^\s,;|&"'`()[\]{}<>\\]){1,1000}/y;
/** Up to its query, whose parameters are pairs like any others. */
const ADDRESS =
  /[a-z][a-z\d+.:-]{0,40}:\/\/(?:[^\s/@"']{0,300}@)?(?:(?!,\w{1,20}:\/\/|,\w{1,60}=)[^\s?#;"'`]){0,1000}/iy;
const PAIR = /(?:\$\{|-D|--?|[#@/])?([A-Za-z_][\w.-]{0,80})(\\{0,3}["']{1,2}\]?|\])?( {0,3})(=>|:[-=]?|=)( {0,3})/y;
/** A pair inside a path or another piece, as in npm's `//host/:_authToken=x`. */
const INNER_PAIR = /(?<![\w.-])([A-Za-z_][\w.-]{0,80})=/g;
const FLAG = /--?([A-Za-z][\w.-]{0,60})(?: +|$|(?=["',]))/y;
/** `${NAME-default}`. */
const DEFAULT = /\$\{(\w{1,80})-/y;
/** As in mysql's `-psesame` and curl's `-uadmin:sesame`, but not `-port` or `-password`. */
const GLUED_FLAG = /-(?:p(?!ort|ass|ath|ro|re)(?:=|(?=[^\s=]{4}))|u(?=\w+:))/y;
const XML_TAG = /(?<=<)([A-Za-z][\w.-]{0,60})>(?=[^<]{1,200}<\/)/y;
const SHORT_FLAGS: Readonly<Record<string, string>> = {
  p: "password",
  P: "password",
  a: "password",
  w: "password",
  k: "key",
  u: "user",
  U: "user",
};

const UP_TO_NEXT_PAIR = /[^;=\n]{1,100}; ?[\w ]{1,30}=/y;
/** In `{"name": "password", "value": "x"}` and its XML twin, the label of the value is itself a value. */
const NAME_AND_VALUE = /(?:name|key)[\\"]{0,2}[:=] ?[\\"]{0,2}([\w.-]{1,60})[\\",\s]{1,40}value[\\"]{0,2}[:=] ?/iy;

/** Values nest, so without a limit the search for their ends would take quadratic time. */
const LABEL_REACH = 300;
/** It may be escaped, or doubled as in CSV. */
const QUOTE = /""(?=\w)|\\{0,3}["']|`/y;
/** A separator ends a secret only where another pair follows, since a password may have one in it. */
const END_OF_PAIR = String.raw`[,;&|] ?\\?["']?[\w .-]{1,60}\\?["']?[=:]|[;,]$|\\{0,3}["'](?![\w!@#$%])|<\/|\n`;
const END_OF_WORD = new RegExp(String.raw`\s|\}(?!\w)|${END_OF_PAIR}`, "g");
const END_OF_WORDS = new RegExp(String.raw` -{1,2}[a-z]| \w{1,60}=|${END_OF_PAIR}`, "g");
const BRACKET_OR_STRING = /[[\]{}]|"[^"\n]{0,1000}"/g;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function pairAt(text: string, at: number): Label | undefined {
  const [whole, name = "", quote, , sign = "", space] = matchAt(PAIR, text, at) ?? [];
  if (whole === undefined) return undefined;
  const kind = kindOfLabel(name);
  // A bare colon also joins a host to its port, a user to a password, and the words of `key:generate`.
  if (sign === ":" && !quote && !space && (kind !== "secret" || name === "key")) return undefined;
  const isHeader = sign === ":" && !quote;
  const valueStart = at + whole.length;
  const isInConnectionString =
    /; ?$/.test(text.slice(Math.max(0, at - 2), at)) || matchAt(UP_TO_NEXT_PAIR, text, valueStart) !== null;
  return { name, kind, valueStart, isHeader, takesSpaces: isInConnectionString || /^(?:proxy-)?authori/i.test(name) };
}

function flagAt(text: string, at: number): Label | undefined {
  const [whole, written = ""] = matchAt(FLAG, text, at) ?? [];
  if (whole === undefined) return undefined;
  // In a list of arguments, the value is the next string.
  const valueStart = at + whole.length + (matchAt(/\\?["'], ?/y, text, at + whole.length)?.[0].length ?? 0);
  const [value = ""] = matchAt(/\S{0,300}/y, text, valueStart) ?? [];
  // `-p` is also a port, or a switch before a path.
  const takesNoSecret = /^--?[a-z]/i.test(value) || (written.length === 1 && isNumberOrPath(value));
  const name = takesNoSecret ? "" : (SHORT_FLAGS[written] ?? written);
  return { name, kind: kindOfLabel(name), valueStart };
}

function gluedFlagAt(text: string, at: number): Label | undefined {
  const [whole] = matchAt(GLUED_FLAG, text, at) ?? [];
  if (whole === undefined) return undefined;
  const name = SHORT_FLAGS[whole.charAt(1)] ?? "";
  const valueStart = at + whole.length;
  const [value = ""] = matchAt(/\S{0,300}/y, text, valueStart) ?? [];
  return whole.endsWith("=") && isNumberOrPath(value) ? undefined : { name, kind: kindOfLabel(name), valueStart };
}

function labelAt(text: string, at: number): Label | undefined {
  const [whole, name = ""] =
    matchAt(DEFAULT, text, at) ?? matchAt(XML_TAG, text, at) ?? matchAt(NAME_AND_VALUE, text, at) ?? [];
  if (whole !== undefined) return { name, kind: kindOfLabel(name), valueStart: at + whole.length };
  if (text[at] !== "-") return pairAt(text, at);
  return gluedFlagAt(text, at) ?? pairAt(text, at) ?? flagAt(text, at);
}

/** A piece ends where the label of a secret starts. */
function lengthOfPiece(piece: string): number {
  for (const { index, 1: name = "" } of piece.includes("=") ? piece.matchAll(INNER_PAIR) : [])
    if (index > 0 && kindOfLabel(name) === "secret") return index;
  return piece.length;
}

function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  for (let at = start, match; (match = matchAt(BRACKET_OR_STRING, text, at)); at = BRACKET_OR_STRING.lastIndex) {
    if (match[0].length === 1) depth += "[{".includes(match[0]) ? 1 : -1;
    if (depth === 0) return BRACKET_OR_STRING.lastIndex;
  }
  return text.length;
}

function endOfQuoted(text: string, start: number, quote: string): number {
  let at = text.indexOf(quote, start + quote.length);
  while (at !== -1 && text[at - 1] === "\\") at = text.indexOf(quote, at + 1);
  return at === -1 ? text.length : at + quote.length;
}

/** What is not closed runs to the end. */
function endOfValue(text: string, valueStart: number, takesSpaces: boolean): number {
  const quote = matchAt(QUOTE, text, valueStart)?.[0];
  if (quote) return endOfQuoted(text, valueStart, quote);
  if (/[[{]/.test(text.charAt(valueStart))) return endOfBrackets(text, valueStart);
  const afterReference = valueStart + (matchAt(/\$\{\w+\}/y, text, valueStart)?.[0].length ?? 0);
  return matchAt(takesSpaces ? END_OF_WORDS : END_OF_WORD, text, afterReference)?.index ?? text.length;
}

/** `kind` is that of the text's own label. */
export function partsOf(text: string, kind: LabelKind, isProse: boolean): Part[] {
  const parts: Part[] = [];
  let current: LabelKind | undefined;
  // Where the value of the current label ends.
  let currentEnd = 0;
  for (let at = 0; at < text.length;) {
    const gap = matchAt(GAP, text, at);
    const address = gap ? null : matchAt(ADDRESS, text, at);
    const label = gap || address ? undefined : labelAt(text, at);
    const takesSpaces = label?.takesSpaces === true || (label?.isHeader === true && !isProse);
    if (label?.kind === "secret") {
      const start = label.valueStart;
      const end = endOfValue(text, start, takesSpaces);
      const value = text.slice(start, end).replace(/^\\{0,3}["']|["']$/g, "");
      parts.push({ start, end, kind: isMaskedWhole(label.name, value) ? "secret" : "plain", isLabelled: true });
      at = end;
    } else if (label) {
      at = label.valueStart;
      current = label.kind;
      currentEnd = at + endOfValue(text.slice(at, at + LABEL_REACH), 0, takesSpaces);
    } else {
      const end = at + lengthOfPiece((gap ?? address ?? matchAt(PIECE, text, at))?.[0] ?? " ");
      const own = at < currentEnd ? current : undefined;
      if (address) parts.push({ start: at, end, kind: "plain", isLabelled: true });
      else if (!gap) parts.push({ start: at, end, kind: own ?? kind, isLabelled: own !== undefined });
      at = end;
    }
  }
  return parts;
}
