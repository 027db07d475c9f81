import type { Rules } from "../tree/lowering";

export type Language = "javascript" | "python" | "go" | "ruby" | "php" | "rust" | "java";

/** How one language is written. */
export interface Dialect {
  readonly language: Language;
  readonly rules: Rules;
  /** How a module starts a dotted name, if not as it is written. */
  readonly moduleName?: (written: string) => string;
  /** Whether a method reaches the names in its class's body without a prefix. */
  readonly methodsSeeMembers?: boolean;
}
