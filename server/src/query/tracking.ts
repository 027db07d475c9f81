// Records what a running query reads. Inputs and queries are built on this; nothing else should need it.

/** Something that a query can read: an input, or another query. */
export interface Dependency {
  /** The revision in which it last became different. */
  readonly changedAt: number;
  /** A keystroke in an env file may change it. */
  readonly isVolatile: boolean;
  /** It lacks something that is still being loaded. */
  readonly isPending: boolean;
  /** Brings the three up to date. */
  readonly refresh: () => void;
}

/** What one run of a query has read so far. */
export interface Run {
  readonly dependencies: Set<Dependency>;
  isPending: boolean;
}

/** Counts the changes of all inputs. `lastDurable` is the last change that was not to a volatile input. */
export const clock = { revision: 0, lastDurable: 0 };

let running: Run | undefined;

export function newRun(): Run {
  return { dependencies: new Set(), isPending: false };
}

export function currentRun(): Run | undefined {
  return running;
}

export function record(dependency: Dependency): void {
  if (!running) return;
  running.dependencies.add(dependency);
  running.isPending ||= dependency.isPending;
}

/** What `compute` reads is recorded in `run`, and not for the query round it. */
export function within<T>(run: Run | undefined, compute: () => T): T {
  const outer = running;
  running = run;
  try {
    return compute();
  } finally {
    running = outer;
  }
}

/** Counts what an inner run has read as read by the running query too. */
export function adopt(inner: Run): void {
  if (!running) return;
  for (const dependency of inner.dependencies) running.dependencies.add(dependency);
  running.isPending ||= inner.isPending;
}
