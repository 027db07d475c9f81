import * as vscode from "vscode";
import type { Connection } from "../connection";
import { showFailure } from "../pages/live-panel";
import { placeToCompare } from "./folders";
import { ComparisonPanel } from "./panel";

/** Compare Environments. A window has one table, which the command points at another folder. */
export function registerComparison(connection: Connection, extensionUri: vscode.Uri): vscode.Disposable {
  let panel: ComparisonPanel | undefined;
  const compare = async (given: unknown): Promise<void> => {
    const uri = await placeToCompare(connection, given);
    if (uri === undefined) return;
    if (panel) await panel.show(uri);
    else panel = new ComparisonPanel(connection, extensionUri, uri, () => (panel = undefined));
  };
  // Keeps the command out of the Explorer's menu in projects that have no env files.
  void vscode.commands.executeCommand("setContext", "envsight.isActive", true);
  return vscode.Disposable.from(
    vscode.commands.registerCommand("envsight.compareEnvironments", (given) => compare(given).catch(showFailure)),
    { dispose: () => panel?.dispose() },
  );
}
