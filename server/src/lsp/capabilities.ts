import type { ClientCapabilities, Registration, ServerCapabilities } from "vscode-languageserver";
import { TextDocumentSyncKind } from "../features/lsp-values";
import { ACTION_KINDS } from "../features/code-actions";
import { TOKEN_TYPES } from "../features/semantic-tokens";
import { SOURCE_GLOBS } from "../code/source-paths";
import { SERVER_COMMANDS } from "../protocol";
import { APPLY_EDIT_COMMAND, type Adapter } from "./adapter";

const DIAGNOSTICS = { identifier: "envsight", interFileDependencies: true, workspaceDiagnostics: false };

export function serverCapabilities(
  isPulled: boolean,
  { takesActionLiterals, preparesRenames }: Adapter,
): ServerCapabilities {
  const commands = [...Object.values(SERVER_COMMANDS), ...(takesActionLiterals ? [] : [APPLY_EDIT_COMMAND])];
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    ...(isPulled ? { diagnosticProvider: DIAGNOSTICS } : {}),
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["$", "{", "=", "@"] },
    codeActionProvider: takesActionLiterals ? { codeActionKinds: Object.values(ACTION_KINDS) } : true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    documentLinkProvider: {},
    semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
    inlayHintProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    renameProvider: preparesRenames ? { prepareProvider: true } : true,
    executeCommandProvider: { commands },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Source files get only these, so that Envsight never competes to format or rename them. */
const SOURCE_FEATURES: Readonly<Record<string, object>> = {
  didOpen: {},
  didChange: { syncKind: TextDocumentSyncKind.Incremental },
  didClose: {},
  hover: {},
  definition: {},
  completion: { triggerCharacters: [".", '"', "'", "{", "$"] },
  codeAction: { codeActionKinds: [ACTION_KINDS.quickFix] },
  diagnostic: { ...DIAGNOSTICS, identifier: "envsight-source" },
};

export function canWatchFiles({ workspace }: ClientCapabilities): boolean {
  return workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

export function dynamicRegistrations(capabilities: ClientCapabilities, withSourceFiles: boolean): Registration[] {
  const documentSelector = SOURCE_GLOBS.map((pattern) => ({ scheme: "file", pattern }));
  const registrations: [string, object][] = Object.entries(withSourceFiles ? SOURCE_FEATURES : {}).map(
    ([name, options]) => [`textDocument/${name}`, { documentSelector, ...options }],
  );
  if (canWatchFiles(capabilities))
    registrations.push(["workspace/didChangeWatchedFiles", { watchers: [{ globPattern: "**/*" }] }]);
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration)
    registrations.push(["workspace/didChangeConfiguration", { section: "envsight" }]);
  return registrations.map(([method, registerOptions]) => ({ id: `envsight:${method}`, method, registerOptions }));
}
