import { KEY_RUN } from "../syntax/characters";
import { cutAtNul, Evaluation } from "./evaluation";
import { scanLenientLine, type Dialect } from "./lenient-line";
import {
  chunk,
  isRuntime,
  LoadError,
  runtimeValue,
  type Chunk,
  type Loader,
  type Lookup,
  type Reading,
} from "./loader";
import { LoopWatch, unescapeDollars } from "./rewriting";
import { isJavaScriptSpace } from "./scanning";
import { USUAL_TRAITS } from "./traits";

const DIALECT: Dialect = { isSpace: isJavaScriptSpace, key: KEY_RUN, quotes: "\"'`", allowsBareKey: false };
const HANGS = new LoadError("hangs", "a reference brings itself back for ever");
const INHERITED_KEY = new LoadError("crashes", "the key is the name of a member that every JavaScript object has");
const INNERMOST_REFERENCE = /(?<!\\)\$(?:\{([^{}]+)\}|([A-Za-z_]\w*))/;

function scan(text: string, start: number): Chunk {
  const { end, lastSeen, match } = scanLenientLine(text, start, DIALECT);
  if (!match) return chunk(text, start, end, lastSeen);
  const { key, keyStart, valueStart, valueEnd, raw = "" } = match;
  return chunk(text, start, end, lastSeen, { key, keyStart, valueStart, valueEnd, value: cutAtNul(unquote(raw)) });
}

function unquote(raw: string): string {
  const quote = raw.charAt(0);
  const isQuoted = raw.length > 1 && DIALECT.quotes.includes(quote) && raw.endsWith(quote);
  const value = isQuoted ? raw.slice(1, -1) : raw;
  if (quote === "'") return value.replaceAll("\\'", "'");
  return quote === '"' ? value.replaceAll("\\n", "\n").replaceAll("\\r", "\r").replaceAll("\\t", "\t") : value;
}

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = new Evaluation();
  const lookup = run.metered((name) => environment(name) ?? run.values.get(name) ?? undefined);
  /** Keys whose latest single-quoted value looks like a reference. */
  const stoppers = new Set<string>();
  for (const chunk of chunks) {
    for (const assignment of chunk.assignments) {
      const { key } = assignment;
      if (key in Object.prototype) {
        run.failures.set(chunk, INHERITED_KEY);
        continue;
      }
      const raw = assignment.value ?? "";
      let value = raw;
      if (chunk.text[assignment.valueStart] === "'") {
        if (holdsReference(environment(key) ?? raw)) stoppers.add(key);
        else stoppers.delete(key);
      } else if (raw.includes("$") && !raw.startsWith("encrypted:")) {
        value = run.attempt(chunk, assignment, () => expand(run, raw, lookup, stoppers)) ?? "";
      }
      run.values.set(key, value);
    }
  }
  return run;
}

function holdsReference(value: string): boolean {
  const braced = value.split("}").slice(0, -1);
  return /\$[A-Za-z_]/.test(value) || braced.some((part) => /\$\{./s.test(part));
}

function mayRunCommand(raw: string): boolean {
  const open = raw.indexOf("$(");
  return open !== -1 && raw.includes(")", open);
}

/** Rewrites the leftmost reference until none is left, or until one brings in a single-quoted reference. */
function expand(run: Evaluation, raw: string, lookup: Lookup, stoppers: ReadonlySet<string>): string {
  if (mayRunCommand(raw)) return runtimeValue(raw);
  const watch = new LoopWatch(run, raw, lookup, HANGS);
  let text = raw;
  for (let match; (match = INNERMOST_REFERENCE.exec(text));) {
    const { name, operator, argument } = splitExpression(match[1] ?? match[2] ?? "");
    const value = lookup(name);
    const before = text;
    text = text.replace(match[0], substitute(name, value, operator, argument));
    if (text === value || stoppers.has(name)) break;
    watch.step(name, before, text);
  }
  return unescapeDollars(text);
}

function splitExpression(expression: string): { name: string; operator: string; argument: string } {
  // With no operator the real code splits at the word "null".
  const match = /:?[-+]/.exec(expression) ?? /null/.exec(expression);
  if (!match) return { name: expression, operator: "", argument: "" };
  const [operator] = match;
  return {
    name: expression.slice(0, match.index),
    operator,
    argument: expression.slice(match.index + operator.length),
  };
}

function substitute(name: string, value: string | undefined, operator: string, argument: string): string {
  if (value === undefined && name in Object.prototype) return inheritedMember(name);
  if (value !== undefined && isRuntime(value) && operator === ":+") return runtimeValue(name);
  switch (operator) {
    case ":-":
      return value === undefined || value === "" ? argument : value;
    case "-":
      return value ?? argument;
    case ":+":
      return value ? argument : "";
    case "+":
      return value === undefined ? "" : argument;
    default:
      return value ?? "";
  }
}

/** An inherited method is called as a replacer, and `constructor` hands the reference back. */
function inheritedMember(name: string): string {
  if (name === "constructor") throw HANGS;
  return name === "__proto__" ? "[object Object]" : runtimeValue(name);
}

export const dotenvx: Loader = {
  ...USUAL_TRAITS,
  id: "dotenvx",
  version: "dotenvx 2.38",
  scan,
  evaluate,
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "replaces",
};
