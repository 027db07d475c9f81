import * as vscode from "vscode";
import { COMPARABLE_FOLDERS_REQUEST, type ComparableFolder } from "../../../server/src/comparison-protocol";
import { isEnvFile } from "../../../server/src/workspace/file-names";
import { LANGUAGE, type Connection } from "../connection";

/** The URI of what the command is to compare: what was clicked, the active env file, or a folder that the user picks. */
export async function placeToCompare(connection: Connection, given: unknown): Promise<string | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  if (given instanceof vscode.Uri && given.scheme === "file") return placeAt(connection, given);
  if (active?.languageId === LANGUAGE && active.uri.scheme === "file") return active.uri.toString();
  const folders = await comparableFolders(connection);
  return folders.length === 1 ? folders[0]?.uri : pickFrom(folders);
}

export async function chooseFolder(connection: Connection): Promise<string | undefined> {
  return pickFrom(await comparableFolders(connection));
}

/** A folder with no env files of its own, such as `apps`, stands for those below it. */
async function placeAt(connection: Connection, uri: vscode.Uri): Promise<string | undefined> {
  if (isEnvFile(uri.path)) return uri.toString();
  const pathOf = (folder: ComparableFolder): string => vscode.Uri.parse(folder.uri).path;
  const folders = await comparableFolders(connection);
  const below = folders.filter((folder) => pathOf(folder).startsWith(`${uri.path}/`));
  if (below.length === 0 || folders.some((folder) => pathOf(folder) === uri.path)) return uri.toString();
  return below.length === 1 ? below[0]?.uri : pickFrom(below);
}

function comparableFolders(connection: Connection): Promise<ComparableFolder[]> {
  return connection.request<ComparableFolder[]>(COMPARABLE_FOLDERS_REQUEST, {});
}

async function pickFrom(folders: readonly ComparableFolder[]): Promise<string | undefined> {
  if (folders.length === 0) {
    void vscode.window.showInformationMessage("This workspace has no env files to compare.");
    return undefined;
  }
  const items = folders.map(({ uri, name, files }) => ({ label: name, description: files.join(", "), uri }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "Compare the env files of which folder?" });
  return picked?.uri;
}
