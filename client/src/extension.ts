import * as vscode from "vscode";
import { ENV_FILE_GLOB, isEnvFile, isLookalike } from "../../server/src/workspace/file-names";
import { offerMcpServer } from "./agents";
import { registerComparison } from "./comparison/command";
import { Connection, LANGUAGE } from "./connection";
import { claimPlainEnvFiles, findEnvFiles } from "./env-files";
import { registerEnvironments } from "./environment";
import { registerExplanation } from "./explanation/command";
import { registerFixCommands } from "./fix-commands";
import { registerKeyCommands } from "./key-commands";
import { registerMasking } from "./masking";
import { registerSetup } from "./setup";
import { showLoaderStatus } from "./status";
import { registerTemplateCommands } from "./template-commands";

let active: Connection | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const connection = (active = new Connection(context));
  const startFor = (document: vscode.TextDocument): void => {
    if (document.languageId === LANGUAGE && !isLookalike(document.uri.path)) void connection.start();
  };
  const watcher = vscode.workspace.createFileSystemWatcher(ENV_FILE_GLOB, false, true, true);
  context.subscriptions.push(
    watcher,
    watcher.onDidCreate((uri) => isEnvFile(uri.path) && connection.start()),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.commands.registerCommand("envsight.restartServer", () => connection.restart()),
    claimPlainEnvFiles(),
    showLoaderStatus(connection),
    registerMasking(connection, context.workspaceState),
    offerMcpServer(context, watcher.onDidCreate),
    registerFixCommands(),
    registerKeyCommands(connection),
    registerTemplateCommands(connection),
    registerSetup(connection),
    registerEnvironments(connection, context.workspaceState),
    registerComparison(connection, context.extensionUri),
    registerExplanation(connection, context.extensionUri),
  );
  vscode.workspace.textDocuments.forEach(startFor);
  // The activation globs also match files such as .env.ts, which are no reason to start.
  if (connection.isStarted || (await findEnvFiles()).length > 0) await connection.start();
}

export function deactivate(): Promise<void> | undefined {
  return active?.stop();
}
