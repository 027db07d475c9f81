import type { Library } from "../evaluation/library";
import type { Rules } from "../tree/lowering";

/** All that is particular to one language. */
export interface Dialect {
  readonly rules: Rules;
  readonly library: Library;
  /** How a module starts a dotted name, if not as it is written. */
  readonly moduleName?: (written: string) => string;
  /** Whether a method reaches the names in its class's body without a prefix. */
  readonly methodsSeeMembers?: boolean;
}
