import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { write } from "../bench/samples.mjs";
import { envsight } from "../support/disk";
import { eventually, PULL, start } from "../support/server";

const CREATED = 1;
const CHANGED = 2;
const DELETED = 3;
const WATCHES = { didChangeWatchedFiles: { dynamicRegistration: true } };
const PUSHED = { workspace: WATCHES };
const PULLED = { ...PULL, workspace: { ...PULL.workspace, ...WATCHES } };
const BAD = "bad line\n";
const INVALID = ["invalid-line"];

async function workspace(files, capabilities = PUSHED) {
  const server = await start(files, capabilities);
  const { client, folder, sent, uriOf } = server;
  const pushes = () => sent("textDocument/publishDiagnostics");
  /** What a client shows of the pushed diagnostics, by file. */
  const shown = () => {
    const last = new Map(pushes().map(({ uri, diagnostics }) => [uri, diagnostics]));
    const named = [...last].map(([uri, diagnostics]) => [uri.slice(uriOf("").length + 1), diagnostics]);
    return named.filter(([, diagnostics]) => diagnostics.length > 0);
  };
  const codes = () => Object.fromEntries(shown().map(([name, all]) => [name, all.map(({ code }) => code)]));
  return {
    ...server,
    shown,
    pushesTo: (name) => pushes().filter(({ uri }) => uri === uriOf(name)),
    shows: (expected) => eventually(() => expect(codes()).toEqual(expected)),
    close: (name) => client.notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } }),
    configure: (envsight) => client.notify("workspace/didChangeConfiguration", { settings: { envsight } }),
    report: (...events) =>
      client.notify("workspace/didChangeWatchedFiles", {
        changes: events.map(([name, type]) => ({ uri: uriOf(name), type })),
      }),
    onDisk: (name) => path.join(folder, name),
  };
}

test("closed files get the findings of the command line", async () => {
  const { folder, shown } = await workspace({
    ".git/HEAD": "",
    ".gitignore": ".env\nbuild\n",
    "envsight.json": JSON.stringify({ exclude: ["fixtures"], rules: { "duplicate-key": "off" } }),
    "package.json": JSON.stringify({ dependencies: { dotenv: "16", zod: "4" } }),
    "env.ts":
      'import "dotenv/config";\nimport { z } from "zod";\nz.object({ MODE: z.enum(["a"]) }).parse(process.env);',
    ".env": "MODE=b\nAA=1\nAA=2\n",
    "build/.env": BAD,
    "huge/.env": "\n".repeat(200_001),
    ...{ "fixtures/.env": BAD, "node_modules/a/.env": BAD, "py/pyvenv.cfg": "", "py/.env": BAD, ".env.ts": BAD },
  });
  const reports = JSON.parse(envsight(folder, "check --format json").stdout);
  expect(reports.map(({ rule }) => rule)).toEqual(["invalid-value", "unused-key", "invalid-line", "file-limit"]);
  const found = () =>
    shown().flatMap(([file, all]) =>
      all.map(({ code, message, range }) => ({ file, rule: code, message, line: range.start.line + 1 })),
    );
  await eventually(() => expect(reports).toMatchObject(found()));
});

test("a client that pulls never has a file's problems twice, and keeps them until it pulls", async () => {
  const { open, change, close, codes, shows } = await workspace({ ".env": BAD }, PULLED);
  await shows({ ".env": INVALID });
  open(".env", BAD + BAD);
  await shows({ ".env": [...INVALID, ...INVALID] });
  expect(await codes(".env")).toHaveLength(2);
  await shows({});
  change(".env", { text: "" });
  close(".env");
  await shows({ ".env": INVALID });
});

test("pushed problems pass to the open document and back", async () => {
  const { open, close, shows, pushesTo } = await workspace({ ".env": BAD });
  await shows({ ".env": INVALID });
  open(".env", BAD + BAD);
  await shows({ ".env": [...INVALID, ...INVALID] });
  expect(pushesTo(".env").filter(({ diagnostics }) => diagnostics.length === 0)).toEqual([]);
  close(".env");
  await shows({ ".env": INVALID });
  const before = pushesTo(".env").length;
  open(".env");
  close(".env");
  await eventually(() => expect(pushesTo(".env").length).toBeGreaterThan(before));
  await shows({ ".env": INVALID });
});

test("problems follow files and folders that are created, renamed, excluded and deleted", async () => {
  const { shows, report, onDisk, writeFile } = await workspace({ "a/.env": BAD });
  await shows({ "a/.env": INVALID });
  fs.renameSync(onDisk("a"), onDisk("b"));
  report(["a", DELETED], ["b", CREATED]);
  await shows({ "b/.env": INVALID });
  writeFile("c.env", BAD, CREATED);
  await shows({ "b/.env": INVALID, "c.env": INVALID });
  writeFile("envsight.json", '{ "exclude": ["c.env"] }', CREATED);
  await shows({ "b/.env": INVALID });
  fs.rmSync(onDisk("b"), { recursive: true });
  report(["b", DELETED]);
  await shows({});
});

test("unsaved edits to a template count until they are discarded", async () => {
  const files = { ".env": "AA=1\n", ".env.example": "AA=\n", "other.env": BAD };
  const { open, change, close, shows, pushesTo } = await workspace(files);
  await shows({ "other.env": INVALID });
  open(".env.example");
  change(".env.example", { text: "AA=\nPORT=\n" });
  await shows({ ".env": ["missing-keys"], "other.env": INVALID });
  close(".env.example");
  await shows({ "other.env": INVALID });
  expect(pushesTo(".env")).toHaveLength(2);
});

test("a file that is checked again with the same result is not sent again", async () => {
  const { shows, writeFile, pushesTo } = await workspace({ "a/.env": BAD, "b/.env": BAD, "a/.env.test": "AA=1\n" });
  await shows({ "a/.env": INVALID, "b/.env": INVALID });
  writeFile("b/.env", "", CHANGED);
  await shows({ "a/.env": INVALID });
  expect([pushesTo("a/.env").length, pushesTo("a/.env.test").length]).toEqual([1, 0]);
});

test("a change to the code counts", async () => {
  const schema = (type) =>
    `import "dotenv/config";\nimport { z } from "zod";\nz.object({ MODE: ${type} }).parse(process.env);`;
  const { shows, writeFile } = await workspace({ "env.ts": schema('z.enum(["a"])'), ".env": "MODE=b\n" });
  await shows({ ".env": ["invalid-value"] });
  writeFile("env.ts", schema("z.string()"), CHANGED);
  await shows({});
});

test("the setting takes effect without a restart, and leaves open files alone", async () => {
  const { open, shows, configure } = await workspace({ "a/.env": BAD, "b/.env": BAD });
  open("a/.env");
  await shows({ "a/.env": INVALID, "b/.env": INVALID });
  configure({ checkClosedFiles: false });
  await shows({ "a/.env": INVALID });
  configure({ checkClosedFiles: true });
  await shows({ "a/.env": INVALID, "b/.env": INVALID });
});

test("with no file watcher, opening an env file finds what is new", async () => {
  const { open, shows, folder } = await workspace({ ".env": "", "a/.env": BAD }, {});
  await shows({ "a/.env": INVALID });
  write(folder, { "a/.env": "", "b/.env": BAD });
  open(".env");
  await shows({ "b/.env": INVALID });
});
