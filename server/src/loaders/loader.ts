import { lookAheadOf, type Piece, type Scanner } from "../syntax/pieces";
import type { BasicTraits, Traits } from "./traits";

/** A name such as `dotenv`, which is its newest model, or an older model such as `dotenv@10`. */
export type LoaderId = string;

/** A model of one real loader: how it cuts a file into assignments, and how it then expands them. */
export interface Loader extends BasicTraits, Traits {
  readonly id: LoaderId;
  /** As its users call it, with no version: "Next.js", "python-dotenv". */
  readonly name: string;
  /** The release whose behaviour is modelled. */
  readonly version: string;
  readonly scan: Scanner<Chunk>;
  readonly evaluate: (chunks: readonly Chunk[], environment: Lookup) => Reading;
}

/** What a loader takes in one step. Offsets are relative to its start. */
export interface Chunk extends Piece {
  readonly assignments: readonly Assignment[];
  /** Why the loader gives up here. Models scan on, so that every such line is found. */
  readonly rejection: string | undefined;
  /** It can change keys that it does not assign, or how later chunks are run, as shell commands can. */
  readonly hasSideEffects?: boolean;
}

export interface Assignment {
  readonly key: string;
  readonly keyStart: number;
  readonly valueStart: number;
  readonly valueEnd: number;
  /** Unquoted and unescaped, but not yet expanded. */
  readonly value: string | null;
  /** Present when the value depends on other keys. Returns nothing if the key is left unset; may throw LoadError. */
  readonly expand?: ((lookup: Lookup) => string | undefined) | undefined;
}

export type Lookup = (name: string) => string | undefined;

export const EMPTY_ENVIRONMENT: Lookup = () => undefined;

export interface Failure {
  /** `needs-variable` is a rejection that the process environment can prevent; `exceeds-limit` is the model's own. */
  readonly kind: "rejects" | "needs-variable" | "crashes" | "hangs" | "exceeds-limit";
  /** Never quotes the file. */
  readonly reason: string;
}

/** Thrown as plain data: a stack trace for each of thousands of bad lines would be slow. */
export class LoadError implements Failure {
  constructor(
    readonly kind: Failure["kind"],
    readonly reason: string,
  ) {}
}

export interface Reading {
  /** With failures, what the other lines would give. */
  readonly values: Map<string, string | null>;
  /** The result of each assignment that is not simply its `value`. */
  readonly expanded: Map<Assignment, string | undefined>;
  /** The real loader stops at the first. */
  readonly failures: Map<Chunk, Failure>;
  /** Every name that the expansion of a key asked for. A name may come more than once. */
  readonly lookups: readonly (readonly [key: string, names: readonly string[]])[];
}

const NO_ASSIGNMENTS: readonly Assignment[] = [];

/** Builds the chunk from `start` to `end`. The offsets of `found` are in `text`. */
export function chunk(text: string, start: number, end: number, lastSeen: number, found?: Assignment): Chunk {
  return {
    text: text.slice(start, end),
    lookAhead: lookAheadOf(text, end, lastSeen),
    assignments: found ? [relativeTo(start, found)] : NO_ASSIGNMENTS,
    rejection: undefined,
  };
}

export function rejected(text: string, start: number, end: number, lastSeen: number, rejection: string): Chunk {
  return { ...chunk(text, start, end, lastSeen), rejection };
}

export function relativeTo(start: number, found: Assignment): Assignment {
  return {
    key: found.key,
    keyStart: found.keyStart - start,
    valueStart: found.valueStart - start,
    valueEnd: found.valueEnd - start,
    value: found.value,
    expand: found.expand,
  };
}

// A noncharacter, so no file holds it.
const RUNTIME_MARK = "\u{10FFFF}";

/** Stands for what `source` gives at run time. As text, it travels through references and can still be compared. */
export function runtimeValue(source: string): string {
  return RUNTIME_MARK + source.replaceAll("$", "") + RUNTIME_MARK;
}

export function isRuntime(value: string | null | undefined): boolean {
  return value?.includes(RUNTIME_MARK) ?? false;
}
