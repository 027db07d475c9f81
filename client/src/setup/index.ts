// Leads from a lone template to a file with nothing left to fill in, and says when the template has moved on.
import * as vscode from "vscode";
import type { Connection } from "../connection";
import { catchUp, generateSecret, goToNextValue } from "./actions";
import { COMMANDS } from "./commands";
import { SetupHints } from "./hints";
import { SetupItem } from "./item";

export function registerSetup(connection: Connection): vscode.Disposable {
  const item = new SetupItem(connection);
  const hints = new SetupHints(connection, (status) => item.showFor(status));
  const setUp = async (templates: readonly vscode.Uri[] = item.templates): Promise<void> => {
    const choices = templates.map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }));
    const picked =
      choices.length > 1 ? await vscode.window.showQuickPick(choices, { title: "Set up from" }) : choices[0];
    if (picked) await vscode.commands.executeCommand("envsight.createEnvFile", picked.uri);
  };
  return vscode.Disposable.from(
    item,
    hints,
    vscode.commands.registerCommand(COMMANDS.setUp, setUp),
    vscode.commands.registerCommand(COMMANDS.nextValue, () => goToNextValue(connection)),
    vscode.commands.registerCommand(COMMANDS.generateSecret, (key: string) => generateSecret(connection, key)),
    vscode.commands.registerCommand(COMMANDS.catchUp, () => catchUp(connection)),
  );
}
