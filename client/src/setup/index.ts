// Leads from a lone template to a file with nothing left to fill in, and says when the template has moved on.
import * as vscode from "vscode";
import { SERVER_COMMANDS } from "../../../server/src/protocol";
import type { Connection } from "../connection";
import { catchUp, generateSecret, goToNextValue, startFillingIn } from "./actions";
import { COMMANDS } from "./commands";
import { SetupHints } from "./hints";
import { SetupItem } from "./item";

export function registerSetup(connection: Connection): vscode.Disposable {
  const item = new SetupItem(connection);
  const hints = new SetupHints(connection, (status) => item.showFor(status));
  const setUp = async (templates: readonly vscode.Uri[]): Promise<void> => {
    const choices = templates.map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }));
    const picked =
      choices.length > 1 ? await vscode.window.showQuickPick(choices, { title: "Set up from" }) : choices[0];
    const created = picked && (await connection.execute(SERVER_COMMANDS.createEnvFile, picked.uri));
    if (created) await startFillingIn(connection, created);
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
