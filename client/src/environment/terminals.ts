// Terminals that have an environment's values. No other terminal gets any: they would go stale and beat the files.
import path from "node:path";
import * as vscode from "vscode";
import type { EnvironmentChoice } from "../../../server/src/environment-protocol";
import type { Connection } from "../connection";
import { variablesFor } from "./variables";

function watch(file: vscode.Uri, onChange: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(file, ".."), "*"),
  );
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
    event(({ fsPath }) => fsPath === file.fsPath && onChange());
  return watcher;
}

/** VS Code can rename only the active terminal, so another one gets its mark when it is next shown. */
function markWhenOutdated(terminal: vscode.Terminal, name: string, files: readonly vscode.Uri[]): void {
  let isOutdated = false;
  const mark = (): void => {
    if (!isOutdated || vscode.window.activeTerminal !== terminal) return;
    listeners.dispose();
    void vscode.commands.executeCommand("workbench.action.terminal.renameWithArg", { name: `${name} (outdated)` });
  };
  const onChange = (): void => {
    isOutdated = true;
    mark();
  };
  const listeners: vscode.Disposable = vscode.Disposable.from(
    ...files.map((file) => watch(file, onChange)),
    vscode.window.onDidChangeActiveTerminal(mark),
    vscode.window.onDidCloseTerminal((closed) => closed === terminal && void listeners.dispose()),
  );
}

export async function openTerminal(connection: Connection, choice: EnvironmentChoice): Promise<void> {
  const granted = await variablesFor(connection, { choice, isForTerminal: true });
  if (!granted) return;
  const name = `Env: ${choice.name}`;
  const terminal = vscode.window.createTerminal({
    name,
    cwd: path.dirname(vscode.Uri.parse(choice.uri).fsPath),
    env: granted.env,
    // To restore a terminal after a reload, VS Code would store its values.
    isTransient: true,
    iconPath: new vscode.ThemeIcon(choice.isProduction ? "warning" : "server-environment"),
    ...(choice.isProduction && { color: new vscode.ThemeColor("terminal.ansiRed") }),
  });
  markWhenOutdated(terminal, name, granted.files);
  terminal.show();
}
