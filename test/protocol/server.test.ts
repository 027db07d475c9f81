import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CLI, envsight } from "../support/disk";
import { withTextEdits } from "../support/project";
import { at, eventually, PULL, start } from "../support/server";

test("a duplicate is linked, faded, documented and fixed", async () => {
  const text = "A=1\nB=2\nA=3\n";
  const { open, ask, uriOf } = await start({ ".env": text });
  open(".env");
  const { items } = await ask("diagnostic", ".env");
  const range = { start: at(0, 0), end: at(0, 1) };
  expect(items).toMatchObject([
    {
      source: "envsight",
      code: "duplicate-key",
      severity: 2,
      tags: [1],
      range,
      relatedInformation: [{ location: { range: { start: at(2, 0) } } }],
    },
  ]);
  expect(fs.readFileSync(fileURLToPath(items[0].codeDescription.href), "utf8")).toMatch(/^# duplicate-key/);
  const [preferred] = await ask("codeAction", ".env", { range, context: { diagnostics: items } });
  const [all] = await ask("codeAction", ".env", { range, context: { diagnostics: [], only: ["source.fixAll"] } });
  expect([preferred.isPreferred, all.kind]).toEqual([true, "source.fixAll.envsight"]);
  const results = [preferred, all].map(({ edit }) => withTextEdits(text, edit.changes[uriOf(".env")]));
  expect(results).toEqual(["B=2\nA=3\n", "# A=1\nB=2\nA=3\n"]);
});

test("`envsight lsp` pushes to a client that cannot pull, and clears on close", async () => {
  const { open, change, sent, client, result } = await start({}, {}, { args: [CLI, "lsp"] });
  const last = () => sent("textDocument/publishDiagnostics").at(-1);
  expect(result.capabilities.diagnosticProvider).toBeUndefined();
  open("untitled:1", "A=1\n");
  change("untitled:1", { range: { start: at(1, 0), end: at(1, 0) }, text: "?" });
  await eventually(() => expect(last()).toMatchObject({ version: 2, diagnostics: [{ code: "invalid-line" }] }));
  client.notify("textDocument/didClose", { textDocument: { uri: "untitled:1" } });
  await eventually(() => expect(last().diagnostics).toEqual([]));
});

test("edits in a batch follow one another, across CRLF, a BOM and the end of the text", async () => {
  const { open, change, ask } = await start();
  open("file:///c%3A/My%20Project/.env", "\ufeffA=😀\r\nB=2");
  change(
    "file:///c%3A/My%20Project/.env",
    { range: { start: at(0, 5), end: at(0, 99) }, text: "#x" },
    { range: { start: at(9, 0), end: at(9, 9) }, text: "\r" },
    { range: { start: at(2, 0), end: at(2, 0) }, text: "\n\té?" },
  );
  const { items } = await ask("diagnostic", "file:///c%3A/My%20Project/.env");
  expect(items.map(({ range }) => range)).toEqual([
    { start: at(0, 5), end: at(0, 7) },
    { start: at(2, 1), end: at(2, 3) },
  ]);
});

test("lookalikes get nothing, and env files are known by name whatever the editor calls them", async () => {
  const { open, codes, ask } = await start();
  for (const name of [".envrc", ".env.ts", ".env.json"]) {
    open(name, "  ? ?");
    expect([await codes(name), await ask("formatting", name, { options: {} })]).toEqual([[], null]);
  }
  open(".env.local", "?", "sh");
  expect(await codes(".env.local")).toEqual(["invalid-line"]);
});

test("settings are pulled, and pulled again when they change", async () => {
  let settings = { loaders: ["docker"] };
  const handlers = { "workspace/configuration": ({ items }) => items.map(() => settings) };
  const { open, codes, client } = await start(
    { ".env": 'A="1"\n' },
    { ...PULL, workspace: { configuration: true } },
    { handlers },
  );
  open(".env");
  expect(await codes(".env")).toEqual(["quotes-kept"]);
  settings = { ...settings, rules: { "quotes-kept": "off" } };
  client.notify("workspace/didChangeConfiguration", { settings: null });
  expect(await codes(".env")).toEqual([]);
});

test("an unsaved template, a manifest and a config refresh the open file", async () => {
  const { open, change, codes, sent, writeFile } = await start({ ".env": "A=a b\n", ".env.example": "A=\n" });
  open(".env");
  open(".env.example");
  expect(await codes(".env")).toEqual([]);
  change(".env.example", { text: "A=\nB=\n" });
  expect(await codes(".env")).toEqual(["missing-keys"]);
  await eventually(() => expect(sent("workspace/diagnostic/refresh").length).toBeGreaterThan(0));
  writeFile("composer.json", '{"require": {"vlucas/phpdotenv": "*"}}', 1);
  expect(await codes(".env")).toEqual(["missing-keys", "rejected-line"]);
  writeFile("envsight.json", '{"exclude": [".env"]}', 1);
  expect(await codes(".env")).toEqual([]);
});

test("the bytes on disk count, though the editor hides them", async () => {
  const { open, codes } = await start({
    "a.env": Buffer.from("\ufeffA=1\n", "utf16le"),
    "b.env": "\ufeffA=1\n",
    "envsight.json": '{"loaders": {"*": "node"}}',
  });
  open("a.env", "A=1\n");
  open("b.env", "A=1\n");
  expect([await codes("a.env"), await codes("b.env")]).toEqual([["encoding"], ["byte-order-mark"]]);
});

test("a request waits for the whole index, which follows changes", async () => {
  const sources = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`src/${n}.js`, "process.env.AA"]));
  const { open, ask, codes, writeFile, folder, client, uriOf } = await start({ ".env": "AA=1\nBB=2\n", ...sources });
  const count = async (line: number) =>
    (await ask("references", ".env", { position: at(line, 0), context: { includeDeclaration: false } })).length;
  open(".env");
  expect(await codes(".env")).toEqual([]);
  expect(await count(0)).toBe(300);
  expect(await codes(".env")).toEqual(["unused-key"]);
  writeFile("src/0.js", "process.env.BB", 2);
  open("src/1.js", "process.env.BB // not saved", "javascript");
  expect([await count(0), await count(1), await codes(".env")]).toEqual([298, 2, []]);
  fs.rmSync(path.join(folder, "src/2.js"));
  expect(await count(0)).toBe(297);
  fs.rmSync(path.join(folder, "src"), { recursive: true });
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf("src"), type: 3 }] });
  expect(await count(0)).toBe(0);
});

