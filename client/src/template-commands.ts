import * as vscode from "vscode";
import { SERVER_COMMANDS } from "../../server/src/protocol";
import { isTemplate } from "../../server/src/workspace/file-names";
import { LANGUAGE, type Connection } from "./connection";
import { findEnvFiles } from "./env-files";
import { startFillingIn } from "./setup/actions";

export function registerTemplateCommands(connection: Connection): vscode.Disposable {
  const run = async (command: string, startsFromTemplate: boolean, given: unknown): Promise<void> => {
    const uri = given instanceof vscode.Uri ? given : await chooseFile(startsFromTemplate);
    const edited = uri && (await connection.execute(command, uri));
    if (!edited) return;
    if (startsFromTemplate) return startFillingIn(connection, edited);
    await vscode.window.showTextDocument(edited);
    await vscode.workspace.save(edited);
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand("envsight.createEnvFile", (uri: unknown) =>
      run(SERVER_COMMANDS.createEnvFile, true, uri),
    ),
    vscode.commands.registerCommand("envsight.updateTemplate", (uri: unknown) =>
      run(SERVER_COMMANDS.updateTemplate, false, uri),
    ),
  );
}

async function chooseFile(wantsTemplate: boolean): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  const current = active?.languageId === LANGUAGE ? active.uri : undefined;
  if (current && (!wantsTemplate || isTemplate(current.path))) return current;
  const uris = (await findEnvFiles()).filter((uri) => isTemplate(uri.path) === wantsTemplate);
  // The server picks among the templates beside a file.
  if (current && uris.some((uri) => folderUriOf(uri) === folderUriOf(current))) return current;
  if (uris.length === 0)
    void vscode.window.showInformationMessage(
      `This workspace has no ${wantsTemplate ? "template such as .env.example" : "env file"}.`,
    );
  if (uris.length < 2) return uris[0];
  return (await vscode.window.showQuickPick(uris.map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }))))
    ?.uri;
}

function folderUriOf(file: vscode.Uri): string {
  return vscode.Uri.joinPath(file, "..").toString();
}
