// How one language reads the environment. Names are dotted, with imports resolved.
import type { ValueType } from "../../../values/types";
import type { LocalReference, Via } from "../../../references/key-reference";
import type { SourceFile } from "../../parse/source-file";
import type { NodeOf } from "../../parse/tree/nodes";

export interface Reading {
  readonly files: RegExp;
  /** Tells the language's several environments apart, by their names. */
  readonly viaOf?: (environment: string) => Via;
  /** The methods of the environment that take a key. */
  readonly methods?: readonly Accessor[];
  /** A name that by custom reads the environment, wherever it comes from, unless the file makes it a function. */
  readonly customaryName?: string;
  readonly functions: readonly Accessor[];
  /** By function, by operator, or by method with a dot in front. */
  readonly conversions: Readonly<Record<string, ValueType>>;
  /** Spelt in the same way: what only tells whether there is a text. */
  readonly tests: readonly string[];
  readonly isZeroFalse?: boolean;
  /** The lookups that throw or panic where the key is unset. */
  readonly failsIfUnset?: {
    readonly indexing?: boolean;
    /** When they are given no default. */
    readonly calls?: RegExp;
    /** Methods of a lookup's result. */
    readonly unwrappers?: readonly string[];
  };
  /** A framework's call that takes a key or the name of a setting. A helper that passes its parameter there reads a key. */
  readonly isFrameworkGetter?: (file: SourceFile, call: NodeOf<"call">) => boolean;
  /** Reads that are not expressions. */
  readonly otherReads?: (file: SourceFile, text: string) => LocalReference[];
  readonly unparsed: UnparsedReading;
}

/** Its first argument is the key. */
export interface Accessor {
  readonly name: RegExp;
  /**
   * "text" is as it was written, and the second argument is its default. "converted" is the same, but "false" may be
   * false. "presence" is whether the key is set. "nothing" is for what sets or removes the key.
   */
  readonly gives: "text" | "converted" | "presence" | "nothing";
  readonly type?: ValueType;
}

/** For text that has no tree: markup, half-typed code, and files that are only indexed. */
export interface UnparsedReading {
  /** Every mention holds one of these, which the index looks for along with the search words. */
  readonly hints?: readonly string[];
  /** Matches wherever the environment may be named. A mention that is no plain read has the file parsed. */
  readonly mention: RegExp;
  /** What a file must name as well for any mention to matter. Every plain read names it. */
  readonly alsoNamed?: RegExp;
  /** Each starts at a mention, and has a group called `key`. */
  readonly reads: readonly RegExp[];
  /** See `lexer`. */
  readonly comments: RegExp;
  /** The files that have code outside their tree. */
  readonly markup?: RegExp;
}
