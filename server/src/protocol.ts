// What the VS Code client and the server say to each other beyond plain LSP.

export interface InitializationOptions {
  /** The client selects env files only, and lets the server register for source files. */
  readonly registersSourceFiles?: boolean;
  readonly saveCommand?: string;
}

export const STATUS_REQUEST = "envsight/status";
export const MASKS_REQUEST = "envsight/masks";
/** Something has changed that the status or the masks may depend on. */
export const PROJECT_CHANGED = "envsight/projectChanged";

/** Each takes a document's URI first, and returns the URI of the file that it edited. */
export const SERVER_COMMANDS = {
  createEnvFile: "envsight.server.createEnvFile",
  updateTemplate: "envsight.server.updateTemplate",
  chooseLoaders: "envsight.server.chooseLoaders",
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

export interface Status {
  readonly readers: readonly ReaderStatus[];
  readonly loaders: readonly string[];
  readonly reasons: readonly string[];
  readonly choices: readonly { readonly id: string; readonly version: string }[];
}

export interface MasksParams {
  readonly textDocument: { readonly uri: string };
  readonly scope: "secrets" | "all";
}
