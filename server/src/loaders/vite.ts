import { collectObject } from "./evaluation";
import type { Chunk, Loader, Lookup, Reading } from "./loader";
import { node } from "./node";
import { rewriteFromLeft } from "./rewriting";

/** Vite adds this key of its own, to remember that a file set NODE_ENV. */
const NODE_ENV_COPY = "VITE_USER_NODE_ENV";
const INHERITED_NAMES = Object.getOwnPropertyNames(Object.prototype);

/** Node's parser returns the keys sorted, and Vite expands them in place in that order. */
function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const { run, pending } = collectObject(chunks);
  const nodeEnv = run.values.get("NODE_ENV");
  const inFile: Lookup = (name) => run.values.get(name) ?? undefined;
  const lookup = run.watched((name) => environment(name) ?? inFile(name));
  for (const { chunk, assignment, raw } of pending.sort((a, b) => (a.assignment.key < b.assignment.key ? -1 : 1))) {
    const value = run.attempt(chunk, assignment, () => rewriteFromLeft(run, raw, lookup, inFile));
    run.values.set(assignment.key, value ?? "");
  }
  for (const name of INHERITED_NAMES.filter((each) => run.values.has(each))) {
    const culprit = chunks.find((chunk) => chunk.assignments[0]?.key === name);
    if (culprit)
      run.failures.set(culprit, { kind: "crashes", reason: "every JavaScript object has this name already" });
  }
  if (nodeEnv) run.values.set(NODE_ENV_COPY, nodeEnv);
  return run;
}

export const vite: Loader = {
  ...node,
  id: "vite",
  version: "Vite 8.4",
  evaluate,
  references: "all",
  copiedKeys: [{ original: "NODE_ENV", copy: NODE_ENV_COPY }],
};
