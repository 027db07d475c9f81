import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { offerMcpServer } from "../../client/src/agents";

const { workspace, lm } = vi.hoisted(() => {
  const workspaceFolders = ["shop", "notes"].map((name, index) => ({
    name,
    index,
    uri: { scheme: "file", fsPath: `/${name}` },
  }));
  const onEvent = () => undefined;
  return {
    lm: { registerMcpServerDefinitionProvider: undefined },
    workspace: {
      isTrusted: true,
      workspaceFolders,
      getWorkspaceFolder: () => workspaceFolders[0],
      onDidChangeWorkspaceFolders: onEvent,
      onDidGrantWorkspaceTrust: onEvent,
    },
  };
});

vi.mock("../../client/src/env-files", () => ({ findEnvFiles: async () => [{ path: "/shop/.env" }] }));
vi.mock("vscode", () => ({
  workspace,
  lm,
  Disposable: { from: (...parts) => parts },
  EventEmitter: class {},
  McpStdioServerDefinition: class {
    constructor(label, command, args) {
      Object.assign(this, { label, command, args });
    }
  },
}));

const offer = () => offerMcpServer({ asAbsolutePath: (name) => `/extension/${name}` }, () => undefined);

test("an editor without the API is offered nothing", () => {
  lm.registerMcpServerDefinitionProvider = undefined;
  expect(offer()).toEqual([]);
});

test("an editor that has the API only as a proposal does not stop the extension", () => {
  lm.registerMcpServerDefinitionProvider = () => {
    throw new Error("CANNOT use API proposal");
  };
  expect(offer()).toEqual([]);
});

test("each folder with env files gets a server, but not in Restricted Mode", async () => {
  const register = (lm.registerMcpServerDefinitionProvider = vi.fn());
  offer();
  const [[id, provider]] = register.mock.calls;
  const { contributes } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  expect(contributes.mcpServerDefinitionProviders).toMatchObject([{ id }]);
  expect(await provider.provideMcpServerDefinitions()).toMatchObject([
    { label: "Envsight (shop)", args: ["/extension/dist/cli.js", "mcp", "--folder", "/shop"] },
  ]);
  workspace.isTrusted = false;
  expect(await provider.provideMcpServerDefinitions()).toEqual([]);
});
