// The status bar item that shows the chosen environment of the current folder.
import * as vscode from "vscode";
import { isTemplate } from "../../../server/src/workspace/file-names";
import { followEnvFiles } from "../env-files";
import type { Choices } from "./choices";

/** That of the active file, or else the first. */
export function currentFolder(): vscode.WorkspaceFolder | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
}

export class EnvironmentItem {
  private readonly item = vscode.window.createStatusBarItem("envsight.environment", vscode.StatusBarAlignment.Left, -1);
  private readonly watcher = followEnvFiles((files) => this.showFor(files));
  private envFiles: readonly vscode.Uri[] = [];

  constructor(
    private readonly choices: Choices,
    command: string,
  ) {
    this.item.name = "Envsight environment";
    this.item.command = command;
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
    this.item.dispose();
    this.watcher.dispose();
  }

  private showFor(files: readonly vscode.Uri[]): void {
    this.envFiles = files.filter(({ path }) => !isTemplate(path));
    this.update();
  }
}
