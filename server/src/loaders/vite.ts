import { dotenv, scanIntoObject } from "./dotenv";
import { crashingOn, expandInPlace, type Expander, type KeyOrder } from "./in-place";
import type { Loader } from "./loader";
import { node } from "./node";
import { rewriteFromLeft } from "./rewriting";
import { singlePass } from "./single-pass";

/** Vite adds this key of its own, to remember that a file set NODE_ENV. */
const NODE_ENV_COPY = "VITE_USER_NODE_ENV";
const INHERITED_NAMES = Object.getOwnPropertyNames(Object.prototype);

function evaluator(order: KeyOrder, expand: Expander): Loader["evaluate"] {
  return (chunks, environment) => {
    const run = expandInPlace(chunks, environment, order, expand);
    const setter = run.values.has("NODE_ENV")
      ? chunks.findLast((chunk) => chunk.assignments[0]?.key === "NODE_ENV")
      : undefined;
    const unexpanded = setter?.assignments[0]?.value;
    if (unexpanded) run.values.set(NODE_ENV_COPY, unexpanded);
    return run;
  };
}

const rewrite: Expander = (text, { run, environment, current }) =>
  rewriteFromLeft(run, text, (name) => environment(name) ?? current(name), current);

export const vite: Loader = {
  ...node,
  id: "vite",
  name: "Vite",
  version: "Vite 8.4",
  evaluate: crashingOn(INHERITED_NAMES, evaluator("sorted", rewrite)),
  references: "all",
  copiedKeys: [{ original: "NODE_ENV", copy: NODE_ENV_COPY }],
};

export const vite7: Loader = {
  ...dotenv,
  id: "vite@7",
  name: "Vite",
  version: "Vite 7.3",
  scan: scanIntoObject,
  evaluate: crashingOn(INHERITED_NAMES, evaluator("file", rewrite)),
  references: "all",
  copiedKeys: vite.copiedKeys,
};

export const vite5: Loader = {
  ...vite7,
  id: "vite@5",
  name: "Vite",
  version: "Vite 5.4",
  evaluate: evaluator("file", singlePass("same-text-stays")),
};
