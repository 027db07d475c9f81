import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { DIST, project, SHARE, test, testOnShare, ZOD_PROJECT } from "./support.mjs";

const FILES = { ...ZOD_PROJECT, ".env.example": "PORT=80\r\n" };
const START = { line: 0, character: 1 };

const asWritten = (uri) => uri;
const asVsCode = (uri) => uri.replace(/^file:\/\/\/(\w):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`);
const inCapitals = (uri) => `file:${uri.slice("file:".length).toUpperCase()}`;

/** The open document, and not its copy on the disk, must be the file that the rest of the project knows. */
async function assertServes(folder, spellFolder, spellFile) {
  const uriOf = (name) => pathToFileURL(path.join(folder, name)).href;
  const textDocument = { uri: spellFile(uriOf(".env")), languageId: "dotenv", version: 1, text: "PORT=x\r\n" };
  const client = new LspClient([path.join(DIST, "server.js"), "--stdio"], { timeout: 60_000 });
  try {
    await client.initialize({
      workspaceFolders: [{ uri: spellFolder(uriOf("")), name: "project" }],
      capabilities: { textDocument: { diagnostic: {} } },
    });
    client.notify("textDocument/didOpen", { textDocument });
    const { changes } = await client.request("textDocument/rename", { textDocument, position: START, newName: "P" });
    const others = Object.keys(changes).filter((uri) => uri !== textDocument.uri);
    assert.equal(changes[textDocument.uri].length, 1);
    assert.deepEqual(others.map((uri) => path.posix.basename(uri)).sort(), [".env.example", "env.ts"]);

    const rules = async () =>
      (await client.request("textDocument/diagnostic", { textDocument })).items.map(({ code }) => code);
    assert.deepEqual(await rules(), ["invalid-value"]);
    client.notify("textDocument/didChange", {
      textDocument: { uri: textDocument.uri, version: 2 },
      contentChanges: [{ text: "PORT=80\r\n" }],
    });
    assert.deepEqual(await rules(), []);
  } finally {
    await client.stop();
  }
}

const FRAMEWORKS = [
  ["file:///C:/", asWritten, asWritten],
  ["file:///c%3A/", asWritten, asVsCode],
  ["a document in another case", asVsCode, inCapitals],
  ["a folder in another case", inCapitals, asVsCode],
];
for (const [name, spellFolder, spellFile] of FRAMEWORKS)
  test(`server: ${name}`, () => assertServes(project(FILES), spellFolder, spellFile));

testOnShare("server: a UNC URI", () => assertServes(project(FILES, SHARE), asWritten, asWritten));
testOnShare("server: a UNC URI in another case", () => assertServes(project(FILES, SHARE), asWritten, inCapitals));
