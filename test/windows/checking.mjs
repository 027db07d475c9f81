import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { envsight, findings, project, SHARE, test, testOnShare, ZOD_PROJECT } from "./support.mjs";

const TWICE = "A=1\r\nA=1\r\n";
const VITE = { "package.json": '{ "devDependencies": { "vite": "6.0.0" } }', "vite.config.js": "export default {};" };

const CHECKS = [
  ["a zod schema", ZOD_PROJECT, [], [".env:1 invalid-value"]],
  ["spaces and backslashes", { "a b/.env": TWICE }, [".\\a b\\"], ["a b/.env:1 duplicate-key"]],
  ["one file in three spellings", { "Api/.env": TWICE }, ["api\\.ENV", "API", "."], ["Api/.env:1 duplicate-key"]],
  ["an argument in another case keeps its schema", ZOD_PROJECT, [".ENV"], [".env:1 invalid-value"]],
  [
    ".ENV has its template",
    { ".ENV": "PORT=eighty\n", ".env.example": "# @type=port\nPORT=80\n" },
    [],
    [".ENV:1 invalid-value"],
  ],
  [
    ".ENV must have its template's keys",
    { ".ENV": "A=1\n", ".env.example": "A=1\nHOST=\n" },
    [],
    [".ENV:1 missing-keys"],
  ],
  [
    "globs in another case",
    { "Envsight.JSON": '{ "exclude": ["old"] }', "OLD/.env": TWICE, "new/.env": TWICE },
    [],
    ["new/.env:1 duplicate-key"],
  ],
];
for (const [name, files, args, expected] of CHECKS)
  test(`check: ${name}`, () => assert.deepEqual(findings(project(files), ...args), expected));

test("check: a working folder in another case", () => {
  assert.deepEqual(findings(project(ZOD_PROJECT).toUpperCase()), [".env:1 invalid-value"]);
});

function assertFixes(folder, cwd) {
  assert.equal(envsight(cwd, ["check", "--fix", path.join(folder, ".ENV")]).status, 0);
  assert.equal(fs.readFileSync(path.join(folder, ".env"), "utf8"), "A=1\r\n");
  assert.deepEqual(fs.readdirSync(folder).sort(), [".env", ".git"]);
}

test("check --fix keeps CRLF and the file's name", () => {
  const folder = project({ ".env": TWICE });
  assertFixes(folder, folder);
});

testOnShare("check --fix on a UNC path", () => assertFixes(project({ ".env": TWICE }, SHARE), project({})));

testOnShare("check: a UNC path in two spellings", () => {
  const folder = project(ZOD_PROJECT, SHARE);
  const found = findings(project({}), folder, folder.toUpperCase());
  assert.deepEqual(
    found.map((each) => path.basename(each)),
    [".env:1 invalid-value"],
  );
});

for (const names of [
  [".env", ".env.production"],
  [".ENV", ".Env.Production"],
]) {
  test(`print --mode with ${names.join(" and ")}`, () => {
    const folder = project({ ...VITE, [names[0]]: "VITE_A=1\r\nVITE_B=2\r\n", [names[1]]: "VITE_B=3\r\n" });
    const { stdout } = envsight(folder, ["print", "--mode", "production", "--json", ".env"]);
    assert.deepEqual(JSON.parse(stdout).values, { VITE_A: "1", VITE_B: "3" });
  });
}

const READERS = [
  ["a Compose file", { "compose.yaml": "services:\n  web:\n    image: x\n    env_file: CONFIG\\App.ENV\n" }, "compose"],
  ["a script", { "package.json": '{ "scripts": { "start": "node --env-file=config/APP.env a.js" } }' }, "node"],
  [
    "a call",
    {
      "package.json": '{ "dependencies": { "dotenv": "17.0.0" } }',
      "a.js": 'require("dotenv").config({ path: "CONFIG/APP.ENV" });',
    },
    "dotenv",
  ],
  ["envsight.json", { "envsight.json": '{ "loaders": { "config/*.ENV": "bash" } }' }, "bash"],
];
for (const [name, files, loader] of READERS) {
  test(`readers: another case in ${name}`, () => {
    const { stdout } = envsight(project({ ...files, "Config/app.env": "A=1\n" }), ["readers", "--json"]);
    const listed = JSON.parse(stdout).map(({ file, readers }) => [file, readers.map((each) => each.loader)]);
    assert.deepEqual(listed, [["Config/app.env", [loader]]]);
  });
}
