// Offers `envsight mcp` to the editor's coding agents. VS Code starts it when one first wants a tool.
import * as vscode from "vscode";
import { findEnvFiles } from "./env-files";

/** As in the manifest. */
const PROVIDER_ID = "envsight";

/** The part of VS Code 1.101 that this needs. Older versions lack it. */
interface McpApi {
  readonly McpStdioServerDefinition?: new (
    label: string,
    command: string,
    args: string[],
    env: Record<string, string>,
  ) => object;
  readonly lm?: {
    readonly registerMcpServerDefinitionProvider?: (id: string, provider: object) => vscode.Disposable;
  };
}

async function foldersWithEnvFiles(): Promise<vscode.WorkspaceFolder[]> {
  const holders = new Set((await findEnvFiles()).map((uri) => vscode.workspace.getWorkspaceFolder(uri)?.index));
  return (vscode.workspace.workspaceFolders ?? []).filter(
    ({ uri, index }) => uri.scheme === "file" && holders.has(index),
  );
}

/** One server for each workspace folder that has env files, and none in Restricted Mode. */
export function offerMcpServer(context: vscode.ExtensionContext, onEnvFile: vscode.Event<unknown>): vscode.Disposable {
  const { McpStdioServerDefinition: Definition, lm } = vscode as McpApi;
  if (!Definition || !lm?.registerMcpServerDefinitionProvider) return vscode.Disposable.from();
  const definitionOf = ({ name, uri }: vscode.WorkspaceFolder): object => {
    const label = vscode.workspace.workspaceFolders?.length === 1 ? "Envsight" : `Envsight (${name})`;
    const args = [context.asAbsolutePath("dist/cli.js"), "mcp", "--folder", uri.fsPath];
    // The editor's own program then runs as Node, which the user need not have.
    return new Definition(label, process.execPath, args, { ELECTRON_RUN_AS_NODE: "1" });
  };
  const changes = new vscode.EventEmitter<void>();
  const { onDidChangeWorkspaceFolders, onDidGrantWorkspaceTrust } = vscode.workspace;
  const events: vscode.Event<unknown>[] = [onEnvFile, onDidChangeWorkspaceFolders, onDidGrantWorkspaceTrust];
  const provider = {
    onDidChangeMcpServerDefinitions: changes.event,
    provideMcpServerDefinitions: async (): Promise<object[]> =>
      vscode.workspace.isTrusted ? (await foldersWithEnvFiles()).map(definitionOf) : [],
  };
  try {
    const registration = lm.registerMcpServerDefinitionProvider(PROVIDER_ID, provider);
    return vscode.Disposable.from(registration, changes, ...events.map((event) => event(() => changes.fire())));
  } catch {
    // VS Code 1.100 has the function as a proposal, and throws when an ordinary extension calls it.
    return vscode.Disposable.from();
  }
}
