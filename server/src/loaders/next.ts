import { dotenv } from "./dotenv";
import { collectObject, type Evaluation } from "./evaluation";
import { LoadError, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { LoopWatch, unescapeDollars } from "./rewriting";

const OVERFLOWS = new LoadError("crashes", "a reference brings itself back until the stack overflows");
const REFERENCE = /\$\{?(\w+)(?::-([^}\\]*))?\}?/y;

/** What `process.env` inherits, as text. Its methods are called as replacers. */
const INHERITED = new Map([
  ["constructor", "[object global]"],
  ["__proto__", "[object Object]"],
  ["toString", "[object Undefined]"],
]);

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const { run, pending } = collectObject(chunks);
  const places = new Map([...(pending.length > 0 ? run.values.keys() : [])].map((key, place) => [key, place]));
  for (const { chunk, assignment, raw } of pending) {
    // On its way down the file, it replaces each value by the environment's, even by an empty one.
    const isPassed = (name: string): boolean => (places.get(name) ?? 0) < (places.get(assignment.key) ?? 0);
    const inFile = run.watched(
      (name) => (isPassed(name) ? environment(name) : undefined) ?? run.values.get(name) ?? undefined,
    );
    const value = run.attempt(chunk, assignment, () => rewriteFromRight(run, raw, environment, inFile));
    run.values.set(assignment.key, value ?? "");
  }
  return run;
}

/** Works from the last `$` backwards, and stops at the first that starts no reference. */
function rewriteFromRight(run: Evaluation, raw: string, environment: Lookup, inFile: Lookup): string {
  const watch = new LoopWatch(run, raw, inFile, OVERFLOWS);
  let text = raw;
  for (let match; (match = lastReference(text));) {
    const [reference, name = "", fallback] = match;
    const before = text;
    // A default beats a value from the file.
    text = text.replace(reference, environment(name) || INHERITED.get(name) || fallback || inFile(name) || "");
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

export const next: Loader = { ...dotenv, id: "next", version: "@next/env 16.5", evaluate, references: "all" };
