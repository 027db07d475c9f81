// The status bar item that shows the chosen environment of the current folder.
import * as vscode from "vscode";
import { ENV_FILE_GLOB, isTemplate } from "../../../server/src/workspace/file-names";
import { findEnvFiles } from "../env-files";
import type { Choices } from "./choices";

/** A checkout brings many files at once. */
const SEARCH_DELAY_MS = 500;

/** That of the active file, or else the first. */
export function currentFolder(): vscode.WorkspaceFolder | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
}

export class EnvironmentItem {
  private readonly item = vscode.window.createStatusBarItem("envsight.environment", vscode.StatusBarAlignment.Left, -1);
  private readonly watcher = vscode.workspace.createFileSystemWatcher(ENV_FILE_GLOB, false, true, false);
  private envFiles: readonly vscode.Uri[] = [];
  private delay: NodeJS.Timeout | undefined;

  constructor(
    private readonly choices: Choices,
    command: string,
  ) {
    this.item.name = "Envsight environment";
    this.item.command = command;
    this.watcher.onDidCreate(() => this.searchSoon());
    this.watcher.onDidDelete(() => this.searchSoon());
    this.searchSoon();
  }

  /** With none chosen, it shows only where there are several env files to choose from. */
  update(): void {
    const folder = currentFolder();
    const choice = folder && this.choices.of(folder.uri.toString());
    const own = this.envFiles.filter((uri) => vscode.workspace.getWorkspaceFolder(uri)?.index === folder?.index);
    const { item } = this;
    item.text = `$(${choice?.isProduction ? "warning" : "server-environment"}) Env: ${choice?.name ?? "none"}`;
    item.backgroundColor = choice?.isProduction ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.tooltip = choice
      ? `Debug sessions get the values of ${choice.name} (${choice.description}). Click to change.`
      : "Choose an environment to run and debug with.";
    if (choice || own.length > 1) item.show();
    else item.hide();
  }

  dispose(): void {
    clearTimeout(this.delay);
    this.item.dispose();
    this.watcher.dispose();
  }

  private searchSoon(): void {
    clearTimeout(this.delay);
    this.delay = setTimeout(() => void this.search(), SEARCH_DELAY_MS);
  }

  private async search(): Promise<void> {
    this.envFiles = (await findEnvFiles()).filter(({ path }) => !isTemplate(path));
    this.update();
  }
}
