// The type and the default that the text around a quoted key suggests.
import { detached } from "../../../collections";
import type { ValueType } from "../../../values/types";
import type { LocalReference } from "../../../references/key-reference";

const r = String.raw;
const CONTEXT = 120;

/** Not the first operand of `60 * 1000`. */
const NUMBER = r`-?\d[\d_.]*\b(?![\d.]|\s*[-+*/]\s*\d)`;
const BOOLEAN = r`(?:[tT]rue|[fF]alse)\b`;
const LITERAL = r`(${NUMBER}|${BOOLEAN}|"[^"\n]*"|'[^'\n]*')`;
const CALL_START = r`[\w$.:]+[([]?\s*["']?$`;
const CALL_END = r`^["'\`]?\s*[)\]]?!*`;
/** The same, after further arguments. */
const LONGER_CALL_END = r`^["'][^)\]\n]{0,30}[)\]][?!]*`;
const OR_ELSE = r`(?:\?\?|\|\||\?:|or|orelse)`;

const convertedBy = (functions: string, cast: string): RegExp =>
  new RegExp(r`(?:\b(?:${functions})\(|\(${cast}\) ?)${CALL_START}`);

const TYPES_BEFORE: readonly (readonly [RegExp, ValueType])[] = [
  [convertedBy(r`parseInt|[iI]nt|Integer|atoi|stoi|int\.[pP]arse|to_integer`, "int"), "integer"],
  [/\bparseEnvVarInt\(\s*["']$/, "integer"],
  [convertedBy("parseFloat|[fF]loat|parseDouble|atof|stod|to_float", "float"), "number"],
  [convertedBy(r`parseBoolean|bool\.[pP]arse`, "bool"), "boolean"],
];

const TYPES_AFTER: readonly (readonly [RegExp, ValueType])[] = [
  [new RegExp(r`${LONGER_CALL_END}\.(?:to_i|toInt)\b`), "integer"],
  [new RegExp(r`${CALL_END}\s*[!=]==?\s*["'](?:true|false)["']`), "boolean"],
];

const FALLBACKS: readonly RegExp[] = [
  new RegExp(r`${CALL_END}\s*${OR_ELSE}\s*${LITERAL}`),
  // A second argument.
  new RegExp(r`^["']\s*,\s*(?:default(?:Value)?\s*[=:]\s*)?${LITERAL}\s*[,)]`),
  // Ruby's block.
  new RegExp(r`^["']\)\s*\{\s*${LITERAL}`),
];

export function withNearbyDetails(text: string, read: LocalReference): LocalReference {
  const before = text.slice(Math.max(0, read.start - CONTEXT), read.start);
  const after = text.slice(read.end, read.end + CONTEXT);
  const typed = TYPES_BEFORE.find(([each]) => each.test(before)) ?? TYPES_AFTER.find(([each]) => each.test(after));
  const literal = FALLBACKS.map((each) => each.exec(after)?.[1]).find(Boolean);
  return { ...read, type: typed?.[1], fallback: literal && detached(literal.replace(/^(["'])(.*)\1$/, "$2")) };
}
