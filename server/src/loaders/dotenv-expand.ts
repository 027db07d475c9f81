import { dotenv, dotenv10 } from "./dotenv";
import { collectObject } from "./evaluation";
import { afterConfig, crashingOn, expandInPlace, type Expander } from "./in-place";
import { replaceListed } from "./listed-references";
import type { Chunk, Loader, Lookup, Reading } from "./loader";
import { rewriteFromLeft, rewriteFromRight } from "./rewriting";
import { overProcessEnv, singlePass } from "./single-pass";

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
  name: "dotenv-expand",
  version: "dotenv 18.0 with dotenv-expand 13.0",
  evaluate,
  references: "all",
};

/** `expand({ parsed })` with nothing in the environment yet, as NestJS and Wrangler call it: keys below are unset. */
function evaluateParsed(chunks: readonly Chunk[], environment: Lookup): Reading {
  const { run, pending } = collectObject(chunks);
  const expandable = new Map(pending.map((each) => [each.assignment.key, each]));
  const done = new Map<string, string>();
  const lookup = run.watched((name) => environment(name) ?? done.get(name));
  for (const [key, written] of run.values) {
    const found = expandable.get(key);
    const expand = (): string => rewriteFromLeft(run, written ?? "", lookup, (name) => done.get(name));
    done.set(key, (found ? run.attempt(found.chunk, found.assignment, expand) : written) ?? "");
  }
  for (const [key, value] of done) run.values.set(key, value);
  return run;
}

export const dotenvExpandParsed: Loader = {
  ...dotenvExpand,
  version: "dotenv-expand 12.0 on a parsed file",
  evaluate: evaluateParsed,
  references: "above",
};

function olderEvaluate(expand: Expander): Loader["evaluate"] {
  return (chunks, environment) => expandInPlace(chunks, environment, "file", afterConfig(expand));
}

export const dotenvExpand11: Loader = {
  ...dotenvExpand,
  id: "dotenv-expand@11",
  name: "dotenv-expand",
  version: "dotenv 16.4 with dotenv-expand 11.0",
  evaluate: olderEvaluate(overProcessEnv(singlePass("same-text-is-unset"))),
};

export const dotenvExpand10: Loader = {
  ...dotenvExpand,
  id: "dotenv-expand@10",
  name: "dotenv-expand",
  version: "dotenv 16.4 with dotenv-expand 10.0",
  evaluate: olderEvaluate(rewriteFromRight),
  expandsProcessValues: true,
};

export const dotenvExpand10Parsed: Loader = {
  ...dotenvExpand10,
  version: "dotenv-expand 10.0 on a parsed file",
  evaluate: (chunks, environment) => expandInPlace(chunks, environment, "file", rewriteFromRight),
};

export const dotenvExpand5: Loader = {
  ...dotenv10,
  id: "dotenv-expand@5",
  name: "dotenv-expand",
  version: "dotenv 10.0 with dotenv-expand 5.1",
  evaluate: crashingOn(["hasOwnProperty"], olderEvaluate(replaceListed)),
  expandsProcessValues: true,
  references: "all",
};
