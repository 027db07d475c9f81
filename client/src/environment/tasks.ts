// Runs a copy of a task or package script with the values of an environment.
import * as vscode from "vscode";
import type { EnvironmentChoice } from "../../../server/src/environment-protocol";
import type { Connection } from "../connection";
import { variablesFor } from "./variables";

type Execution = vscode.ProcessExecution | vscode.ShellExecution;

const SOURCE = "Envsight";

function wordsOf(execution: Execution): string[] {
  if (execution instanceof vscode.ProcessExecution) return [execution.process, ...execution.args];
  if (execution.commandLine !== undefined) return execution.commandLine.trim().split(/\s+/);
  return [execution.command, ...execution.args].map((word) => (typeof word === "string" ? word : word.value));
}

function withEnv(execution: Execution, env: Record<string, string>): Execution {
  const options = { ...execution.options, env: { ...env, ...execution.options?.env } };
  if (execution instanceof vscode.ProcessExecution)
    return new vscode.ProcessExecution(execution.process, execution.args, options);
  return execution.commandLine === undefined
    ? new vscode.ShellExecution(execution.command, execution.args, options)
    : new vscode.ShellExecution(execution.commandLine, options);
}

/** Not those with `dependsOn`: an extension cannot copy that, so the copy would skip the tasks that must run first. */
async function copyableTasks(folder: vscode.WorkspaceFolder): Promise<{ task: vscode.Task; execution: Execution }[]> {
  const written = vscode.workspace.getConfiguration("tasks", folder.uri).get<{ label?: string }[]>("tasks") ?? [];
  const dependants = written.filter((each) => "dependsOn" in each).map(({ label }) => label);
  return (await vscode.tasks.fetchTasks()).flatMap((task) => {
    const { execution, scope, name } = task;
    const isElsewhere = typeof scope === "object" && scope.index !== folder.index;
    const hasCommand = execution instanceof vscode.ProcessExecution || execution instanceof vscode.ShellExecution;
    return hasCommand && !isElsewhere && !dependants.includes(name) ? [{ task, execution }] : [];
  });
}

export async function runTask(
  connection: Connection,
  folder: vscode.WorkspaceFolder,
  choice: EnvironmentChoice,
): Promise<void> {
  const tasks = await copyableTasks(folder);
  if (tasks.length === 0) {
    void vscode.window.showInformationMessage(`${folder.name} has no task or package script that Envsight can run.`);
    return;
  }
  const items = tasks.map((each) => ({ ...each, label: each.task.name, description: each.task.source }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: `Run which task with ${choice.name}?` });
  if (!picked) return;
  const { task, execution } = picked;
  const params = { choice, command: wordsOf(execution), env: execution.options?.env, isForTerminal: true };
  const granted = await variablesFor(connection, params);
  if (!granted) return;

  // Under the original's definition, VS Code would take the copy for it.
  const type = execution instanceof vscode.ProcessExecution ? "process" : "shell";
  const name = `${task.name} (${choice.name})`;
  const copy = new vscode.Task({ type }, folder, name, SOURCE, withEnv(execution, granted.env), task.problemMatchers);
  copy.isBackground = task.isBackground;
  copy.presentationOptions = task.presentationOptions;
  await vscode.tasks.executeTask(copy);
}
