import type { TextDocument } from "vscode-languageserver-textdocument";
import { endOfLine } from "../syntax/characters";
import type { Span } from "../syntax/edits";
import type { ValueType } from "../values/types";
import type { Range } from "../document/document";
import { destructuredFrom } from "./destructuring";
import type { Language } from "./languages";

/** A place where code reads a key. Its span covers the name. */
export interface Read extends Span {
  readonly key: string;
  /** `const { KEY } = process.env`, where the name is a local variable too. */
  readonly isShorthand: boolean;
  readonly type: ValueType | undefined;
  readonly fallback: string | undefined;
}

export function rangeOfRead(document: TextDocument, read: Read): Range {
  return { start: document.positionAt(read.start), end: document.positionAt(read.end) };
}

const CONTEXT = 120;
const LITERAL = String.raw`(-?\d[\d_.]*\b(?![\d.]|\s*[-+*/]\s*\d)|true\b|false\b|True\b|False\b|"[^"\n]*"|'[^'\n]*')`;
const CALL_END = String.raw`^["'\`]?\s*[)\]]?!?`;

/** Tested on the text before the key. */
const TYPES_BEFORE: readonly (readonly [RegExp, ValueType])[] = [
  [
    /(?:\b(?:parseInt|int|Integer|intval|atoi|stoi|Atoi|ParseInt|int\.Parse|to_integer)\(|\(int\) ?)[\w$.:]+[([]?\s*["']?$/,
    "integer",
  ],
  [/(?:\benv\.int|\bparseEnvVarInt)\(\s*["']$/, "integer"],
  [
    /(?:\b(?:Number|parseFloat|float|ParseFloat|parseDouble)\(|\(float\) ?)[\w$.:]+[([]?\s*["']?$|\benv\.float\(\s*["']$/,
    "number",
  ],
  [/(?:\b(?:ParseBool|parseBoolean|bool\.Parse)\(|\(bool\) ?)[\w$.:]+[([]?\s*["']?$|\benv\.bool\(\s*["']$/, "boolean"],
  [/\benv\.list\(\s*["']$/, "list"],
  [/\bJSON\.parse\([\w.]+\[?["']?$|\benv\.json\(\s*["']$/, "JSON"],
  [/\bnew URL\([\w.]+\[?["']?$|\benv\.(?:url|db|db_url)\(\s*["']$/, "URL"],
];

/** Tested on the text after the key. */
const TYPES_AFTER: readonly (readonly [RegExp, ValueType])[] = [
  [/^["'][^)\]\n]{0,30}[)\]]\??\.(?:to_i|toInt)\b/, "integer"],
  [new RegExp(String.raw`${CALL_END}\s*[!=]==?\s*["'](?:true|false)["']`), "boolean"],
];

const FALLBACKS: readonly RegExp[] = [
  new RegExp(String.raw`${CALL_END}\s*(?:\?\?|\|\||\?:|or|orelse)\s*${LITERAL}`),
  new RegExp(String.raw`^["']\s*,\s*(?:default\s*=\s*)?${LITERAL}\s*[,)]`),
  new RegExp(String.raw`^["']\)\s*(?:\{\s*|\.unwrap_or(?:_else)?\((?:\|_\|\s*)?)${LITERAL}`),
  /^[^\n`]{0,40}\b(?:envDefault|default):("[^"\n]*")/,
  /^:?-([^}$\n]+)\}/,
];
const WHOLE_LITERAL = new RegExp(`^${LITERAL}$`);

/** In the order of the text. Reads in comments do not count. */
export function findReads(language: Language, text: string): Read[] {
  if (!text.includes(language.clue ?? "")) return [];
  const reads = [
    ...language.reads.flatMap((pattern) => directReads(pattern, text)),
    ...destructuredReads(language, text),
  ];
  if (reads.length === 0) return reads;
  reads.sort((a, b) => a.start - b.start);
  return withAssignments(language, text, outsideComments(language, text, reads));
}

function directReads(pattern: RegExp, text: string): Read[] {
  return [...text.matchAll(pattern)].map((match) => {
    const [start = 0, end = 0] = match.indices?.[1] ?? [];
    const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(end, end + CONTEXT)];
    const type = (TYPES_BEFORE.find(([each]) => each.test(before)) ??
      TYPES_AFTER.find(([each]) => each.test(after)))?.[1];
    // After `f(process.env.KEY)`, a default is for what `f` returns.
    const isArgument = after.startsWith(")") && type === undefined;
    const fallback = isArgument ? undefined : FALLBACKS.map((each) => each.exec(after)?.[1]).find(Boolean);
    return { ...plainRead(text, start, end), type, fallback: unquoted(fallback) };
  });
}

function destructuredReads({ destructuring }: Language, text: string): Read[] {
  if (!destructuring || !/=\s*[\w.?]+\.env\b(?!\??[.[])/.test(text)) return [];
  return destructuredFrom(text, destructuring).map(({ start, end, isShorthand, initialiser }) => ({
    ...plainRead(text, start, end),
    isShorthand,
    fallback: unquoted(WHOLE_LITERAL.exec(initialiser)?.[1]),
  }));
}

function plainRead(text: string, start: number, end: number): Read {
  return {
    key: detached(text.slice(start, end)),
    start,
    end,
    isShorthand: false,
    type: undefined,
    fallback: undefined,
  };
}

function outsideComments({ lexer }: Language, text: string, sorted: readonly Read[]): Read[] {
  const tokens = text.matchAll(lexer);
  let token = tokens.next().value;
  return sorted.filter((read) => {
    while (token && token.index + token[0].length <= read.start) token = tokens.next().value;
    return !(token?.[1] !== undefined && token.index <= read.start);
  });
}

/**
 * A variable that a script always sets before it reads it is the script's own. Any other is the environment's, and
 * its assignments count too, or a rename would split one variable into two.
 */
function withAssignments(language: Language, text: string, reads: Read[]): Read[] {
  if (!language.assignments) return reads;
  const firstRead = new Map(reads.toReversed().map(({ key, start }) => [key, start]));
  const own = new Set<string>();
  const assigned = [...text.matchAll(language.assignments)].map((match) => {
    const [start = 0, end = 0] = match.indices?.[1] ?? match.indices?.[2] ?? [];
    const read = plainRead(text, start, end);
    if (match[1] !== undefined && (firstRead.get(read.key) ?? 0) > endOfLine(text, end)) own.add(read.key);
    return read;
  });
  const all = [...reads, ...outsideComments(language, text, assigned).filter(({ key }) => firstRead.has(key))];
  return all.filter(({ key }) => !own.has(key)).sort((a, b) => a.start - b.start);
}

function unquoted(literal: string | undefined): string | undefined {
  return literal === undefined ? undefined : detached(literal.replace(/^(["'])(.*)\1$/, "$2"));
}

/** A copy. V8 keeps the whole file alive for as long as a slice of it is. */
export function detached(slice: string): string {
  return `${slice} `.trimEnd().slice(0, slice.length);
}
