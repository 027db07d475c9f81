import { expect, test } from "vitest";
import { code, link, prose, table } from "../../server/src/features/markdown";
import { plainText } from "../../server/src/lsp/plain-text";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { SERVER } from "../support/disk";
import { at, PULL, start } from "../support/server";

const BARE = { textDocument: { diagnostic: {} } };
const FILES = {
  ".env": "# --- Shop ---\nPORT=1\nPORT=1\n",
  ".env.example": "# The *port*\nPORT=\n# A `host`\nHOST=\n",
};
const onDuplicate = { range: { start: at(1, 0), end: at(1, 1) }, context: { diagnostics: [], only: ["quickfix"] } };

test.each([
  [prose("a *b* [c](d) `e` \\ &emsp; | https://f"), "a *b* [c](d) `e` \\ &emsp; | https://f"],
  [`**${code("`a` \\* *b*")}** ${code(" c")}`, "`a` \\* *b*  c"],
  [link("The [docs]", "https://example.com/a_b"), "The [docs] (https://example.com/a_b)"],
  [table(["A", "B"], [["*none*", code("x")]]), "A | B\nnone | x"],
])("%s as plain text", (markdown, plain) => expect(plainText(markdown)).toBe(plain));

test("a client that declares nothing gets plain text, flat symbols and bare diagnostics", async () => {
  const { open, ask, uriOf, result } = await start(FILES, BARE);
  open(".env");
  const { contents } = await ask("hover", ".env", { position: at(2, 1) });
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringContaining("The *port*") });
  const completions = await ask("completion", ".env", { position: at(3, 0) });
  expect((completions.items ?? completions)[0].documentation).toContain("A `host`");
  const symbols = await ask("documentSymbol", ".env");
  expect(symbols[1]).toMatchObject({ name: "PORT", containerName: "Shop", location: { uri: uriOf(".env") } });
  const duplicate = (await ask("diagnostic", ".env")).items.find(({ code }) => code === "duplicate-key");
  expect(Object.keys(duplicate).sort()).toEqual(["code", "message", "range", "severity", "source"]);
  expect(await ask("codeAction", ".env", onDuplicate)).toEqual([]);
  expect(result.capabilities).toMatchObject({ codeActionProvider: true, renameProvider: true });
});

test("with no code action literals, a fix is a command that applies its edit", async () => {
  const handlers = { "workspace/applyEdit": () => ({ applied: true }) };
  const { open, ask, client, sent, uriOf } = await start(
    FILES,
    { ...BARE, workspace: { applyEdit: true } },
    { handlers },
  );
  open(".env");
  const [fix] = await ask("codeAction", ".env", onDuplicate);
  await client.request("workspace/executeCommand", fix);
  expect(Object.keys(sent("workspace/applyEdit")[0].edit.changes)).toEqual([uriOf(".env")]);
});

test.each([
  [{}, "edit files"],
  [{ applyEdit: true, workspaceEdit: { documentChanges: true } }, "create a file"],
])("with %j, creating a file is refused", async (workspace, reason) => {
  const { client, sent, uriOf } = await start({ ".env.example": "A=\n" }, { ...BARE, workspace });
  const params = { command: "envsight.server.createEnvFile", arguments: [uriOf(".env.example")] };
  await expect(client.request("workspace/executeCommand", params)).rejects.toThrow(reason);
  expect(sent("workspace/applyEdit")).toEqual([]);
});

test.each([
  [["rename"], true],
  [["create"], false],
])("with the file operations %j, a move is offered: %s", async (resourceOperations, isOffered) => {
  const files = { "package.json": '{"dependencies":{"dotenv":"16"}}', ".env.txt": "AA=1\n", ".env.example": "AA=\n" };
  const { open, ask } = await start(files, { ...PULL, workspace: { workspaceEdit: { resourceOperations } } });
  open(".env.txt");
  const actions = await ask("codeAction", ".env.txt", { ...onDuplicate, range: { start: at(0, 0), end: at(0, 1) } });
  expect(actions.some(({ title }) => title.startsWith("Move"))).toBe(isOffered);
});

test("requests are refused before initialize and after shutdown", async () => {
  const client = new LspClient([SERVER, "--stdio"]);
  const ask = () => client.request("textDocument/diagnostic", { textDocument: { uri: "untitled:1" } });
  await expect(ask()).rejects.toThrow("not been initialized");
  await client.initialize({ capabilities: BARE });
  await client.request("shutdown");
  await expect(ask()).rejects.toThrow("shut down");
  await expect(client.request("shutdown")).rejects.toThrow("shut down");
  client.notify("exit");
  expect(await new Promise((resolve) => client.child.on("exit", resolve))).toBe(0);
});
