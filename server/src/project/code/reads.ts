import type { Span } from "../../syntax/edits";
import type { ValueType } from "../../values/types";
import type { Language } from "./languages";

/** A place where code reads a key. Its span covers the name. */
export interface Read extends Span {
  readonly key: string;
  /** `const { KEY } = process.env`, where the name is a local variable too. */
  readonly isShorthand: boolean;
  readonly type: ValueType | undefined;
  readonly fallback: string | undefined;
}

const CONTEXT = 120;
const LITERAL = String.raw`(-?\d[\d_.]*\b|true\b|false\b|True\b|False\b|"[^"\n]*"|'[^'\n]*')`;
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
const DESTRUCTURED = new RegExp(
  String.raw`(?:^|,)(?:\s|//.*|/\*.*?\*/)*["']?([A-Za-z_]\w*)["']?(\s*:\s*[\w$]+)?(?:\s*=\s*${LITERAL})?`,
  "dg",
);

/** In the order of the text. Reads in comments do not count. */
export function findReads(language: Language, text: string): Read[] {
  const reads = [
    ...language.reads.flatMap((pattern) => directReads(pattern, text)),
    ...destructuredReads(language, text),
  ];
  if (reads.length === 0) return reads;
  reads.sort((a, b) => a.start - b.start);
  return withoutLocals(language, text, outsideComments(language, text, reads));
}

function directReads(pattern: RegExp, text: string): Read[] {
  return [...text.matchAll(pattern)].map((match) => {
    const [start = 0, end = 0] = match.indices?.[1] ?? [];
    const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(end, end + CONTEXT)];
    const type = (TYPES_BEFORE.find(([each]) => each.test(before)) ??
      TYPES_AFTER.find(([each]) => each.test(after)))?.[1];
    const fallback = FALLBACKS.map((each) => each.exec(after)?.[1]).find(Boolean);
    return { key: detached(match[1] ?? ""), start, end, isShorthand: false, type, fallback: unquoted(fallback) };
  });
}

function destructuredReads({ destructuring }: Language, text: string): Read[] {
  if (!destructuring || !/=\s*(?:process\??|meta|import\.meta|Bun)\.env\b(?!\??[.[])/.test(text)) return [];
  return [...text.matchAll(destructuring)].flatMap((block) =>
    [...(block[1] ?? "").matchAll(DESTRUCTURED)].map((match) => {
      const key = detached(match[1] ?? "");
      const start = (block.indices?.[1]?.[0] ?? 0) + (match.indices?.[1]?.[0] ?? 0);
      return {
        key,
        start,
        end: start + key.length,
        isShorthand: !match[2],
        type: undefined,
        fallback: unquoted(match[3]),
      };
    }),
  );
}

function outsideComments({ lexer }: Language, text: string, sorted: readonly Read[]): Read[] {
  const tokens = text.matchAll(lexer);
  let token = tokens.next().value;
  return sorted.filter((read) => {
    while (token && token.index + token[0].length <= read.start) token = tokens.next().value;
    return !(token?.[1] !== undefined && token.index <= read.start);
  });
}

/** Once a script has set a variable, later uses read the script's own. */
function withoutLocals({ locals }: Language, text: string, reads: Read[]): Read[] {
  const setAt = new Map<string, number>();
  for (const match of locals ? text.matchAll(locals) : []) {
    const name = match[1] ?? match[2] ?? "";
    const lineEnd = text.indexOf("\n", match.index);
    if (!setAt.has(name)) setAt.set(name, lineEnd === -1 ? text.length : lineEnd);
  }
  return reads.filter((read) => read.start < (setAt.get(read.key) ?? Infinity));
}

function unquoted(literal: string | undefined): string | undefined {
  return literal === undefined ? undefined : detached(literal.replace(/^(["'])(.*)\1$/, "$2"));
}

/** A copy. V8 keeps the whole file alive for as long as a slice of it is. */
export function detached(slice: string): string {
  return `${slice} `.trimEnd().slice(0, slice.length);
}
