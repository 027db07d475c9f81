// Choose an Environment, and the commands that start something with it.
import * as vscode from "vscode";
import {
  ENVIRONMENTS_REQUEST,
  type EnvironmentChoice,
  type EnvironmentsParams,
} from "../../../server/src/environment-protocol";
import type { Connection } from "../connection";
import { Choices } from "./choices";
import { supplyDebugSessions } from "./debugging";
import { currentFolder, EnvironmentItem } from "./item";
import { runTask } from "./tasks";
import { openTerminal } from "./terminals";

const CHOOSE_COMMAND = "envsight.chooseEnvironment";

type Start = (choice: EnvironmentChoice, folder: vscode.WorkspaceFolder) => Promise<void>;

interface Item extends vscode.QuickPickItem {
  readonly choice?: EnvironmentChoice;
}

async function itemsFor(connection: Connection, folder: vscode.WorkspaceFolder): Promise<Item[]> {
  const params: EnvironmentsParams = { uri: folder.uri.toString() };
  const found = (await connection.request<EnvironmentChoice[] | null>(ENVIRONMENTS_REQUEST, params)) ?? [];
  return [
    { label: "None", description: "programs load their env files as usual" },
    ...found.map((choice) => ({ label: choice.name, description: choice.description, choice })),
  ];
}

export function registerEnvironments(connection: Connection, storage: vscode.Memento): vscode.Disposable {
  const choices = new Choices(storage);
  const item = new EnvironmentItem(choices, CHOOSE_COMMAND);
  const announce = (): void => {
    const folders = vscode.workspace.workspaceFolders ?? [];
    connection.setEnvironments(folders.flatMap(({ uri }) => choices.of(uri.toString()) ?? []));
    item.update();
  };
  const choose = async (folder: vscode.WorkspaceFolder): Promise<EnvironmentChoice | undefined> => {
    const options = { placeHolder: `Run and debug ${folder.name} with which environment?`, matchOnDescription: true };
    const picked = await vscode.window.showQuickPick(itemsFor(connection, folder), options);
    if (!picked) return undefined;
    await choices.set(folder.uri.toString(), picked.choice);
    announce();
    return picked.choice;
  };
  const inFolder = (act: (folder: vscode.WorkspaceFolder) => Promise<unknown>) => async (): Promise<void> => {
    const folder = currentFolder();
    if (folder) await act(folder);
    else void vscode.window.showInformationMessage("Open a folder to choose its environment.");
  };
  const starting = (start: Start): (() => Promise<void>) =>
    inFolder(async (folder) => {
      if (!vscode.workspace.isTrusted) {
        void vscode.window.showInformationMessage(
          "Envsight starts nothing in Restricted Mode. Trust the folder first.",
        );
        return;
      }
      const choice = choices.of(folder.uri.toString()) ?? (await choose(folder));
      if (choice) await start(choice, folder);
    });

  announce();
  return vscode.Disposable.from(
    item,
    supplyDebugSessions(connection, choices),
    vscode.window.onDidChangeActiveTextEditor(() => item.update()),
    vscode.workspace.onDidChangeWorkspaceFolders(announce),
    vscode.commands.registerCommand(CHOOSE_COMMAND, inFolder(choose)),
    vscode.commands.registerCommand(
      "envsight.runTask",
      starting((choice, folder) => runTask(connection, folder, choice)),
    ),
    vscode.commands.registerCommand(
      "envsight.openTerminal",
      starting((choice) => openTerminal(connection, choice)),
    ),
  );
}
