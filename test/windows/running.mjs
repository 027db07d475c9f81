import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { envsight, project, test } from "./support.mjs";

/** Passes its arguments on as `npm.cmd` does. */
const BATCH = `@echo off\r\n"${process.execPath}" "%~dp0echo.js" %*\r\n`;
const ECHO = "console.log(JSON.stringify([process.env.A, ...process.argv.slice(2)]));";
const TOOLS = {
  ".env": "A=1\r\n",
  "my tools/npm.cmd": BATCH,
  "my tools/old.bat": BATCH,
  "my tools/echo.js": ECHO,
  "my tools/script": `#!/usr/bin/env node\n${ECHO}`,
  "my tools/fail.cmd": "@exit /b 7\r\n",
  "node_modules/.bin/shim.cmd": BATCH,
  "node_modules/.bin/echo.js": ECHO,
};

function runTool(...command) {
  const folder = project(TOOLS);
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === "PATH");
  const searched = [path.join(folder, "my tools"), path.dirname(process.execPath), process.env.PATH];
  return { folder, ...envsight(folder, ["run", "--", ...command], { [pathKey]: searched.join(";") }) };
}

const AWKWARD = [
  ...["run", "--flag=a,b;c", "a b", "", "a&b", "a|b", "a^b", "^", "(x)", "a>made", "<a", "!A!", "*", "é", "a\tb"],
  ...["C:\\a b\\", "x\\\\", '"', 'say "hi"', '{"a":"b c"}', 'q\\"r', 'a"&echo x>made&"b', '\\\\"|b'],
];
const NO_BATCH_FILE_TAKES = [["%A%"], ["100%"], ["a\nb"], ["a".repeat(9000)]];

const INTACT = [
  [["npm"], AWKWARD],
  [["my tools/OLD.BAT"], AWKWARD],
  [["node_modules\\.bin\\shim"], AWKWARD],
  [["script"], [...AWKWARD, "%A%"]],
  [
    ["node", "my tools\\echo.js"],
    [...AWKWARD, ...NO_BATCH_FILE_TAKES.flat()],
  ],
];
for (const [command, args] of INTACT) {
  test(`run: ${command[0]} gets its arguments intact`, () => {
    const { folder, stdout, stderr, status } = runTool(...command, ...args);
    assert.deepEqual([status, stderr, stdout], [0, "", `${JSON.stringify(["1", ...args])}\n`]);
    assert.equal(fs.existsSync(path.join(folder, "made")), false);
  });
}

for (const args of NO_BATCH_FILE_TAKES) {
  test(`run: a batch file is not given ${JSON.stringify(args).slice(0, 20)}`, () => {
    const { stdout, stderr, status } = runTool("npm", ...args);
    assert.deepEqual([status, stdout], [126, ""]);
    assert.match(stderr, /^envsight: cannot start npm: a batch file/);
  });
}

for (const [command, exitCode] of [
  ["fail", 7],
  ["npm&npm", 127],
])
  test(`run: ${command} exits ${exitCode}`, () => assert.equal(runTool(command).status, exitCode));

const TWO_FILES = ["--file", "a.env", "--file", "b.env"];
const EXPANDING = ["--loader", "dotenv-expand"];
const REQUIRED = { ".env.example": "# @required\nWANTED=\n", ".env": "A=1\n" };
const VITE = { "package.json": '{ "devDependencies": { "vite": "6.0.0" } }', "vite.config.js": "export default {};" };
const VARIABLES = [
  ["the process wins", { ".env": "WANTED=file\n" }, [], { Wanted: "process" }, "WANTED", "process"],
  ["Path beats PATH", { ".env": "PATH=file\npath=file\n" }, [], {}, "Path", process.env.PATH],
  ["a reference to the process", { ".env": "B=${WANTED}\n" }, EXPANDING, { wanted: "x" }, "B", "x"],
  ["a later file wins", { "a.env": "WANTED=a\n", "b.env": "wanted=b\n" }, TWO_FILES, {}, "WANTED", "b"],
  ["a reference to a file", { "a.env": "a=x\n", "b.env": "B=${A}\n" }, [...EXPANDING, ...TWO_FILES], {}, "B", "x"],
  ["the first of twins wins", { ".env": "wanted=1\nWANTED=2\n" }, [], {}, "WANTED", "1"],
  [
    "a mode's file wins",
    { ...VITE, ".env": "VITE_A=base\n", ".env.production": "VITE_a=mode\n" },
    ["--mode", "production"],
    {},
    "VITE_A",
    "mode",
  ],
  ["a required key in the process", REQUIRED, [], { wanted: "x" }, "WANTED", "x"],
  [
    "a required key in another file",
    { ...REQUIRED, "b.env": "wanted=x\n" },
    ["--file", ".env", "--file", "b.env"],
    {},
    "WANTED",
    "x",
  ],
  ["the default file as .ENV", { ".ENV": "A=1\n" }, [], {}, "A", "1"],
];
for (const [name, files, flags, env, key, value] of VARIABLES) {
  test(`run, in another case: ${name}`, () => {
    const command = [process.execPath, "-p", `process.env.${key}`];
    const { stdout, stderr, status } = envsight(project(files), ["run", ...flags, "--", ...command], env);
    assert.deepEqual({ stdout, stderr, status }, { stdout: `${value}\n`, stderr, status: 0 });
  });
}

test("run: a required key that is nowhere stops it", () => {
  assert.equal(envsight(project(REQUIRED), ["run", "--", process.execPath, "-v"]).status, 1);
});
