// What the rest of Envsight may ask about a loader, since it never asks for a loader by name.

/** Where loaders commonly differ, so every model states them. */
export interface BasicTraits {
  /** Which keys a reference can see: none, those above it, or all in the file. */
  readonly references: "none" | "above" | "all";
  readonly skipsBom: boolean;
  /** The line breaks that it does not take for one. */
  readonly misreads: readonly ("\r\n" | "\r")[];
  /** What it does with bytes that are not UTF-8. */
  readonly invalidUtf8: "replaces" | "garbles" | "rejects";
}

/** A model spreads `USUAL_TRAITS`, and states only those in which it differs. */
export interface Traits {
  /** Which definition counts where a file sets a key twice. */
  readonly duplicates: "last-wins" | "first-wins";
  /** It runs the file as shell code, with the shell's quoting, commands and `export`. */
  readonly isShell: boolean;
  /** Matches the statements of its own language that are no plain settings, such as make's `ifeq` and `A ?= 1`. */
  readonly ownSyntax: RegExp | undefined;
  /** `$(NAME)` is a reference, and not a command. */
  readonly refersInParentheses: boolean;
  /** Matches as much of a name as it takes after a `$` with no brace. */
  readonly bareName: RegExp;
  /** It expands `${NAME}`, but not `$NAME`. */
  readonly needsBraces: boolean;
  /** A reference cannot name a key with a lower-case letter. */
  readonly needsUpperCaseReferences: boolean;
  /** When the program asks for a key, a value that starts with `$` stands for the key that it names. */
  readonly takesLeadingDollarForName: boolean;
  /** `$$` stands for one `$`. */
  readonly escapesDollarByDoubling: boolean;
  /** A key with no `=` takes its value from the process environment. */
  readonly inheritsBareKeys: boolean;
  /** Where the process has one of the file's keys already, it expands the `$` in that value too. */
  readonly expandsProcessValues: boolean;
  /** A port may come with the address to publish it on, as in `127.0.0.1:8080`. */
  readonly takesPortMappings: boolean;
  /** Keys that a file cannot set. */
  readonly readOnlyKeys: readonly string[];
  /** Keys that it adds by itself, each with the value of one in the file. */
  readonly copiedKeys: readonly { readonly original: string; readonly copy: string }[];
}

export const USUAL_TRAITS: Traits = {
  duplicates: "last-wins",
  isShell: false,
  ownSyntax: undefined,
  refersInParentheses: false,
  bareName: /^\w+/,
  needsBraces: false,
  needsUpperCaseReferences: false,
  takesLeadingDollarForName: false,
  escapesDollarByDoubling: false,
  inheritsBareKeys: false,
  expandsProcessValues: false,
  takesPortMappings: false,
  readOnlyKeys: [],
  copiedKeys: [],
};
