import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { write } from "../bench/samples.mjs";
import { envsight, folderWith } from "../support/disk";
import { at, eventually, start } from "../support/server";

const SECRET = `DB_PASSWORD=${["fake", "Zq8", "Lm2", "Xv9", "Tr4"].join("")}\n`;

test.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("mixed line ends are found where the editor has made them all %s", async (_, end) => {
  const lines = ["# envsight: loader=bash", "A=1", "B=2", ""];
  const { open, ask, folder } = await start({ ".env": `${lines[0]}\nA=1\nB=2\r\n` });
  open(".env", lines.join(end));
  const { items } = await ask("diagnostic", ".env");
  const [report] = JSON.parse(envsight(folder, "check --format json").stdout);
  expect(items).toMatchObject([{ code: "line-ending", message: report.message, range: { start: at(2, 0) } }]);
});

test.each([
  ["evens them out, an edit", "A=1\nB=2\n", "A=1\nB=3\n"],
  ["keeps them, converting them", "A=1\nB=2\r\n", "A=1\nB=2\n"],
])("where the editor %s ends the finding", async (_, opened, edited) => {
  const header = "# envsight: loader=bash\n";
  const { open, change, codes } = await start({ ".env": `${header}A=1\nB=2\r\n` });
  open(".env", header + opened);
  expect(await codes(".env")).toEqual(["line-ending"]);
  change(".env", { text: header + edited });
  expect(await codes(".env")).toEqual([]);
});

test.each([
  [".git/info/exclude", { ".git/info/exclude": "" }],
  [".git/info/exclude", {}],
  [".gitignore", { ".gitignore": "" }],
  [".gitignore", {}],
])("a change to %s above the workspace counts, from %j", async (name, before) => {
  const top = folderWith({ ".git/HEAD": "", "web/.env": SECRET, ...before });
  const { open, codes, sent } = await start();
  const uri = pathToFileURL(path.join(top, "web/.env")).href;
  open(uri, SECRET);
  await eventually(async () => expect(await codes(uri)).toEqual(["unignored-secrets"]));
  const refreshes = sent("workspace/diagnostic/refresh").length;
  write(top, { [name]: ".env\n" });
  await eventually(() => expect(sent("workspace/diagnostic/refresh").length).toBeGreaterThan(refreshes));
  await eventually(async () => expect(await codes(uri)).toEqual([]));
});

test("a change to git's list of exclusions within the workspace counts", async () => {
  const { open, codes, folder } = await start({ ".git/info/exclude": "", ".env": SECRET });
  open(".env");
  expect(await codes(".env")).toEqual(["unignored-secrets"]);
  write(folder, { ".git/info/exclude": ".env\n" });
  await eventually(async () => expect(await codes(".env")).toEqual([]));
});

test("a change to a linked template's target counts, time after time", async () => {
  const elsewhere = folderWith({ "keys.txt": "AA=\n" });
  const { open, codes, folder } = await start({ ".env": "AA=1\n" });
  fs.symlinkSync(path.join(elsewhere, "keys.txt"), path.join(folder, ".env.example"));
  open(".env");
  expect(await codes(".env")).toEqual([]);
  for (const [text, expected] of [
    ["AA=\nPORT=\n", ["missing-keys"]],
    ["AA=\n", []],
  ]) {
    write(elsewhere, { next: text });
    fs.renameSync(path.join(elsewhere, "next"), path.join(elsewhere, "keys.txt"));
    await eventually(async () => expect(await codes(".env")).toEqual(expected));
  }
});

test("a query is no part of a name, but tells versions apart", async () => {
  const { open, codes } = await start();
  const uriAt = (ref: string) => `git:/app/.env.example?{"path":"/app/x","ref":"${ref}"}`;
  open(uriAt("HEAD"), "# @required\nAA=\n");
  open(uriAt("~"), "?\n");
  expect([await codes(uriAt("HEAD")), await codes(uriAt("~"))]).toEqual([[], ["invalid-line"]]);
});

test("a change to git's index counts", async () => {
  const { open, codes, folder } = await start({ ".gitignore": ".env\n", ".env": SECRET });
  const git = (...args: string[]) => execFileSync("git", args, { cwd: folder, stdio: "ignore" });
  git("init");
  open(".env");
  expect(await codes(".env")).toEqual([]);
  git("add", "--force", ".env");
  await eventually(async () => expect(await codes(".env")).toEqual(["unignored-secrets"]));
  git("rm", "--cached", ".env");
  await eventually(async () => expect(await codes(".env")).toEqual([]));
});

test("a rename reaches a route called vendor, and leaves a dependency folder of that name alone", async () => {
  const read = "process.env.SHOP_URL;\n";
  const { open, ask, folder } = await start({
    ".env": "SHOP_URL=1\n",
    "app/vendor/page.js": read,
    "vendor/autoload.php": "",
    "vendor/a.js": read,
  });
  open(".env");
  const { changes } = await ask("rename", ".env", { position: at(0, 1), newName: "STORE_URL" });
  const edited = [".env", "app/vendor/page.js"].map((name) => pathToFileURL(path.join(folder, name)).href);
  expect(Object.keys(changes)).toEqual(edited);
});
