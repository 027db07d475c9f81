// What can be known of an expression in source code without running it.

export type Value =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "number"; readonly number: number }
  | { readonly kind: "boolean"; readonly boolean: boolean }
  /** `null`, `undefined`, `None` and `nil`. */
  | { readonly kind: "nothing" }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  /** `isWhole` is false after a spread or a key that could not be followed. */
  | { readonly kind: "object"; readonly entries: ReadonlyMap<string, Value>; readonly isWhole: boolean }
  /** One of several, as a conditional or `a || b` gives. */
  | { readonly kind: "either"; readonly choices: readonly Value[] }
  | { readonly kind: "unknown" };

/** Stands in a text for a part that is known only at run time, as in `.env.${mode}`. No path has this character. */
export const HOLE = "\0";

export interface Call {
  /**
   * The dotted name, with imports and aliases resolved to the module: `dotenv.config` for each of
   * `require("dotenv").config()`, `import { config as c } from "dotenv"; c()` and `dotenv.config()`.
   */
  readonly callee: string;
  readonly positional: readonly Value[];
  /** Python's and Ruby's keyword arguments, and PHP's named ones. */
  readonly named: ReadonlyMap<string, Value>;
}

/** What one source file says that a reader may need. */
export interface SourceFacts {
  /** The modules that it imports or requires, as written. */
  readonly imports: readonly string[];
  /** The calls whose callee passes the test, in the order of the text. */
  readonly calls: (test: (callee: string) => boolean) => Call[];
  /** The values given to that name anywhere: as an object's property, a keyword argument or a class attribute. */
  readonly options: (name: string) => Value[];
}
