import { LIMITS } from "../limits";
import { TOO_DEEP } from "./evaluation";
import { LoadError, type Lookup } from "./loader";
import { findLineFeed } from "./scanning";

const INVALID = new LoadError("rejects", "a `${` is not followed by a valid reference");
const MISSING = new LoadError("needs-variable", "a variable marked as required with `?` is not set");
const HEAD = /\$(?:(\$)|([A-Za-z_]\w*)|\{(?:([A-Za-z_]\w*)(\}|:?[-+?]))?)/g;

/** Compose's `$$`, `$NAME`, `${NAME}` and the `-`, `+` and `?` operators. */
export function interpolate(template: string, lookup: Lookup, depth: number = 0): string {
  if (depth > LIMITS.referenceDepth) throw TOO_DEEP;
  let result = "";
  let copied = 0;
  for (;;) {
    HEAD.lastIndex = copied;
    const match = HEAD.exec(template);
    if (!match) return result + template.slice(copied);
    const [head, dollar, bare, braced, operator] = match;
    const name = bare ?? braced;
    result += template.slice(copied, match.index);
    copied = match.index + head.length;
    if (dollar) {
      result += dollar;
    } else if (name === undefined) {
      throw INVALID;
    } else if (operator === undefined || operator === "}") {
      result += lookup(name) ?? "";
    } else {
      const close = closingBrace(template, copied);
      const argument = template.slice(copied, close);
      result += applyOperator(lookup(name), operator, () => interpolate(argument, lookup, depth + 1));
      copied = close + 1;
    }
  }
}

/** The brace that balances, or else the last one on the line. */
function closingBrace(template: string, from: number): number {
  let depth = 1;
  for (let at = from; at < template.length && template[at] !== "\n"; at++) {
    if (template[at] === "}" && --depth === 0) return at;
    if (template[at] === "{") {
      depth++;
      // The character after an opening brace is passed over, even if it closes it.
      at++;
    }
  }
  const last = template.lastIndexOf("}", findLineFeed(template, from));
  if (last < from) throw INVALID;
  return last;
}

function applyOperator(value: string | undefined, operator: string, argument: () => string): string {
  const isSet = operator.startsWith(":") ? Boolean(value) : value !== undefined;
  if (operator.endsWith("+")) return isSet ? argument() : "";
  if (isSet) return value ?? "";
  if (operator.endsWith("?")) throw MISSING;
  return argument();
}
