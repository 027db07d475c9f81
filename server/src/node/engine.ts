// V8 settings that suit our work better than its own.
import type * as V8 from "node:v8";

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

/** A short run ends before the slow compiling of inlined functions pays off. */
export const SHORT_RUN: Tuning = { flags: "--no-turbo-inlining", undo: "--turbo-inlining" };

/** Collects garbage sooner, where V8 would let the heap grow to several times what is in use. */
export const SMALL_HEAP: Tuning = {
  flags: "--optimize-for-size",
  undo: "--no-optimize-for-size --max-semi-space-size=0",
};

export function setFlags(flags: readonly string[]): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most commands never need it.
  for (const each of flags) (require("node:v8") as typeof V8).setFlagsFromString(each);
}
