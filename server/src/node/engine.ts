// V8 settings that suit our work better than its own.
import { loadV8 } from "./on-demand";

export interface Tuning {
  readonly flags: string;
  /** Puts back those flags, and the ones that they imply. */
  readonly undo: string;
}

/** Optimising a grammar's huge lexer costs more time than a few files win back, and 25 MB. */
export const PLAIN_WASM: Tuning = {
  flags: "--liftoff-only",
  undo: "--no-liftoff-only --wasm-tier-up --wasm-dynamic-tiering",
};

/**
 * Inlining makes optimised code slow to compile, which a short run never wins back. In a long one it copies each small
 * function into its callers, and that code makes the heap grow for hours.
 */
export const NO_INLINING: Tuning = { flags: "--no-turbo-inlining", undo: "--turbo-inlining" };

/** Collects garbage sooner, where V8 would let the heap grow to several times what is in use. */
export const SMALL_HEAP: Tuning = { flags: "--heap-growing-percent=20", undo: "--heap-growing-percent=0" };

/** Keeps the space for new objects small, as fresh memory costs more than collecting does. */
export const SMALL_NURSERY: Tuning = { flags: "--semi-space-growth-factor=1", undo: "--semi-space-growth-factor=2" };

/**
 * The first check of a file ends before optimised code would be ready. The filter lets no function be optimised.
 * Node 22 cannot undo `--no-turbofan`, which would say the same.
 */
export const NO_OPTIMISING: Tuning = { flags: "--turbo-filter=~", undo: "--turbo-filter=*" };

const inForce = new Set<Tuning>();

/** V8 refuses a code cache that was made under other flags, Node's own included. So call it once the bundle has run. */
export function tune(...tunings: Tuning[]): void {
  for (const tuning of tunings) {
    inForce.add(tuning);
    loadV8().setFlagsFromString(tuning.flags);
  }
}

export function untune(...tunings: Tuning[]): void {
  for (const tuning of tunings) {
    inForce.delete(tuning);
    loadV8().setFlagsFromString(tuning.undo);
  }
}

/** The function that it returns runs its argument with the flags that are in force now. */
export function currentTuning(): <T>(run: () => T) => T {
  const wanted = new Set(inForce);
  return (run) => {
    const added = [...inForce].filter((tuning) => !wanted.has(tuning));
    const removed = [...wanted].filter((tuning) => !inForce.has(tuning));
    untune(...added);
    tune(...removed);
    try {
      return run();
    } finally {
      untune(...removed);
      tune(...added);
    }
  };
}
