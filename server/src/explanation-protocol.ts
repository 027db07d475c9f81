// The requests of Explain This Key, and the explanation that the editor and the command line both show.
import type { Position } from "vscode-languageserver";

/** `KeyChoiceParams` to `KeyChoice`. */
export const KEY_CHOICE_REQUEST = "envsight/keyChoice";
/** `ExplanationParams` to `ExplanationPage`. */
export const EXPLANATION_REQUEST = "envsight/explanation";

export interface KeyChoiceParams {
  /** Of a file or a folder. */
  readonly uri: string;
  readonly position?: Position | undefined;
}

export interface KeyChoice {
  /** The key at the position, if one is there. */
  readonly found?: string | undefined;
  /** Otherwise, the keys to choose from. */
  readonly keys: readonly string[];
}

export interface ExplanationParams {
  /** The file or folder that the question comes from. In a monorepo, it picks the package. */
  readonly uri: string;
  readonly key: string;
}

export interface ExplanationPage {
  readonly explanation: Explanation;
  /** As the command line prints it. */
  readonly text: string;
}

export interface ExplainedPlace {
  readonly uri: string;
  /** What to call the file. */
  readonly file: string;
  /** Counted from 1, as is the column. */
  readonly line: number;
  readonly column: number;
}

/** A place that declares, sets or reads the key. */
export interface ExplainedUse {
  readonly place: ExplainedPlace;
  /** Such as "overridden by .env.local". */
  readonly note?: string | undefined;
  /** The messages of the errors and warnings there. */
  readonly problems: readonly string[];
}

export interface ExplainedSetting extends ExplainedUse {
  /** Absent if it is known only at run time, or is not in an env file. */
  readonly value?: string | undefined;
  readonly wins: boolean;
}

/** A few words, and the place that they are about. */
export interface Remark {
  readonly text: string;
  readonly place?: ExplainedPlace | undefined;
}

/**
 * - `lost`: an env file sets it and the program does not get that value, or the program needs it and nothing sets it.
 * - `deliberate`: the same, but probably on purpose.
 * - `unset`: nothing sets it, and the program may do without.
 */
export type Verdict = "lost" | "unknown" | "deliberate" | "unset" | "arrives";

/** One or more ways of starting the program, on which the same thing happens to the key. */
export interface ExplainedWays {
  readonly starts: readonly { readonly name: string; readonly place: ExplainedPlace }[];
  readonly verdict: Verdict;
  /** Its place ends the sentence, as in "Arrives from" `.env:2`. */
  readonly outcome: Remark;
  readonly steps: readonly Remark[];
  /** What to do. */
  readonly advice?: string | undefined;
  /** They get the key only because they load its whole file, while another way is known to read it. */
  readonly isIncidental: boolean;
}

export interface Explanation {
  readonly key: string;
  readonly type: string;
  readonly isRequired: boolean;
  /** Such as "required", "secret" and "default 4". */
  readonly marks: readonly string[];
  readonly description: string;
  readonly declared: readonly ExplainedUse[];
  readonly set: readonly ExplainedSetting[];
  readonly read: readonly ExplainedUse[];
  /** Those that lose the key come first. */
  readonly ways: readonly ExplainedWays[];
}
