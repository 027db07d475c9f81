// Python's `int()`, `float()` and `json.loads()`.
import { unicodePattern } from "../../../syntax/unicode";
import { type Expectation, expecting, NOT_A_NUMBER, NOT_AN_INTEGER } from "../common/expectation";

const DIGITS = String.raw`\p{Nd}+(?:_\p{Nd}+)*`;
const WHOLE = unicodePattern(`^[+-]?${DIGITS}$`);
const DECIMAL = unicodePattern(
  String.raw`^[+-]?(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?$`,
  "i",
);
const NOT_FINITE = /^[+-]?(?:inf|infinity|nan)$/i;

export function isInt(value: string): boolean {
  return WHOLE().test(value.trim());
}

export function isFloat(value: string): boolean {
  return DECIMAL().test(value.trim()) || NOT_FINITE.test(value.trim());
}

/** Undefined if it is not JSON. */
export function parsedJson(value: string): unknown {
  try {
    // Python also takes these words.
    return JSON.parse(value.replace(/NaN|Infinity/g, "0"));
  } catch {
    return undefined;
  }
}

export const INT: Expectation = expecting("integer", NOT_AN_INTEGER, isInt);
export const FLOAT: Expectation = expecting("number", NOT_A_NUMBER, isFloat);
export const JSON_TEXT: Expectation = expecting(
  "JSON",
  { expected: "JSON", about: "other" },
  (value) => parsedJson(value) !== undefined,
);
