import { isRuntime, LoadError } from "../loader";
import { splitWords } from "./expansion";
import { findUnescaped } from "./lines";
import { parseHead } from "./statements";
import type { Variables } from "./variables";

const NO_SEPARATOR = new LoadError("rejects", "a line is neither `KEY=value` nor a rule");
const BAD_PATTERN = new LoadError("rejects", "a line with a colon before any `=` is taken for a rule, and is not one");

/** Takes a line that is no definition or directive. Returns whether a recipe may follow, and throws if make stops. */
export function checkRule(line: string, variables: Variables): boolean {
  const beforeRecipe = line.slice(0, findUnescaped(line, ";"));
  const written = findUnescaped(beforeRecipe, ":");
  // A variable for one target only.
  const head = written < beforeRecipe.length ? parseHead(line.slice(written + 1)) : undefined;
  if (head?.name === "") throw BAD_PATTERN;
  if (head) return false;
  // A `$` that is left after expansion is plain text, and hides no colon.
  const rule = variables.expand(beforeRecipe).replaceAll("$", "_");
  if (isRuntime(rule)) return true;
  if (splitWords(rule).length === 0 && splitWords(beforeRecipe).length > 0) return false;
  const colon = findUnescaped(rule, ":");
  if (colon === rule.length) throw NO_SEPARATOR;
  // A rule with no target is passed over.
  if (splitWords(rule.slice(0, colon)).length === 0) return true;
  const rest = rule.slice(rule[colon + 1] === ":" ? colon + 2 : colon + 1);
  const second = findUnescaped(rest, ":");
  const patterns = splitWords(rest.slice(0, second));
  if (second < rest.length && (patterns.length !== 1 || !patterns[0]?.includes("%"))) throw BAD_PATTERN;
  return true;
}
