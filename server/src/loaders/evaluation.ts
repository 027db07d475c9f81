// What the loaders' expansion steps share.
import { formatCount, LIMITS } from "../limits";
import { LoadError, type Assignment, type Chunk, type Loader, type Lookup, type Reading } from "./loader";

const TOO_LONG = new LoadError(
  "exceeds-limit",
  `its references expand past the limit of ${formatCount(LIMITS.valueLength)} characters`,
);
const TOO_MUCH_WORK = new LoadError(
  "exceeds-limit",
  `the file's references take more than the limit of ${formatCount(LIMITS.expansionWork)} characters to expand`,
);
export const TOO_DEEP = new LoadError(
  "exceeds-limit",
  `its references nest deeper than the limit of ${LIMITS.referenceDepth}`,
);

/** What one step counts for, in characters, however short its text. */
const STEP_COST = 200;

/** One run of a loader over a file: collects the results, and stops references that grow without bound. */
export class Evaluation implements Reading {
  readonly values: Reading["values"] = new Map();
  readonly expanded: Reading["expanded"] = new Map();
  readonly failures: Reading["failures"] = new Map();
  /** By the assignment that is being expanded. */
  private asked: string[] = [];
  readonly lookups: [key: string, names: string[]][] = [["", this.asked]];
  /** In characters. */
  work = 0;
  /** The one that is being expanded. */
  assignment: Assignment | undefined;

  spend(text: string | undefined): void {
    const length = text?.length ?? 0;
    if (length > LIMITS.valueLength) throw TOO_LONG;
    this.work += length + STEP_COST;
    if (this.work > LIMITS.expansionWork) throw TOO_MUCH_WORK;
  }

  canAfford(work: number): boolean {
    return this.work + work <= LIMITS.expansionWork;
  }

  /** Notes the names that are asked for. */
  watched(lookup: Lookup): Lookup {
    return (name) => {
      this.asked.push(name);
      return lookup(name);
    };
  }

  /** Also charges what `lookup` finds to this run, before it is joined into anything longer. */
  metered(lookup: Lookup): Lookup {
    return this.watched((name) => {
      const value = lookup(name);
      this.spend(value);
      return value;
    });
  }

  noteRejection(chunk: Chunk): void {
    if (chunk.rejection !== undefined) this.failures.set(chunk, { kind: "rejects", reason: chunk.rejection });
  }

  /** Records the result of an expansion, or its failure. */
  attempt(chunk: Chunk, assignment: Assignment, expand: () => string | undefined): string | undefined {
    let value: string | undefined;
    this.assignment = assignment;
    this.asked = [];
    this.lookups.push([assignment.key, this.asked]);
    try {
      value = expand();
      this.spend(value);
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      value = undefined;
      this.failures.set(chunk, error);
    }
    this.expanded.set(assignment, value);
    return value;
  }
}

interface OrderOptions {
  /** Whether references see the process environment, and whether it beats the file there. */
  readonly environment: "wins" | "loses" | "unseen";
  /** Whether a key with no value counts as set. */
  readonly nullIsEmpty?: boolean;
  /** Which definition of a key counts, for references too. By default the last. */
  readonly duplicates?: Loader["duplicates"];
}

/** For loaders that go down the file once. */
export function evaluateInOrder(options: OrderOptions): Loader["evaluate"] {
  return (chunks, environment) => {
    const run = new Evaluation();
    const outside = options.environment === "wins" ? environment : undefined;
    const lookup = run.metered((name) => {
      if (options.environment === "loses" && !run.values.has(name)) return environment(name);
      const value = outside?.(name) ?? run.values.get(name);
      return value === null && options.nullIsEmpty ? "" : (value ?? undefined);
    });
    for (const chunk of chunks) {
      run.noteRejection(chunk);
      for (const assignment of chunk.assignments) {
        const { expand } = assignment;
        const value = expand ? run.attempt(chunk, assignment, () => expand(lookup)) : assignment.value;
        const loses = options.duplicates === "first-wins" && run.values.has(assignment.key);
        if (value !== undefined && !loses) run.values.set(assignment.key, value);
      }
    }
    return run;
  };
}

export interface Pending {
  readonly chunk: Chunk;
  readonly assignment: Assignment;
  readonly raw: string;
}

/**
 * For the JavaScript loaders, which first read the whole file into an object and then expand it.
 * Returns the run with raw values, and the winning assignments that hold a `$`, in the order of the object's keys.
 */
export function collectObject(chunks: readonly Chunk[]): { run: Evaluation; pending: Pending[] } {
  const run = new Evaluation();
  const withDollar = new Map<string, Pending>();
  let repeats = false;
  for (const chunk of chunks) {
    for (const assignment of chunk.assignments) {
      const { key, value: raw } = assignment;
      // Assigning to this name sets no property.
      if (key === "__proto__" || raw === null) continue;
      const size = run.values.size;
      if (run.values.set(key, raw).size === size) {
        repeats = true;
        withDollar.delete(key);
      }
      if (raw.includes("$")) withDollar.set(key, { chunk, assignment, raw });
    }
  }
  // A repeated key keeps the place of its first definition.
  const ordered = repeats ? [...run.values.keys()].flatMap((key) => withDollar.get(key) ?? []) : withDollar.values();
  return { run, pending: [...ordered] };
}

/** `process.env` holds C strings. */
export function cutAtNul(value: string): string {
  const nul = value.indexOf("\0");
  return nul === -1 ? value : value.slice(0, nul);
}
