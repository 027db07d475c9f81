import type { Program } from "../../program";
import type { LocalReference } from "../../../references/key-reference";

/** One framework's or configuration format's own way of reading the environment. */
export interface Framework {
  /** With `key`, only that key's are wanted. */
  readonly readsIn: (program: Program, path: string, text: string, key?: string) => LocalReference[];
}
