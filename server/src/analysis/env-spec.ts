// Values that are written in @env-spec's own syntax, which no loader's model reads.
import { contentOf, type Setting } from "../syntax/statements";

const CALL = /^[a-z]\w*\([^]*\)$/i;
const BRACKETED = /^(?:\[[^]*\]|\{[^]*\})$/;
const JSON_KEY = /"\s*:/;

/** A function call, or text in triple quotes. */
export function isCallOrFenced(setting: Setting): boolean {
  if (setting.quote !== "") return setting.quote.length === 3;
  return setting.text.includes("(") && CALL.test(contentOf(setting));
}

/** `undefined`, `[a, b]` or `{a=1}`. A JSON object is none. */
export function isLiteral(setting: Setting): boolean {
  const content = setting.quote === "" ? contentOf(setting) : "";
  return content === "undefined" || (BRACKETED.test(content) && !JSON_KEY.test(content));
}
