// What can be known of an expression without running the program.
import type { Module } from "./modules/module-system";
import type { Located } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";

/** An expression in one call of its function. With no frame, the function's parameters are not known. */
export interface Expression<N extends Node = Node> extends Located<N> {
  readonly frame?: Frame | undefined;
}

/** Another node of the same file, in the same call. */
export function beside<N extends Node>({ file, frame }: Expression, node: N): Expression<N> {
  return { file, node, frame };
}

/** One call of a function. */
export interface Frame {
  readonly function: NodeOf<"function">;
  readonly arguments: Arguments;
  /** The call in which the function was created, whose parameters it sees. */
  readonly outer: Frame | undefined;
  readonly caller: Frame | undefined;
}

export interface Arguments {
  readonly positional: readonly Value[];
  /** Python's and Ruby's keyword arguments, and PHP's named ones. */
  readonly named: ValueOf<"object">;
}

/** One place that a variable or a member gets its value from. */
export interface Source {
  /** The expression that gives the value, if a single one does. */
  readonly at?: Expression | undefined;
  readonly value: Value;
}

export interface Entry extends Source {
  readonly name: string;
  /** Absent for an entry that is assigned later, or made by a function. */
  readonly written?: Located<NodeOf<"entry">> | undefined;
}

export interface Spread {
  readonly spread: Value;
}

interface Named {
  /**
   * The dotted name, with imports and aliases resolved: `dotenv.config` for `c` after
   * `import { config as c } from "dotenv"`, and `dotenv.config()` for what it returns.
   */
  readonly name: string;
}

interface Guessed {
  /**
   * What it probably is, going by a declared type, by what callers pass or by what a method returns. That is enough
   * to find the uses of a key, but no finding may rest on it.
   */
  readonly guess?: (() => Value) | undefined;
  /** The calls of the project's own functions that returned it, the outermost first. */
  readonly returnedBy?: readonly ValueOf<"call">[] | undefined;
}

export type UnknownReason =
  /** It rests on input, or on an operation that has no model. */
  | "computed at run time"
  /** An item that stands for all the items of its operand. */
  | "spread"
  | "circular"
  | "too complex";

interface Shapes {
  /**
   * `HOLE` stands for each part that is not known. A literal has `at`. A text that was put together has the `parts`
   * that it was made of, and `isUpperCased` if their letters were then made capitals.
   */
  text: { text: string; at?: Located<NodeOf<"text">>; parts?: readonly Value[]; isUpperCased?: boolean };
  number: { number: number };
  boolean: { boolean: boolean };
  /** `null`, `undefined`, `None` and `nil`. */
  nothing: object;
  pattern: { source: string; flags: string };
  /** An unknown item stands for any number of them. */
  list: { items: readonly Value[] };
  /** A later part beats an earlier one. Given a name, `parts` may leave out the entries that have another. */
  object: { parts: (name?: string) => readonly (Entry | Spread)[]; at?: Located<NodeOf<"object">> } & Guessed;
  function: { at: Expression<NodeOf<"function">> } & Named & Guessed;
  class: { at: Located<NodeOf<"class">>; isInstance: boolean } & Named;
  module: { module: Module; importer: string } & Named;
  /** A TypeScript type that lists properties, or that is inferred from a schema. */
  type: { at: Located<NodeOf<"opaque">> };
  /** One of several, as a conditional or `a || b` gives. No choice is an `either` itself. */
  either: { choices: readonly Value[] };
  environment: Named & Guessed;
  /** One key of the environment. `replaces` tells for which values a default beside it is taken instead. */
  variable: { key: string; replaces?: "missing" | "empty" } & Named;

  // The remaining kinds are opaque: only the way in which they come about is known.

  /** A global, or a module that was not followed. `importer` is the path of the file that names it. */
  external: { importer: string } & Named & Guessed;
  parameter: { at: Located<NodeOf<"declaration">>; of: NodeOf<"function"> } & Named & Guessed;
  member: { object: Value; property: string; at?: Located | undefined } & Named & Guessed;
  call: { callee: Value; arguments: Arguments; at: Located<NodeOf<"call">> } & Named & Guessed;
  /** `operands` are what it is computed from. */
  unknown: { reason: UnknownReason; at?: Located | undefined; operands?: readonly Value[] } & Named & Guessed;
}

export type Value = { [K in keyof Shapes]: Readonly<{ kind: K } & Shapes[K]> }[keyof Shapes];
export type ValueOf<K extends keyof Shapes> = Extract<Value, { kind: K }>;
export type Opaque = ValueOf<"external" | "parameter" | "member" | "call" | "unknown">;

/** Stands in a text for a part that is known only at run time, as in `.env.${mode}`. No path has this character. */
export const HOLE = "\0";
/** The name of what has none, as in `?.trim` for `(a + b).trim`. */
export const NAMELESS = "?";
/** Starts the name of the project's own function, class or parameter, so that it is not taken for a library's. */
export const LOCAL = "local:";

export const NOTHING: Value = { kind: "nothing" };
export const UNKNOWN: ValueOf<"unknown"> = { kind: "unknown", reason: "computed at run time", name: NAMELESS };
export const TOO_COMPLEX: ValueOf<"unknown"> = { ...UNKNOWN, reason: "too complex" };

const OPAQUE_KINDS = new Set<Value["kind"]>(["external", "parameter", "member", "call", "unknown"]);

export function isOpaque(value: Value): value is Opaque {
  return OPAQUE_KINDS.has(value.kind);
}

/** Only a run of the program can tell what it is. */
export function isUnknown(value: Value | undefined): boolean {
  return value !== undefined && (isOpaque(value) || value.kind === "variable");
}

/** The calls that gave the value: those that returned it, and last the value itself if it is an opaque call. */
export function callsBehind(value: Value): ValueOf<"call">[] {
  const returnedBy = "returnedBy" in value ? (value.returnedBy ?? []) : [];
  return value.kind === "call" ? [...returnedBy, value] : [...returnedBy];
}

export function objectOf(parts: readonly (Entry | Spread)[]): ValueOf<"object"> {
  return { kind: "object", parts: () => parts };
}

/** As `{ ...a, ...b }`. */
export function merged(values: readonly Value[]): Value {
  return objectOf(values.flatMap((spread) => (spread.kind === "object" ? spread.parts() : { spread })));
}

export function listOf(items: readonly Value[]): Value {
  return { kind: "list", items };
}

export function argumentsOf(...positional: Value[]): Arguments {
  return { positional, named: objectOf([]) };
}
