import type { Edit, Span } from "../syntax/edits";
import type { ValueType } from "../values/types";

/** A place where code takes a key in, declares it or uses it. Its span covers the name. It holds no syntax tree. */
export interface Read extends Span {
  readonly key: string;
  readonly via: Via;
  /** What the code converts it to, and what it takes in its place. */
  readonly type?: ValueType | undefined;
  readonly fallback?: string | undefined;
  readonly treatment?: Treatment | undefined;
  /**
   * The edits in this file that make it read another key: none if it follows a declaration elsewhere, and undefined
   * if it cannot be done, so that a rename is refused. Absent where the span is simply replaced.
   */
  readonly rename?: (newKey: string) => readonly Edit[] | undefined;
}

export type Via =
  /** `process.env.X`, `os.getenv("X")` and their aliases. */
  | "environment"
  /** `const { X } = process.env`, or `process.env["X"]`, which bundlers do not replace. */
  | "indirect-environment"
  | "import.meta.env"
  /** A function of the project's own, as in `getEnv("X")`. */
  | "helper"
  /** The key's entry in a schema or a settings class. */
  | "declaration"
  /** A property of what a schema or a settings module gives, as in `env.X`. */
  | "property"
  /** A framework's own spelling, such as SvelteKit's `$env`. */
  | "framework"
  /** A file that is not parsed: Compose, a shell script, Spring's or Symfony's configuration. */
  | "pattern";

/** What the code does with the text, where that matters to how a value must be written. */
export type Treatment =
  /** It only tests whether the text is there, in a language that takes "false" for true. */
  | { readonly kind: "truthiness"; readonly isZeroFalse: boolean }
  /** It turns `\n` into line breaks itself. */
  | { readonly kind: "unescapes" }
  /** Symfony's `resolve:`, which takes `%name%` for a parameter. */
  | { readonly kind: "resolves-parameters" };

export function editsToRename(read: Read, newKey: string): readonly Edit[] | undefined {
  return read.rename ? read.rename(newKey) : [{ start: read.start, end: read.end, text: newKey }];
}
