// Python's `int()`, `float()` and `json.loads()`.
import { unicodePattern } from "../../../syntax/unicode";
import * as checks from "../common/checks";

/** Any script's digits, with single underscores between them. */
const DIGITS = String.raw`\p{Nd}+(?:_\p{Nd}+)*`;
const WHOLE = unicodePattern(`^[+-]?${DIGITS}$`);
const DECIMAL = unicodePattern(
  String.raw`^[+-]?(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?$`,
  "i",
);

export function isInt(value: string): boolean {
  return WHOLE().test(value.trim());
}

export function isFloat(value: string): boolean {
  return DECIMAL().test(value.trim()) || checks.isFloat(value.trim());
}

/** Undefined if it is not JSON. */
export function parsedJson(value: string): unknown {
  // Python also takes these words.
  return checks.parsedJson(value.replace(/NaN|Infinity/g, "0"));
}

export const INT = checks.integerText(isInt);
export const FLOAT = checks.numberText(isFloat);
export const JSON_TEXT = checks.textCheck("JSON", (value) => parsedJson(value) !== undefined, "JSON");
