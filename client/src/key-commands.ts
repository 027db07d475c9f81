// Adding and removing a key. The server makes the edits, and the files are saved here, since most are not on screen.
import * as vscode from "vscode";
import { KEY_CHOICE_REQUEST, type KeyChoice } from "../../server/src/explanation-protocol";
import { SERVER_COMMANDS } from "../../server/src/protocol";
import { KEY_COMMAND, LANGUAGE, SAVE_COMMAND, type Connection } from "./connection";
import { showFailure } from "./pages/live-panel";

async function runAndSave(connection: Connection, command: string, given: unknown[]): Promise<void> {
  const uris = await connection.request<string[] | null>("workspace/executeCommand", { command, arguments: given });
  await vscode.commands.executeCommand(SAVE_COMMAND, ...(uris ?? []));
}

async function removeKeyAtCursor(connection: Connection): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== LANGUAGE) throw new Error("Open an env file first.");
  const uri = editor.document.uri.toString();
  const { line, character } = editor.selection.active;
  const choice = await connection.request<KeyChoice | null>(KEY_CHOICE_REQUEST, { uri, position: { line, character } });
  if (choice?.found === undefined) throw new Error("Put the cursor on the key to remove.");
  await runAndSave(connection, SERVER_COMMANDS.removeKey, [uri, [choice.found]]);
}

export function registerKeyCommands(connection: Connection): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand(KEY_COMMAND, (command: string, ...given: unknown[]) =>
      runAndSave(connection, command, given).catch(showFailure),
    ),
    vscode.commands.registerCommand("envsight.removeKey", () => removeKeyAtCursor(connection).catch(showFailure)),
  );
}
