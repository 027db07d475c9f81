// What the VS Code client and the server say to each other beyond plain LSP.
import type { Range } from "vscode-languageserver";

/** What the editor hides while the screen is shared. */
export type MaskingState = "off" | "secrets" | "all";

export interface InitializationOptions {
  /** The client selects env files only, and lets the server register for source files. */
  readonly registersSourceFiles?: boolean;
  readonly saveCommand?: string;
  /** A command of the client's that takes `addKey` or `removeKey` and its arguments, runs it and saves the edited files. */
  readonly keyCommand?: string;
  readonly lineFeedCommand?: string;
  /** A hover links to it, with `ExplanationParams`. */
  readonly explainCommand?: string;
  readonly masking?: MaskingState;
}

export const STATUS_REQUEST = "envsight/status";
/** `{ textDocument }` to `SetupStatus`. */
export const SETUP_REQUEST = "envsight/setup";
/** `FreshCloneParams` to the URIs of the templates to offer. None if the workspace is set up. */
export const FRESH_CLONE_REQUEST = "envsight/freshClone";
/** `MasksParams` to `Mask[]`. */
export const MASKS_REQUEST = "envsight/masks";
/** From the client, with `MaskingParams`. No answer shows what is masked on screen. */
export const MASKING_CHANGED = "envsight/maskingChanged";
/** Something has changed that the status or the masks may depend on. */
export const PROJECT_CHANGED = "envsight/projectChanged";

/** Each takes a document's URI first, and returns the URI of the file that it edited. */
export const SERVER_COMMANDS = {
  createEnvFile: "envsight.server.createEnvFile",
  updateTemplate: "envsight.server.updateTemplate",
  chooseLoaders: "envsight.server.chooseLoaders",
  /** Also takes a list with the key. */
  generateSecret: "envsight.server.generateSecret",
  /** Also takes the old names of the likely renames that the user has confirmed. */
  catchUp: "envsight.server.catchUp",
  /** These two also take a list with the key, and give the URIs of the edited files. `addKey` starts from a source file. */
  addKey: "envsight.server.addKey",
  removeKey: "envsight.server.removeKey",
} as const;

/** Also an element of `envsight readers --json`. */
export interface ReaderStatus {
  readonly tool: string;
  /** Null for a tool that has no model. */
  readonly loader: string | null;
  readonly evidence: string;
  readonly takes: string;
  readonly modes: readonly string[];
  readonly winner: "process" | "file";
}

/** Something that could not be read, so that findings may be missing. */
export interface UnreadStatus {
  readonly message: string;
  readonly uri?: string | undefined;
  /** Counted from 1. */
  readonly line?: number | undefined;
}

export interface Status {
  readonly unread: readonly UnreadStatus[];
  readonly readers: readonly ReaderStatus[];
  readonly loaders: readonly string[];
  readonly reasons: readonly string[];
  readonly choices: readonly { readonly id: string; readonly version: string }[];
}

export interface FreshCloneParams {
  /** Of the workspace's templates. */
  readonly uris: readonly string[];
}

export interface SetupStatus {
  /** For a template that has no env file: the name of the file to create. */
  readonly toCreate?: string;
  readonly values: readonly ValueStatus[];
  readonly catchUp?: CatchUpStatus;
}

/** A value that is left to fill in, or an empty one that is optional. */
export interface ValueStatus {
  readonly key: string;
  /** Of the value, inside its quotes. Absent if the file lacks the key. */
  readonly range?: Range | undefined;
  readonly isOptional: boolean;
  readonly reason: string;
  /** Plain text. */
  readonly documentation: string;
  readonly link?: string | undefined;
  readonly canGenerate: boolean;
}

/** How the template differs from the file. */
export interface CatchUpStatus {
  readonly summary: string;
  readonly maybeRenamed: readonly { readonly from: string; readonly to: string }[];
}

export interface MasksParams {
  readonly textDocument: { readonly uri: string };
  readonly scope: Exclude<MaskingState, "off">;
}

/** A piece of one line to cover. */
export interface Mask extends Range {
  /** The lines of the whole value that it is part of. */
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface MaskingParams {
  readonly masking: MaskingState;
}
