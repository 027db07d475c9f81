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

export interface Status {
  readonly loaders: readonly string[];
  readonly reasons: readonly string[];
  readonly choices: readonly { readonly id: string; readonly version: string }[];
}

export interface MasksParams {
  readonly textDocument: { readonly uri: string };
  readonly scope: "secrets" | "all";
}
