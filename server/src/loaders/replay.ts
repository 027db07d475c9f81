// A chain of references is slow to expand, and every fix is verified by expanding the whole file again.
// An expansion depends only on its text and on the answers to its lookups, so while those are the same it is reused.
import type { Evaluation } from "./evaluation";
import type { Assignment, Lookup } from "./loader";

/** An expansion with fewer lookups is as quick to do again. */
const FEWEST_LOOKUPS = 32;

interface Trace {
  readonly raw: string;
  /** Each lookup in its order: which function was asked, for what, and its answer. */
  readonly asked: readonly (readonly [source: number, name: string, answer: string | undefined])[];
  readonly work: number;
  readonly result: string;
}

type Expansion = (run: Evaluation, raw: string, ...sources: Lookup[]) => string;

/** `expand` must learn of other keys only through its `sources`. */
export function replaying(expand: Expansion): Expansion {
  // An assignment outlives the edits of other lines.
  const traces = new WeakMap<Assignment, Trace>();
  return (run, raw, ...sources) => {
    const { assignment, work } = run;
    const last = assignment && traces.get(assignment);
    // The limit comes first: the run notes each lookup, and an expansion that hits the limit makes fewer of them.
    const mayReplay = last?.raw === raw && run.canAfford(last.work);
    if (mayReplay && last.asked.every(([source, name, was]) => sources[source]?.(name) === was)) {
      run.work += last.work;
      return last.result;
    }

    const asked: Trace["asked"][number][] = [];
    const recording = sources.map((lookup, source): Lookup => (name) => {
      const answer = lookup(name);
      asked.push([source, name, answer]);
      return answer;
    });
    const result = expand(run, raw, ...recording);
    if (assignment && asked.length >= FEWEST_LOOKUPS)
      traces.set(assignment, { raw, asked, work: run.work - work, result });
    return result;
  };
}
