// What the parts of the evaluator ask of each other.
import type { ModuleFiles } from "./modules/module-system";
import type { Located } from "../parse/source-file";
import type { Expression, Source, Value, ValueOf } from "./value";

/** The work on one question. */
export interface Evaluation {
  /** Absent where imports are not followed. */
  readonly modules: ModuleFiles | undefined;
  valueOf(expression: Expression): Value;
  /** An expression as a source whose value is worked out when it is first needed. */
  sourceAt(expression: Expression): Source;
  /** What a name or a member stands for, as far as each step has a single source. */
  follow(expression: Expression): Expression;
  sourcesOfMember(owner: Value, name: string, file: Located["file"]): Source[];
  /** What the function may return, whatever it is given. */
  resultOf(callee: ValueOf<"function">): Value;
  /** Puts work off until its result is needed, so that no import is followed in vain. */
  later<T>(compute: () => T): () => T;
}
