// The JavaScript expanders rewrite a value until no reference is left, so text that a reference
// brings in is expanded again, and some values never settle.
import type { Evaluation } from "./evaluation";
import { OVERFLOWS, type Scope } from "./in-place";
import { LoadError, runtimeValue, type Lookup } from "./loader";
import { replaying } from "./replay";

const STEPS_BEFORE_SUSPICION = 100;

/** A name looked up in a plain object also finds what every object inherits. */
export function inheritedMember(name: string): string | undefined {
  // An inherited method is called as a replacer, and `constructor` hands the reference back.
  if (name === "constructor") throw HANGS;
  if (name === "__proto__") return "[object Object]";
  return name in Object.prototype ? runtimeValue(name) : undefined;
}

export function unescapeDollars(value: string): string {
  return value.replaceAll("\\$", "$");
}

/** Watches one value being rewritten, and throws `endless` once it is clear that it will never settle. */
export class LoopWatch {
  private readonly steps = new Map<string, number>();

  constructor(
    private readonly run: Evaluation,
    private readonly raw: string,
    private readonly lookup: Lookup,
    private readonly endless: LoadError,
  ) {}

  step(name: string, before: string, after: string): void {
    if (after === before) throw this.endless;
    this.run.spend(after);
    const count = (this.steps.get(name) ?? 0) + 1;
    this.steps.set(name, count);
    if (count % STEPS_BEFORE_SUSPICION === 0 && this.bringsItselfBack(name)) throw this.endless;
  }

  private bringsItselfBack(name: string): boolean {
    const reached = new Set<string>([name]);
    for (const current of reached) {
      const value = this.lookup(current) ?? "";
      // String.replace turns these into the text that is being replaced, or the text round it.
      if (/\$[&`']/.test(value + this.raw)) return true;
      for (const [, next = ""] of value.matchAll(/\$\{?([\w.]+)/g)) {
        if (next === name) return true;
        reached.add(next);
      }
    }
    return false;
  }
}

export const HANGS = new LoadError("hangs", "a reference leads back to itself for ever");
export const INNERMOST_REFERENCE = /(?<!\\)\$(?:\{([^{}]+)\}|([A-Za-z_]\w*))/;

/**
 * dotenv-expand 13, leftmost reference first. `settled` gives the values that stop the rewriting when it reaches them.
 */
export const rewriteFromLeft = replaying((run: Evaluation, raw: string, lookup: Lookup, settled: Lookup): string => {
  const watch = new LoopWatch(run, raw, lookup, HANGS);
  const earlier = new Set<string>();
  let text = raw;
  for (let match; (match = INNERMOST_REFERENCE.exec(text));) {
    earlier.add(text);
    const { name, operator, argument } = splitExpression(match[1] ?? match[2] ?? "");
    const value = lookup(name);
    const found = value ?? inheritedMember(name);
    let replacement = found && !earlier.has(found) ? found : argument;
    if (operator.endsWith("+")) replacement = found ? argument : "";
    const before = text;
    text = text.replace(match[0], replacement);
    if (text === settled(name)) break;
    // Unchanged once is not yet endless: the next round knows this text and takes the default.
    if (text !== before || !found || !earlier.has(found)) watch.step(name, before, text);
  }
  return unescapeDollars(text);
});

export function splitExpression(expression: string): { name: string; operator: string; argument: string } {
  const match = /:?[-+]/.exec(expression);
  // With no operator the real code splits at the word "null".
  const operator = match?.[0] ?? "null";
  const at = match?.index ?? expression.indexOf(operator);
  if (at === -1) return { name: expression, operator: "", argument: "" };
  return { name: expression.slice(0, at), operator, argument: expression.slice(at + operator.length) };
}

const REFERENCE = /\$\{?(\w+)(?::-([^}\\]*))?\}?/y;

/** What `process.env` inherits, as text. Its methods are called as replacers. */
const INHERITED = new Map([
  ["constructor", "[object global]"],
  ["__proto__", "[object Object]"],
  ["toString", "[object Undefined]"],
]);

/** dotenv-expand 10 works from the last `$` backwards, and stops at the first that starts no reference. */
export function rewriteFromRight(raw: string, { run, environment, current }: Scope): string {
  const watch = new LoopWatch(run, raw, (name) => environment(name) || current(name), OVERFLOWS);
  let text = raw;
  for (let match; (match = lastReference(text));) {
    const [reference, name = "", fallback] = match;
    const before = text;
    // A default beats a value from the file, unless that is in the environment too.
    text = text.replace(reference, environment(name) || INHERITED.get(name) || fallback || current(name) || "");
    watch.step(name, before, text);
  }
  return unescapeDollars(text);
}

function lastReference(text: string): RegExpExecArray | null {
  let at = text.lastIndexOf("$");
  while (at > 0 && text[at - 1] === "\\") at = text.lastIndexOf("$", at - 1);
  if (at === -1) return null;
  REFERENCE.lastIndex = at;
  return REFERENCE.exec(text);
}
