// Nuxt loads its file through c12. A reference to a key that is not set stays as it is written.
import { LIMITS } from "../limits";
import { dotenv } from "./dotenv";
import { cutAtNul, TOO_DEEP } from "./evaluation";
import { expandInPlace, handOver, inheritedText, type Expander, type KeyOrder, type Scope } from "./in-place";
import { listReferences, replaceFirst, withoutEscape } from "./listed-references";
import type { Loader } from "./loader";
import { node } from "./node";

interface Reference {
  readonly name: string;
  readonly end: number;
  readonly fallback?: { readonly text: string; readonly replacesEmpty: boolean };
}

/** Only in braces may a name hold `:`. The closing brace is optional, unless there is a default. */
const REFERENCE_HEAD = /\$(?:(\w+)|\{([\w:]+)([}-]?))/y;

function referenceAt(text: string, start: number): Reference | undefined {
  REFERENCE_HEAD.lastIndex = start;
  const match = REFERENCE_HEAD.exec(text);
  if (!match) return undefined;
  const [head, bare, braced = "", after] = match;
  const end = start + head.length;
  if (after !== "-") return { name: bare ?? braced, end };
  const replacesEmpty = braced.endsWith(":");
  const name = replacesEmpty ? braced.slice(0, -1) : braced;
  const close = closingBrace(text, end);
  if (name === "" || close === undefined) return undefined;
  const fallback = text.slice(end, close).replace(/\\[^]/g, (pair) => (/[{}]/.test(pair) ? pair.slice(1) : pair));
  return { name, end: close + 1, fallback: { text: fallback, replacesEmpty } };
}

function closingBrace(text: string, from: number): number | undefined {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth-- === 0) return at;
  }
  return undefined;
}

/** c12 4. `parents` are the keys whose values led here; a loop with no default empties the text that closes it. */
function expandWithDefaults(text: string, scope: Scope, parents: readonly string[] = [], depth = 0): string {
  if (depth > LIMITS.referenceDepth) throw TOO_DEEP;
  const { run } = scope;
  run.spend(text);
  let result = "";
  let done = 0;
  for (let at = text.indexOf("$"); at !== -1; at = text.indexOf("$", Math.max(at + 1, done))) {
    if (at > done && text[at - 1] === "\\") {
      result += text.slice(done, at - 1);
      done = at;
      continue;
    }
    const reference = referenceAt(text, at);
    if (!reference) {
      // The search for the end of a default may have run through all the text.
      if (text[at + 1] === "{") run.spend(text);
      continue;
    }
    const { name, end, fallback } = reference;
    const isLoop = parents.includes(name);
    if (isLoop && !fallback) return "";
    let value = isLoop ? undefined : valueOf(name, scope, parents, depth);
    if (fallback && (value === undefined || (value === "" && fallback.replacesEmpty)))
      value = expandWithDefaults(fallback.text, scope, parents, depth + 1);
    run.spend(value);
    result += text.slice(done, at) + (value ?? text.slice(at, end));
    done = end;
  }
  return result + text.slice(done);
}

function valueOf(name: string, scope: Scope, parents: readonly string[], depth: number): string | undefined {
  if (name in Object.prototype) return inheritedText(name);
  const outside = scope.environment(name);
  if (outside === undefined && name < scope.key) return scope.current(name);
  const text = outside ?? scope.written(name);
  return text && expandWithDefaults(text, scope, [...parents, name], depth + 1);
}

const LISTED = /(.?)\$\{?([\w:]*)\}?/g;

/** c12 3, which has no defaults. It expands again what is already expanded, and a loop empties the value. */
function expandListed(value: string, scope: Scope, parents: readonly string[] = []): string {
  if (parents.length > LIMITS.referenceDepth) throw TOO_DEEP;
  const { run } = scope;
  run.spend(value);
  let text = value;
  for (const reference of listReferences(run, value, LISTED)) {
    const name = reference.inside;
    if (reference.isEscaped) {
      text = withoutEscape(run, text, reference);
    } else if (parents.includes(name)) {
      text = "";
    } else {
      const found = name === "__proto__" ? inheritedText(name) : (scope.environment(name) ?? scope.current(name));
      if (found === undefined) continue;
      text = replaceFirst(run, text, reference.text, expandListed(found, scope, [...parents, name]));
    }
  }
  return text;
}

/** A key that starts with `_` serves only for references. */
function received(key: string, value: string): string | undefined {
  if (key === "" || key.startsWith("_")) return undefined;
  return inheritedText(key) ?? cutAtNul(value);
}

function evaluator(order: KeyOrder, expand: Expander): Loader["evaluate"] {
  return (chunks, environment) => handOver(expandInPlace(chunks, environment, order, expand), chunks, received);
}

export const nuxt: Loader = {
  ...node,
  id: "nuxt",
  name: "Nuxt",
  version: "Nuxt 4.7 (c12 4.0)",
  evaluate: evaluator("sorted", expandWithDefaults),
  references: "all",
};

export const nuxt45: Loader = {
  ...dotenv,
  id: "nuxt@4.5",
  name: "Nuxt",
  version: "Nuxt 4.5 (c12 3.3)",
  evaluate: evaluator("file", expandListed),
  references: "all",
};
