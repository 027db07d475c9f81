// The parts that patterns are made of.
const r = String.raw;

export const STRINGS = r`"(?:\\.|[^"\\\n]){0,2000}"|'(?:\\.|[^'\\\n]){0,2000}'`;
export const LINE_COMMENT = "//.*";
/** Not the `/*` of a glob, as in `image/*`. */
const BLOCK_COMMENT = r`(?<![\w[/.*])/\*[^]*?\*/`;
export const SLASH_COMMENTS = `${LINE_COMMENT}|${BLOCK_COMMENT}`;
/** Only at the start of a word, so not in `$#` or `a#b`. */
export const HASH_COMMENT = r`(?<![^\s;(])#.*`;
export const XML_COMMENT = "<!--[^]*?-->";

export const UPPER_CASE_NAME = r`[A-Z_][A-Z\d_]*`;
const ANY_NAME = r`[A-Za-z_][\w.-]*`;

const QUOTE = "[\"'`]";
const JOINING_OPERATOR = r`\s*(?:[+%]|\.\s*\$|\.\.|<>)`;
/** The closing quote may be missing, as it is while typing. */
const END_OF_NAME = r`${QUOTE}(?!${JOINING_OPERATOR})|[)\]]|$`;

/** Matches comments (as group 1) and strings, so that a `//` in a string is not taken for a comment. */
export function lexer(comments: string, strings: string = STRINGS): RegExp {
  return new RegExp(`(${comments})|${strings}`, "gm");
}

export function pattern(source: string): RegExp {
  return new RegExp(source, "dgm");
}

/** `head`, then the key in quotes. A name that is joined to something is no read. */
export function quoted(head: string, name: string = ANY_NAME): RegExp {
  return pattern(r`(?:${head})\s*${QUOTE}(?<key>${name})(?=${END_OF_NAME})`);
}

export function called(names: string): RegExp {
  return quoted(r`(?:${names})\s*\(`);
}
