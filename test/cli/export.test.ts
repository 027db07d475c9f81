import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, envsight, folderWith } from "../support/disk";
import { AWKWARD_VARIABLES, projectSetting } from "../support/shell-values";

const using = (dependencies) => ({ "package.json": JSON.stringify({ dependencies }) });
const NEXT = { ...using({ next: "16" }), ".env": "TIER=free\nCITY=Oslo\n", ".env.production": "TIER=gold\n" };
const SHOW_ENV = "console.log(JSON.stringify(process.env))";

test.skipIf(process.platform === "win32")("any value stays text in sh", () => {
  const cwd = folderWith(projectSetting(AWKWARD_VARIABLES));
  const script = `eval "$("$0" "$1" export --shell sh)"; "$0" -e "$2"`;
  const { stdout } = spawnSync("sh", ["-c", script, process.execPath, CLI, SHOW_ENV], { cwd, encoding: "utf8" });
  expect(JSON.parse(stdout)).toMatchObject(AWKWARD_VARIABLES);
  expect(fs.readdirSync(cwd)).not.toContain("made");
});

test.each([
  ["sh", "export A='it'\\''s\né'\n", ["odd.name", "UID"]],
  ["fish", "set -gx A 'it\\'s'\\n'é';\nset -gx UID '7';\n", ["odd.name"]],
  ["powershell", "${env:A} = -join ('it''s', [char]10, [char]233)\n${env:odd.name} = '1'\n${env:UID} = '7'\n", []],
])("%s gets the names that it can take, and the others are named", (shell, script, leftOut) => {
  const folder = folderWith(projectSetting({ A: "it's\né", "odd.name": "1", UID: "7" }));
  const { status, stdout, stderr } = envsight(folder, `export --shell ${shell}`, { UID: undefined });
  expect([status, stdout]).toEqual([0, script]);
  expect(stderr.match(/(?<=left out )[^,]+/g) ?? []).toEqual(leftOut);
});

test.each([
  ["--mode production", ["export CITY='Oslo'", "export TIER='gold'"]],
  ["--file .env.production", ["export TIER='gold'"]],
])("%s chooses the files, as for run", (flags, lines) => {
  const { stdout } = envsight(folderWith(NEXT), `export --shell sh ${flags}`);
  expect(stdout.trim().split("\n").sort()).toEqual(lines);
});

test("--folder stands for the working folder", () => {
  const folder = folderWith({ "api/.env": "A=1\n", ".env": "B=2\n" });
  expect(envsight(folder, "export --shell sh --folder api").stdout).toBe("export A='1'\n");
});

test("a variable that is set already wins, and is named if it differs", () => {
  const result = envsight(folderWith(NEXT), "export --shell sh --mode production", { TIER: "free", CITY: "Oslo" });
  expect(result).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^envsight: this shell has another value for TIER, which wins\./),
  });
});

test.each([
  ["an error", "A=1\n# @type=port\nPORT=none\n", "", /the env files have errors/],
  ["a value that needs a command", "A=1\nB=$(date)\n", "--loader bash", /B is known only at run time/],
  ["an encrypted value", "A=1\nB=encrypted:" + "QUJD".repeat(40) + "\n", "", /dotenvx run/],
])("it prints nothing where run refuses: %s", (_name, text, flags, reason) => {
  const folder = folderWith({ ...using({ dotenv: "17" }), ".env": text });
  const result = envsight(folder, `export --shell sh ${flags}`);
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(reason) });
  expect(envsight(folder, `run ${flags} -- node -v`).status).toBe(1);
});

test.each([
  ["", /needs --shell/],
  ["--shell zsh", /sh \(also for bash and zsh\)/],
  ["--shell sh .env", /after --file/],
  ["--shell sh --folder absent", /absent is not a folder/],
  ["--shell sh --mode prodution", /production/],
])("wrong usage exits 2: export %s", (flags, reason) => {
  const result = envsight(folderWith(NEXT), `export ${flags}`);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(reason) });
});

test.each([
  [["--shell", "sh", "--file", "my env"], `  eval "$(envsight export --shell sh --file 'my env')"\n`],
  [[], "  envsight export --shell fish | source\n"],
])("a terminal gets only how to use it: %j", (args, line) => {
  const cwd = folderWith({
    ...NEXT,
    "terminal.cjs": "process.stdout.isTTY = true;\nprocess.stdout.hasColors = () => false;",
  });
  const { stdout } = envsight(cwd, ["export", ...args], { NODE_OPTIONS: "--require ./terminal.cjs" });
  expect(stdout).toContain(line);
  expect(stdout).not.toMatch(/Oslo|free/);
});

test("it has a help of its own", () => {
  expect(envsight(folderWith(), "export --help").stdout).toMatch(/^Usage: envsight export[^]*Examples:/);
});
