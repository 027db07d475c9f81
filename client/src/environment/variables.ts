// The one way from a chosen environment to its values, which every start of a program takes.
import * as vscode from "vscode";
import { VARIABLES_REQUEST, type Variables, type VariablesParams } from "../../../server/src/environment-protocol";
import type { Connection } from "../connection";

export interface Granted {
  readonly env: Record<string, string>;
  readonly files: readonly vscode.Uri[];
}

/** Nothing if the program is not to be started. The user then knows why. */
export async function variablesFor(connection: Connection, params: VariablesParams): Promise<Granted | undefined> {
  const { name } = params.choice;
  const answer = await connection.request<Variables | null>(VARIABLES_REQUEST, params).catch(() => null);
  if (!answer || answer.refusals.length > 0) {
    const reasons = answer?.refusals.join(". ") ?? "its values could not be read";
    void vscode.window.showErrorMessage(`Nothing was started with ${name}: ${reasons}.`);
    return undefined;
  }
  const steering = await confirmed(answer.steering, name);
  if (!steering) return undefined;
  for (const note of answer.notes) void vscode.window.showWarningMessage(`With ${name}, ${note}.`);
  return {
    env: Object.fromEntries([...answer.ordinary, ...steering]),
    files: answer.files.map((uri) => vscode.Uri.parse(uri)),
  };
}

/** Nothing if the user cancels. */
async function confirmed(steering: Variables["steering"], name: string): Promise<Variables["steering"] | undefined> {
  if (steering.length === 0) return [];
  const [without, withThem] = ["Leave Out", "Set"];
  const answer = await vscode.window.showWarningMessage(
    `Set ${steering.map(([key]) => key).join(", ")} from ${name}?`,
    { modal: true, detail: "Such a variable can change which code runs on this machine. Set it only if you trust it." },
    without,
    withThem,
  );
  if (answer === undefined) return undefined;
  return answer === withThem ? steering : [];
}
