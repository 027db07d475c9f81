import type { Reader } from "./reader";
import type { Survey } from "./survey";
import type { Way, WayInputs } from "./ways/way";

/** How to find one tool's readers in a project. */
export interface Tool {
  readonly name: string;
  /** The table in docs/readers.md is made from this. All but `link` are Markdown. */
  readonly docs: {
    /** The documentation or source that it was checked against. */
    readonly link: string;
    readonly evidence: string;
    readonly loads: string;
  };
  /** Texts that mark the files which it needs to see: see `Survey.filesWith`. */
  readonly searchWords?: readonly string[];
  readonly find: (survey: Survey) => Reader[];
  /** The means of starting the program that its files show. */
  readonly ways?: (inputs: WayInputs) => Way[];
}