test("with no file watcher, a rename still sees the disk as it is", async () => {
  const { open, ask, folder, uriOf } = await start({ ".env": "AA=1\nBB=2\n", ".env.example": "AA=\nBB=\n" }, {});
  open(".env");
  await ask("references", ".env", { position: at(0, 0), context: { includeDeclaration: true } });
  fs.writeFileSync(path.join(folder, ".env.example"), "BB=\nAA=\n");
  fs.writeFileSync(path.join(folder, "new.js"), "process.env.AA");
  open("new.js", "process.env.AA", "javascript");
  const { changes } = await ask("rename", ".env", { position: at(0, 0), newName: "CC" });
  expect(withTextEdits("BB=\nAA=\n", changes[uriOf(".env.example")])).toBe("BB=\nCC=\n");
  expect(changes[uriOf("new.js")]).toHaveLength(1);
});

test("source files get hover, but no formatting, rename or findings", async () => {
  const { open, ask, codes } = await start({ ".env": "AA=1\n", "a.ts": "process.env.AA; process.env.BB" });
  open("a.ts", undefined, "typescript");
  const position = at(0, 13);
  expect((await ask("hover", "a.ts", { position })).contents.value).toContain("**AA**");
  expect([
    await ask("formatting", "a.ts", { options: {} }),
    await ask("prepareRename", "a.ts", { position }),
    await codes("a.ts"),
  ]).toEqual([null, null, []]);
});

test("a refusal reaches the user, and a malformed request harms nothing", async () => {
  const { open, ask, codes, client } = await start({ ".env": "A=1\n?" });
  open(".env");
  await expect(ask("rename", ".env", { position: at(0, 0), newName: "1" })).rejects.toThrow("letters, digits");
  expect(await ask("hover", ".env")).toBeNull();
  expect(client.notifications.pop().params.message).toMatch(/^Hover failed with TypeError/);
  expect(await codes(".env")).toEqual(["invalid-line"]);
});

test("the editor and the command line give the same findings", async () => {
  const demo = Object.fromEntries(
    [".env", ".env.example", "package.json"].map((name) => [name, fs.readFileSync(`test/workspace/${name}`, "utf8")]),
  );
  const { open, ask, folder } = await start(demo);
  open(".env");
  const shown = (await ask("diagnostic", ".env")).items.map(({ code, message, range }) => [
    code,
    message,
    range.start.line + 1,
    range.end.character + 1,
  ]);
  const printed = JSON.parse(envsight(folder, "check --format json .env").stdout).map(
    ({ rule, message, line, endColumn }) => [rule, message, line, endColumn],
  );
  expect([shown.length, shown]).toEqual([5, printed]);
});

test("a file past the limit is refused, and checked again once it is back within it", async () => {
  const { open, change, codes } = await start();
  open(".env", `?\n#${"x".repeat(6_000_000)}`);
  expect(await codes(".env")).toEqual(["file-limit"]);
  change(".env", { range: { start: at(1, 1), end: at(2, 0) }, text: "" });
  expect(await codes(".env")).toEqual(["invalid-line"]);
});
