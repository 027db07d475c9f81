// The JavaScript loaders read the whole file into an object, then replace each value by its expansion.
import { LIMITS } from "../limits";
import { collectObject, TOO_DEEP, type Evaluation } from "./evaluation";
import { LoadError, type Chunk, type Loader, type Lookup } from "./loader";

export const OVERFLOWS = new LoadError("crashes", "a reference leads back to itself until the stack overflows");
export const INHERITED_NAME = new LoadError("crashes", "every JavaScript object has this name already");

/** What the expansion of one key can see. */
export interface Scope {
  readonly run: Evaluation;
  readonly key: string;
  readonly environment: Lookup;
  /** The file's values before any expansion. */
  readonly written: Lookup;
  /** The object as it is now. A key that has had its turn holds its expansion, or the environment's value. */
  readonly current: Lookup;
}

export type Expander = (text: string, scope: Scope) => string;

/** dotenv gives the keys in the order of the file; Node's parser sorts them. */
export type KeyOrder = "file" | "sorted";

export function expandInPlace(
  chunks: readonly Chunk[],
  outside: Lookup,
  order: KeyOrder,
  expand: Expander,
): Evaluation {
  const { run, pending } = collectObject(chunks);
  if (order === "sorted") pending.sort((a, b) => (a.assignment.key < b.assignment.key ? -1 : 1));
  const replaced = new Map<string, string>();
  let places: Map<string, number> | undefined;
  const comesBefore = (name: string, key: string): boolean => {
    if (order === "sorted") return name < key;
    places ??= new Map([...run.values.keys()].map((each, place) => [each, place]));
    return (places.get(name) ?? 0) < (places.get(key) ?? 0);
  };
  const environment = run.watched(outside);
  const written = run.watched((name) => replaced.get(name) ?? run.values.get(name) ?? undefined);
  for (const { chunk, assignment, raw } of pending) {
    const { key } = assignment;
    const current = run.watched((name) => {
      const value = run.values.get(name) ?? undefined;
      const override = value === undefined ? undefined : outside(name);
      return override !== undefined && comesBefore(name, key) ? override : value;
    });
    const value = run.attempt(chunk, assignment, () => expand(raw, { run, key, environment, written, current }));
    replaced.set(key, raw);
    run.values.set(key, value ?? "");
  }
  return run;
}

/** After dotenv's `config()`, the process environment also holds the file's values, unexpanded. */
export function afterConfig(expand: Expander): Expander {
  return (text, scope) =>
    expand(text, { ...scope, environment: (name) => scope.environment(name) ?? scope.written(name) });
}

/** The last step of a loader that changes or drops values on their way to the program. */
export function handOver(
  run: Evaluation,
  chunks: readonly Chunk[],
  received: (key: string, value: string) => string | undefined,
): Evaluation {
  for (const chunk of chunks) {
    for (const assignment of chunk.assignments) {
      const value = run.expanded.has(assignment) ? run.expanded.get(assignment) : assignment.value;
      if (value === undefined || value === null) continue;
      const result = received(assignment.key, value);
      if (result !== value) run.expanded.set(assignment, result);
    }
  }
  for (const [key, value] of run.values) {
    const result = received(key, value ?? "");
    if (result === undefined) run.values.delete(key);
    else if (result !== value) run.values.set(key, result);
  }
  return run;
}

/** For a loader that breaks when a file sets one of these inherited names. */
export function crashingOn(names: readonly string[], evaluate: Loader["evaluate"]): Loader["evaluate"] {
  return (chunks, environment) => {
    const run = evaluate(chunks, environment);
    for (const name of names.filter((each) => run.values.has(each))) {
      const culprit = chunks.find((chunk) => chunk.assignments[0]?.key === name);
      if (culprit) run.failures.set(culprit, INHERITED_NAME);
    }
    return run;
  };
}

/** A member that every object inherits, as text. */
export function inheritedText(name: string): string | undefined {
  if (name === "__proto__") return "[object Object]";
  if (name === "constructor") return "function Object() { [native code] }";
  return name in Object.prototype ? `function ${name}() { [native code] }` : undefined;
}

/** The calls of a recursive expander that are under way. */
export class CallStack {
  private readonly calls: string[] = [];

  constructor(private readonly run: Evaluation) {}

  /** `argument` must settle all that `body` does, so that meeting it again proves the recursion endless. */
  call(argument: string, body: () => string): string {
    this.run.spend(argument);
    if (this.calls.includes(argument)) throw OVERFLOWS;
    if (this.calls.length > LIMITS.referenceDepth) throw TOO_DEEP;
    this.calls.push(argument);
    const result = body();
    this.calls.pop();
    this.run.spend(result);
    return result;
  }
}
