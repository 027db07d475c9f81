// The requests that are about no one document: workspace symbols, fresh clones and commands.
import type { ExecuteCommandParams, WorkspaceEdit } from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import { whyUnreadable } from "../analysis/copying";
import { shownName } from "../analysis/gate";
import { chooseLoaders } from "../features/loader-choice";
import { workspaceSymbols } from "../features/outline";
import { Refusal } from "../operations/refusal";
import { catchUp, generateSecret } from "../features/setup";
import { createEnvFile, updateTemplate, type FileEdit } from "../features/templates";
import { randomBytes } from "../node/random";
import { templatesOfFreshClone } from "../operations/setup/target";
import { FRESH_CLONE_REQUEST, SERVER_COMMANDS, type FreshCloneParams } from "../protocol";
import { say } from "../values/shown";
import { isObject } from "../workspace/config";
import { isOnDisk } from "../workspace/paths";
import { APPLY_EDIT_COMMAND } from "./adapter";
import { guardFor } from "./errors";
import { KEY_COMMANDS, runKeyCommand } from "./key-commands";
import type { Session } from "./session";

export function answerWorkspaceRequests(session: Session): void {
  const { adapter, connection, project, indexer } = session;
  const guard = guardFor(connection);
  const apply = async (edit: WorkspaceEdit): Promise<void> => {
    if (!adapter.canApplyEdits) throw new Refusal(say`This editor does not let Envsight's commands edit files.`);
    const { applied } = await connection.workspace.applyEdit(adapter.edit(edit));
    if (!applied) throw new Refusal(say`The editor did not apply the change.`);
  };
  connection.onWorkspaceSymbol(
    guard("Workspace symbols", async ({ query }, token) => {
      const indexes = project.folders.map((folder) => project.indexAt(folder));
      for (const index of indexes) await indexer.require(index, token);
      return workspaceSymbols(
        project,
        [...indexes.flatMap((index) => index.envFiles), ...[...project.open.env.keys()].filter(isOnDisk)],
        query,
      );
    }),
  );
  connection.onRequest(
    FRESH_CLONE_REQUEST,
    guard("Looking for templates", ({ uris = [] }: Partial<FreshCloneParams>) => {
      const paths = uris.map((uri) => project.pathOf(uri));
      return templatesOfFreshClone(project, paths).map((path) => project.uriOf(path));
    }),
  );
  connection.onExecuteCommand(
    guard("A command", async ({ command, arguments: given }: ExecuteCommandParams, token) => {
      const [target, ids] = (given ?? []) as unknown[];
      if (command === APPLY_EDIT_COMMAND && isObject(target)) return apply(target);
      // The commands must not rest on a stale view of which files exist.
      project.files.anythingChanged();
      const path = typeof target === "string" ? project.pathOf(target) : undefined;
      const names = Array.isArray(ids) ? ids.map(String) : [];
      if (KEY_COMMANDS.includes(command))
        return runKeyCommand(session, { command, path, key: names[0] ?? "", apply }, token);
      // A schema in code may say what a secret must be like, and whether an old name is still read.
      if (path !== undefined && COMMANDS_NEEDING_CODE.includes(command)) await session.gather(path);
      const { uri, edit } = await session.withCode(() => {
        const file = path === undefined ? undefined : Analysis.of(project, path);
        if (!file) throw new Refusal((path && whyUnreadable(project.files, path)) || say`Open an env file first.`);
        return runCommand(command, file, names);
      });
      await apply(edit);
      return uri;
    }),
  );
}

const COMMANDS_NEEDING_CODE: readonly string[] = [SERVER_COMMANDS.generateSecret, SERVER_COMMANDS.catchUp];

function runCommand(command: string, file: Analysis, ids: readonly string[]): FileEdit {
  if (command === SERVER_COMMANDS.createEnvFile) return createEnvFile(file);
  if (command === SERVER_COMMANDS.updateTemplate) return updateTemplate(file);
  if (command === SERVER_COMMANDS.generateSecret) return generateSecret(file, ids[0] ?? "", randomBytes);
  if (command === SERVER_COMMANDS.catchUp) return catchUp(file, ids);
  if (command === SERVER_COMMANDS.chooseLoaders)
    return { uri: file.project.uriOf(file.path), edit: chooseLoaders(file, ids) };
  throw new Refusal(say`${shownName(command)} is not a command of Envsight's.`);
}
