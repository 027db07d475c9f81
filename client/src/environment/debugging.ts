// Gives a debug session the values of its folder's chosen environment.
import path from "node:path";
import * as vscode from "vscode";
import type { EnvironmentChoice, VariablesParams } from "../../../server/src/environment-protocol";
import type { Connection } from "../connection";
import type { Choices } from "./choices";
import { variablesFor } from "./variables";

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}

/** Some debuggers fill in `.env` by default, so only an `envFile` that the user wrote counts. */
function ownEnvFiles({ uri }: vscode.WorkspaceFolder, config: vscode.DebugConfiguration): string[] {
  const written = vscode.workspace.getConfiguration("launch", uri).get<vscode.DebugConfiguration[]>("configurations");
  if (!written?.some((each) => each.name === config.name && "envFile" in each)) return [];
  return stringsIn(config["envFile"]).map((file) => vscode.Uri.file(path.resolve(uri.fsPath, file)).toString());
}

/** In a monorepo, a program that runs beside the chosen package is not to get that package's secrets. */
function runsElsewhere(folder: vscode.WorkspaceFolder, cwd: string, choice: EnvironmentChoice): boolean {
  const home = path.dirname(vscode.Uri.parse(choice.uri).fsPath);
  const steps = path.relative(home, path.resolve(folder.uri.fsPath, cwd)).split(path.sep);
  return steps[0] === ".." && steps.at(-1) !== "..";
}

export function supplyDebugSessions(connection: Connection, choices: Choices): vscode.Disposable {
  return vscode.debug.registerDebugConfigurationProvider("*", {
    // After the substitution, so that VS Code leaves a `${...}` in a value alone.
    async resolveDebugConfigurationWithSubstitutedVariables(given, config) {
      const folders = vscode.workspace.workspaceFolders ?? [];
      const folder = given ?? (folders.length === 1 ? folders[0] : undefined);
      const choice = folder && choices.of(folder.uri.toString());
      // The JavaScript debugger starts a further session for each process that is already running.
      const startsProgram = config.request === "launch" && !("__pendingTargetId" in config);
      if (!choice || !startsProgram || !vscode.workspace.isTrusted) return config;
      if (runsElsewhere(folder, stringsIn(config["cwd"])[0] ?? ".", choice)) return config;

      const env = (config["env"] ?? {}) as VariablesParams["env"];
      const command = ["runtimeExecutable", "runtimeArgs", "program", "args"].flatMap((key) => stringsIn(config[key]));
      const granted = await variablesFor(connection, { choice, command, env, envFiles: ownEnvFiles(folder, config) });
      return granted && { ...config, env: { ...granted.env, ...env } };
    },
  });
}
