import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";

const FORGED = "\u001b[31m\u009b\u202e\r\n::error::forged ##[error]forged ##vso[task.complete]";
const NAMES = [`a${FORGED}.env`, "::error::forged.env", " ::error::forged.env"];
const PROJECT = {
  ...Object.fromEntries(NAMES.map((name) => [name, "bad line\n"])),
  ".env": `A=1\nB="${FORGED}"\n`,
  "envsight.json": JSON.stringify({ [FORGED]: 1, rules: { [FORGED]: FORGED } }),
  "compose.yaml": `services:\n  ${JSON.stringify(FORGED)}:\n    env_file: .env\n`,
  "package.json": JSON.stringify({ scripts: { [FORGED]: "node --env-file=.env a.js" } }),
};

test.each([
  [["check"]],
  [["check", "--format", "json"]],
  [["check", "--format", "github"]],
  [["check", FORGED]],
  [["check", "--loader", FORGED]],
  [["check", `--${FORGED}`]],
  [["readers"]],
  [["readers", "--json"]],
  [["print", "--reveal", ".env", ...NAMES]],
  [["print", "--reveal", "--json", ".env", ...NAMES]],
  [["print", "--mode", FORGED, ".env"]],
  [["run", "--file", NAMES[0], "--", FORGED]],
  [[FORGED]],
])("%j steers no terminal and forges no command", (args) => {
  const { stdout, stderr } = envsight(folderWith(PROJECT), args);
  expect(stdout + stderr).toContain("\\u001b");
  for (const line of (stdout + stderr).split("\n")) {
    expect(line).not.toMatch(/[\p{Cc}\u202e]|##(vso)?\[/u);
    if (!args.includes("github") || !/^::\w+ file=[^:]+,title=[a-z-]+::/.test(line)) expect(line).not.toMatch(/^\s*::/);
  }
});

test("JSON still has the exact names", () => {
  const reports = JSON.parse(envsight(folderWith(PROJECT), "check --format json").stdout);
  expect(reports.map(({ file }) => file)).toEqual(expect.arrayContaining(NAMES));
});

test.each([
  ["GITHUB_WORKSPACE", ".", "repo/web/.env.example"],
  ["the repository without it", undefined, "web/.env.example"],
  ["the repository where it is elsewhere", "other", "web/.env.example"],
])("GitHub's paths start at %s", (_, workspace, file) => {
  const folder = folderWith({ "repo/.git/HEAD": "", "repo/web/.env.example": "bad line\n", "other/a": "" });
  const env = { GITHUB_WORKSPACE: workspace && path.join(folder, workspace) };
  expect(envsight(path.join(folder, "repo/web"), "check --format github", env).stdout).toContain(` file=${file},`);
});
