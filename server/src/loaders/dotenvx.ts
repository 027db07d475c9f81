import { DIALECT, unquote } from "./dotenv";
import { cutAtNul, Evaluation } from "./evaluation";
import { scanLenientLine } from "./lenient-line";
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
import { HANGS, inheritedMember, INNERMOST_REFERENCE, LoopWatch, splitExpression, unescapeDollars } from "./rewriting";
import { USUAL_TRAITS } from "./traits";

const INHERITED_KEY = new LoadError("crashes", "the key is the name of a member that every JavaScript object has");

function scan(text: string, start: number): Chunk {
  const { end, lastSeen, match } = scanLenientLine(text, start, DIALECT);
  if (!match) return chunk(text, start, end, lastSeen);
  const { key, keyStart, valueStart, valueEnd, raw = "" } = match;
  return chunk(text, start, end, lastSeen, { key, keyStart, valueStart, valueEnd, value: cutAtNul(valueOf(raw)) });
}

/** It knows two escapes more than dotenv. */
function valueOf(raw: string): string {
  const value = unquote(raw);
  if (raw.startsWith("'")) return value.replaceAll("\\'", "'");
  return raw.startsWith('"') ? value.replaceAll("\\t", "\t") : value;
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

function substitute(name: string, value: string | undefined, operator: string, argument: string): string {
  const inherited = value === undefined ? inheritedMember(name) : undefined;
  if (inherited !== undefined) return inherited;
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

export const dotenvx: Loader = {
  ...USUAL_TRAITS,
  id: "dotenvx",
  name: "dotenvx",
  version: "dotenvx 2.38",
  scan,
  evaluate,
  references: "above",
  skipsBom: true,
  misreads: [],
  invalidUtf8: "replaces",
};
