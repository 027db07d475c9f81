// The requests behind Compare Environments. The server computes the table; the client only draws it.
// A request that cannot be answered fails with a message for the user.
import type { Position, WorkspaceEdit } from "vscode-languageserver";

/** `FoldersParams` to `ComparableFolder[]`, sorted by name. */
export const COMPARABLE_FOLDERS_REQUEST = "envsight/comparableFolders";
/** `ComparisonParams` to `Comparison`. It reads open documents as they are, so ask again after an edit. */
export const COMPARISON_REQUEST = "envsight/comparison";
/** `AddKeyParams` to `AddedKey`. The client applies the edit. */
export const ADD_KEY_REQUEST = "envsight/addKey";

/** A folder of the workspace that has env files. */
export interface ComparableFolder {
  readonly uri: string;
  /** Such as `shop` or `shop/apps/web`. */
  readonly name: string;
  /** The names of its env files. */
  readonly files: readonly string[];
}

/** A column for each file, or for each mode of the main reader. */
export type ComparisonView = "files" | "modes";

export interface ComparisonParams {
  /** The folder's URI, or that of an env file in it. */
  readonly uri: string;
  readonly view: ComparisonView;
}

/** `Text` is what came from the user's files: show it as text, never as markup. */
export interface Comparison<Text extends string = string> {
  readonly folder: { readonly uri: string; readonly name: Text };
  readonly view: ComparisonView;
  /** Cells and columns name a file by its index here. Templates come first, then the layers from the lowest. */
  readonly files: readonly ComparedFile<Text>[];
  /** Empty if the folder has no env files, or in the modes view if no reader is known; `note` then says so. */
  readonly columns: readonly ComparisonColumn<Text>[];
  readonly sections: readonly ComparisonSection<Text>[];
  /** The tool whose modes the modes view shows. Absent if there is no such view. */
  readonly reader?: Text;
  /** A sentence to show with the table. */
  readonly note?: Text;
  /** The findings that no row stands for, such as one about a whole file. */
  readonly otherProblems?: readonly OtherProblem<Text>[];
}

export interface OtherProblem<Text extends string = string> {
  /** An index into `files`, and a line from 0. */
  readonly file: number;
  readonly line: number;
  readonly message: Text;
}

export interface ComparedFile<Text extends string = string> {
  readonly uri: string;
  /** Its path from the folder, such as `.env.local`. */
  readonly name: Text;
  readonly isTemplate: boolean;
  /** A mode would load it, and adding a key creates it. */
  readonly isAbsent?: true;
}

export interface ComparisonColumn<Text extends string = string> {
  /** A file's name, or a mode. */
  readonly title: Text;
  /** The column's one file, or the files of the mode from the lowest. */
  readonly files: readonly number[];
}

export interface ComparisonSection<Text extends string = string> {
  /** Absent for keys that are under no heading. */
  readonly title?: Text;
  readonly rows: readonly ComparisonRow<Text>[];
}

export interface ComparisonRow<Text extends string = string> {
  readonly key: Text;
  /** Such as `port` or `url`. */
  readonly type?: Text;
  readonly required?: true;
  /** The columns do not all agree. A template's empty placeholder is no difference. */
  readonly differs?: true;
  /** A cell is `missing` or `invalid`, or has a `finding`. */
  readonly hasProblem?: true;
  /** One for each column. */
  readonly cells: readonly ComparisonCell<Text>[];
}

/**
 * - `set`: it has a `value`, or a `mask` instead.
 * - `empty`: it is set to nothing.
 * - `invalid`: a problem; `note` has the finding's message. It may have a `value` or a `mask` too.
 * - `missing`: a problem; the key is needed, and nothing supplies it.
 * - `unset`: not set here, which is fine; `note` may say what supplies it.
 */
export type CellState = "set" | "empty" | "invalid" | "missing" | "unset";

export interface ComparisonCell<Text extends string = string> {
  readonly state: CellState;
  /** On one line, and cut short if long. */
  readonly value?: Text;
  /**
   * Stands for a hidden value: `A`, `B` and so on. Within a row, equal letters mean equal secrets. Beside a `value`,
   * it stands for the masked part of that, such as the password in a URL.
   */
  readonly mask?: string;
  /** Where a click goes: an index into `files`, and a line from 0. In the modes view, the file that the value is from. */
  readonly file?: number;
  readonly line?: number;
  /** The index of the file whose value wins over this one. */
  readonly overriddenBy?: number;
  /** For a key that is not set: the index of the file that a click adds it to. */
  readonly addTo?: number;
  /** The name of the rule that reports a problem here, in a cell that is neither missing nor invalid. `note` has its message. */
  readonly finding?: string;
  /** In the files view: the value is one of those that are left to fill in. */
  readonly isToFill?: true;
  readonly note?: Text;
}

export interface AddKeyParams {
  /** The env file that is to get the key. */
  readonly uri: string;
  /** A row's `key`. */
  readonly key: string;
  /** The edit may create the file. */
  readonly mayCreate?: boolean;
}

export interface AddedKey {
  readonly edit: WorkspaceEdit;
  /** Where to put the cursor once the edit is applied: at the end of the new value. */
  readonly position: Position;
  /** Which working value the edit would take from the program. The client asks the user before it applies the edit. */
  readonly warning?: string;
}
