// Connects the commands that add and remove a key to their operations.
import type { CancellationToken, WorkspaceEdit } from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import { keyLabel, shownKey, shownName } from "../analysis/gate";
import { declarationsOf } from "../document/declarations";
import { workspaceEditOf } from "../features/key-actions";
import { MessageType } from "../features/lsp-values";
import { addKey, homeOfSource } from "../operations/keys/add";
import { envFileWith, type KeyChanges } from "../operations/keys/changes";
import { removeKey } from "../operations/keys/remove";
import { Refusal } from "../operations/refusal";
import { SERVER_COMMANDS } from "../protocol";
import { joined, listed, say } from "../values/shown";
import { folderOf, isOnDisk, relativePath } from "../workspace/paths";
import type { Session } from "./session";

export const KEY_COMMANDS: readonly string[] = [SERVER_COMMANDS.addKey, SERVER_COMMANDS.removeKey];

export interface KeyCommandCall {
  readonly command: string;
  /** Of a source file for adding, and of an env file for removing. */
  readonly path: string | undefined;
  readonly key: string;
  readonly apply: (edit: WorkspaceEdit) => Promise<void>;
}

function changesFor({ project }: Session, command: string, path: string, key: string): KeyChanges {
  if (command === SERVER_COMMANDS.addKey) return addKey(project, homeOfSource(project, path), key);
  const open = Analysis.of(project, path);
  const hasKey = open && declarationsOf(open.document).has(key) && shownKey(key, open) !== undefined;
  return removeKey(hasKey ? open : envFileWith(project, folderOf(path), key), keyLabel(key));
}

/** Gives the URIs of the files that it has edited. */
export async function runKeyCommand(
  session: Session,
  call: KeyCommandCall,
  token: CancellationToken,
): Promise<string[]> {
  const { connection, indexer, project } = session;
  const { command, path, key, apply } = call;
  if (path === undefined || !isOnDisk(path)) throw new Refusal(say`Open a saved file of a project first.`);
  session.rereadDisk(path);
  await indexer.require(project.indexOf(path), token);
  await session.gather(path);
  const result = await session.withCode(() => changesFor(session, command, path, key));
  await apply(workspaceEditOf(project, result));

  const root = project.rootOf(path) ?? folderOf(path);
  const files = listed(result.changes.map((each) => shownName(relativePath(root, each.path))));
  const done = command === SERVER_COMMANDS.addKey ? say`Added ${keyLabel(key)} to` : say`Removed ${keyLabel(key)} from`;
  const message = joined([say`${done} ${files}.`, ...result.notes], " ");
  void connection.sendNotification("window/showMessage", { type: MessageType.Info, message });
  return result.changes.map((each) => project.uriOf(each.path));
}
