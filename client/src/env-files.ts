import * as vscode from "vscode";
import { isEnvFile } from "../../server/src/workspace/file-names";

export const ENV_FILE_GLOB = "**/{.env,.env.*,.env-*,*.env,*.env.*,env.*,env-*,.flaskenv,.dev.vars*}";

/** Git-ignored ones included. */
export async function findEnvFiles(): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(ENV_FILE_GLOB, "**/{node_modules,vendor,.venv,.git}/**", 500);
  return found.filter((uri) => isEnvFile(uri.path)).sort((a, b) => a.path.length - b.path.length);
}
