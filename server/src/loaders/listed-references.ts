// dotenv-expand 5 and its descendants list the references of a value, then replace the first occurrence of each one's
// text. The character before a `$` belongs to its match, so a reference straight after `$` or another one can misfire.
import type { Evaluation } from "./evaluation";
import { CallStack, INHERITED_NAME, type Scope } from "./in-place";
import { LoadError } from "./loader";

const LONE_DOLLAR = new LoadError("crashes", "no name follows a `$`");

export interface Listed {
  /** With the character before it. */
  readonly match: string;
  readonly text: string;
  readonly inside: string;
  readonly isEscaped: boolean;
}

/** `pattern` is global, and captures the character before the `$` and what is inside the reference. */
export function listReferences(run: Evaluation, text: string, pattern: RegExp): Listed[] {
  return Array.from(text.matchAll(pattern), ([match, before = "", inside = ""]) => {
    run.spend(match);
    return { match, text: match.slice(before.length), inside, isEscaped: before === "\\" };
  });
}

/** As String.replace, in which `$&` and its like copy parts of the text. Each copy is charged before it is made. */
export function replaceFirst(run: Evaluation, text: string, target: string, replacement: string): string {
  for (const [copy] of replacement.matchAll(/\$[&`']/g)) run.spend(copy === "$&" ? target : text);
  const result = text.replace(target, replacement);
  run.spend(result);
  return result;
}

export function withoutEscape(run: Evaluation, text: string, reference: Listed): string {
  return replaceFirst(run, text, reference.match, reference.text);
}

function ownValue(name: string, { environment, current }: Scope): string | undefined {
  const value = environment(name) ?? current(name);
  if (value === undefined && name in Object.prototype) throw INHERITED_NAME;
  return value;
}

const PLAIN = /(.?)\$\{?(\w*)\}?/g;

/** dotenv-expand 5, which has no defaults. */
export function replaceListed(raw: string, scope: Scope): string {
  const { run } = scope;
  const stack = new CallStack(run);
  const expand = (value: string): string =>
    stack.call(value, () => {
      let text = value;
      for (const reference of listReferences(run, value, PLAIN)) {
        if (reference.isEscaped) text = withoutEscape(run, text, reference);
        else text = replaceFirst(run, text, reference.text, expand(ownValue(reference.inside, scope) ?? ""));
      }
      return text;
    });
  return expand(raw);
}

const WITH_DEFAULT = /(.?)\$\{*(\w*(?::-)?\w*)\}*/g;

/** dotenv-expand 8, where a default ends at the first character that is no letter, digit or `_`. */
export function replaceListedWithDefaults(raw: string, scope: Scope): string {
  const { run } = scope;
  const stack = new CallStack(run);
  const expand = (value: string): string =>
    stack.call(value, () => {
      let text = value;
      const references = listReferences(run, value, WITH_DEFAULT).values();
      for (const reference of references) {
        if (reference.isEscaped) {
          text = withoutEscape(run, text, reference);
          continue;
        }
        if (reference.inside === "") throw LONE_DOLLAR;
        const [name = "", fallback] = reference.inside.split(":-");
        const found = scope.environment(name) ?? (ownValue(name, scope) || fallback || "");
        // It takes the next reference for part of the default, wherever that is, and deletes it.
        if (fallback !== undefined && found) text = text.replace(references.next().value?.match ?? "undefined", "");
        text = replaceFirst(run, text, reference.text, expand(found));
      }
      return text;
    });
  return expand(raw);
}
