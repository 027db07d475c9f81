import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { folderWith, SERVER } from "./disk";

const MARKDOWN = ["markdown", "plaintext"];
/** A client that can do everything but ask before an edit, and that pulls its diagnostics. */
export const PULL = {
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] }, codeDescriptionSupport: true },
    hover: { contentFormat: MARKDOWN },
    completion: { completionItem: { documentationFormat: MARKDOWN } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    rename: { prepareSupport: true },
  },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename"] },
    diagnostics: { refreshSupport: true },
  },
};
export const at = (line: number, character: number) => ({ line, character });
export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

export async function start(
  files = {},
  capabilities = PULL,
  { args = [SERVER, "--stdio"], handlers = {}, folder = folderWith(files), initializationOptions = undefined } = {},
) {
  const client = Object.assign(new LspClient(args), { handlers });
  onTestFinished(async () => {
    const logged = client.notifications.filter(({ method }) => method === "window/logMessage");
    expect([await client.stop(), logged]).toEqual([0, []]);
  });
  const uriOf = (name: string) => (name.includes(":") ? name : pathToFileURL(path.join(folder, name)).href);
  const result = await client.initialize({ rootUri: pathToFileURL(folder).href, capabilities, initializationOptions });
  const ask = (method: string, name: string, params = {}) =>
    client.request(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params });
  const sent = (method: string) =>
    client.notifications.filter((each) => each.method === method).map(({ params }) => params);
  return {
    ...{ folder, client, uriOf, result, ask, sent },
    open: (name: string, text = files[name], languageId = "dotenv") =>
      client.notify("textDocument/didOpen", { textDocument: { uri: uriOf(name), languageId, version: 1, text } }),
    change: (name: string, ...contentChanges) =>
      client.notify("textDocument/didChange", { textDocument: { uri: uriOf(name), version: 2 }, contentChanges }),
    codes: async (name: string) => (await ask("diagnostic", name)).items.map(({ code }) => code),
    writeFile: (name: string, text: string, type: number) => {
      fs.writeFileSync(path.join(folder, name), text);
      client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(name), type }] });
    },
  };
}
