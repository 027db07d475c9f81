import { dotenv } from "./dotenv";
import { collectObject } from "./evaluation";
import type { Chunk, Loader, Lookup, Reading } from "./loader";
import { rewriteFromLeft } from "./rewriting";

/** dotenv has already put every raw value into the environment, so references see raw text, above or below. */
function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const { run, pending } = collectObject(chunks);
  const lookup = run.watched((name) => environment(name) ?? run.values.get(name) ?? undefined);
  const done = new Map<string, string>();
  for (const { chunk, assignment, raw } of pending) {
    const value = run.attempt(chunk, assignment, () => rewriteFromLeft(run, raw, lookup, (name) => done.get(name)));
    done.set(assignment.key, value ?? "");
  }
  for (const [key, value] of done) run.values.set(key, value);
  return run;
}

export const dotenvExpand: Loader = {
  ...dotenv,
  id: "dotenv-expand",
  version: "dotenv 18.0 with dotenv-expand 13.0",
  evaluate,
  references: "all",
};
