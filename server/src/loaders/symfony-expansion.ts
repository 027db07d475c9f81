import { withCommandsMarked } from "./command-marks";
import { LoadError, type Lookup } from "./loader";

/** Symfony joins quoted and unquoted parts into one value, as a shell does, but expands each by itself. */
export interface Part {
  readonly quote: "'" | '"' | "";
  readonly text: string;
}

/** Sets another key, as `${NAME:=default}` does. */
export type Assign = (key: string, value: string) => void;

export const NAME = /_?[A-Za-z]\w*/;

const BACKSLASHES = /(?<!\\)(\\*)/;
const DEFAULT = /:[-=][^}]+/;
// All after the `$` is optional, so the braces need not pair up, and a default needs none. An empty one is only looked at.
const REFERENCE = new RegExp(
  String.raw`${BACKSLASHES.source}\$(?!\()(\{)?(${NAME.source})?(${DEFAULT.source})?(\})?(?=(:-\}|))`,
  "g",
);

export const UNQUOTED_SPACE = new LoadError("rejects", "a value with a space needs quotes");
const UNCLOSED_BRACE = new LoadError("rejects", "a `${` is not followed by a name, an optional default and `}`");
// Later releases accept it, so it counts as a failure that need not happen.
const EMPTY_DEFAULT = new LoadError("needs-variable", "a default cannot be empty");
const BAD_DEFAULT = new LoadError("rejects", "a default cannot contain a quote, `{` or `$`");

export function isExpanded(part: Part): boolean {
  return part.quote !== "'" && part.text.includes("$");
}

/** The text of a part, with its references left as they are. */
export function unexpanded(part: Part): string {
  return part.quote === "'" ? part.text : part.text.replaceAll("\\\\", "\\");
}

/** Symfony objects to a space outside quotes only if nothing in that part was replaced. */
export function needsQuotes(part: Part, result: string): boolean {
  return part.quote === "" && result === part.text && /[ \t-\r]/.test(result);
}

export function expandPart(part: Part, lookup: Lookup, assign: Assign | undefined): string {
  if (!isExpanded(part)) return unexpanded(part);
  const text = withCommandsMarked(part.text).replace(REFERENCE, (...match: (string | undefined)[]) =>
    resolve(match, lookup, assign),
  );
  const result = unexpanded({ quote: part.quote, text });
  if (needsQuotes(part, result)) throw UNQUOTED_SPACE;
  return result;
}

function resolve(match: readonly (string | undefined)[], lookup: Lookup, assign: Assign | undefined): string {
  const [whole = "", backslashes = "", opener, name = "", fallback, closer = "", emptyDefault] = match;
  if (backslashes.length % 2 === 1) return whole.slice(1);
  if (!name && !fallback && !closer) return whole;
  if (opener && !closer) throw emptyDefault ? EMPTY_DEFAULT : UNCLOSED_BRACE;
  let value = lookup(name) ?? "";
  if (value === "" && fallback) {
    if (/['"{$]/.test(fallback)) throw BAD_DEFAULT;
    value = fallback.slice(2);
    if (fallback.startsWith(":=")) assign?.(name, value);
  }
  return backslashes + value + (opener ? "" : closer);
}
