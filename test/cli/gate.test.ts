import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../../server/src/rules";
import { write } from "../bench/samples.mjs";
import { CLI, envsight, folderWith, git } from "../support/disk";
import { FAKE } from "../support/project";

const WORKER = 'import os\nrun(os.environ["QUEUE"], os.environ["VAULT"])\n';

const read = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");
const found = (folder, args) =>
  JSON.parse(envsight(folder, `check --format json ${args}`).stdout).map(
    ({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`,
  );

function repositoryWith(files) {
  const folder = folderWith({ ".gitignore": ".env\n", ...files });
  git(folder, "init", "-q");
  git(folder, "add", "-A");
  return folder;
}

describe("a baseline", () => {
  const FILES = {
    ".env.example": `QUEUE=\nAA=1\nAA=2\n${FAKE.random}\n`,
    "app/worker.py": WORKER,
    "run.sh": "echo $AA",
  };

  test("hides what it has, wherever the lines move, and holds no value", () => {
    const folder = repositoryWith(FILES);
    expect(envsight(folder, "check --write-baseline known.json")).toMatchObject({
      status: 0,
      stdout: "Wrote 3 findings to known.json.\n",
    });
    expect(JSON.parse(read(folder, "known.json"))).toEqual({
      version: 1,
      findings: [
        { file: ".env.example", rule: "duplicate-key", key: "AA", count: 1 },
        { file: ".env.example", rule: "invalid-line", count: 1 },
        { file: "app/worker.py", rule: "missing-in-template", key: "VAULT", count: 1 },
      ],
    });
    write(folder, { ".env.example": `\n\n${FILES[".env.example"]}`, "app/worker.py": `\n${WORKER}` });
    expect(envsight(path.join(folder, "app"), "check --strict --baseline ../known.json ..")).toMatchObject({
      status: 0,
      stdout: "No problems in 1 env file.\n../known.json hides 3 findings.\n",
    });
    write(folder, {
      "app/worker.py": `${WORKER}os.environ["REGION"]\n`,
      ".env.example": `${FILES[".env.example"]}a b\n`,
    });
    expect(found(folder, "--baseline known.json")).toEqual([
      ".env.example:4 error invalid-line",
      ".env.example:5 error invalid-line",
      "app/worker.py:3 warning missing-in-template",
    ]);
  });

  test.each([
    ["--baseline absent.json", "Make it with --write-baseline"],
    ["--baseline later.json", "needs a newer Envsight"],
    ["--write-baseline package.json", "is not a baseline"],
    ["--write-baseline .env", "name of an env file"],
    ["--write-baseline absent/known.json", "cannot write"],
    ["--write-baseline a.json --staged", "cannot be used together"],
  ])("%s is refused", (args, message) => {
    const files = { ".env": "A=1\n", "package.json": "{}", "later.json": '{"version": 2, "findings": {}}' };
    const folder = folderWith(files);
    expect(envsight(folder, `check ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(Object.fromEntries(fs.readdirSync(folder).map((name) => [name, read(folder, name)]))).toEqual(files);
  });
});

describe("--staged", () => {
  test("reads the index, and not the working tree", () => {
    const folder = repositoryWith({ ".env.example": "bad line\n", ".env": "also bad\n", "api/.env.example": "A=\n" });
    write(folder, { ".env.example": "A=\n", "api/.env.example": "bad now\n", ".env.test": "untracked too\n" });
    expect(found(folder, "--staged")).toEqual([".env.example:1 error invalid-line"]);
  });

  test("reports in other files only what the commit causes", () => {
    const files = { ".env.example": "QUEUE=\nVAULT=\n", "worker.py": WORKER, "old/.env.example": "bad line\n" };
    const folder = repositoryWith(files);
    git(folder, "commit", "-m", "Start");
    expect(envsight(folder, "check --staged")).toMatchObject({ status: 0, stdout: "Nothing is staged.\n" });
    write(folder, { ".env.example": "QUEUE=\n" });
    git(folder, "add", "-A");
    expect(found(folder, "--staged")).toEqual(["worker.py:2 warning missing-in-template"]);
  });

  test("as a hook, it stops a commit with a secret", () => {
    const folder = repositoryWith({ ".env.production": "STRIPE_KEY=\n" });
    git(folder, "commit", "-m", "Start");
    const hook = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" check --staged\n`;
    fs.writeFileSync(path.join(folder, ".git/hooks/pre-commit"), hook, { mode: 0o755 });
    write(folder, { ".env.production": `STRIPE_KEY=${FAKE.stripe}\n` });
    const { status, stderr } = git(folder, "commit", "--all", "-m", "Leak");
    expect(status).toBe(1);
    expect(stderr).toContain(".env.production:1:1: error: You are about to commit a secret.");
    expect(stderr).not.toContain(FAKE.stripe);
  });

  test("follows a link to a staged file", () => {
    const folder = repositoryWith({ "shared.txt": "bad line\n" });
    fs.symlinkSync("shared.txt", path.join(folder, ".env.example"));
    git(folder, "add", "-A");
    write(folder, { "shared.txt": "A=\n" });
    expect(found(folder, "--staged")).toEqual([".env.example:1 error invalid-line"]);
  });

  test("needs a repository", () => {
    expect(envsight(folderWith({ ".env": "" }), "check --staged")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs a git repository"),
    });
  });
});

test("SARIF has each rule's help, and paths from the top of the repository", () => {
  const folder = repositoryWith({ "my app/.env.example": "A=1\nbad line\n" });
  const { status, stdout } = envsight(path.join(folder, "my app"), "check --format sarif", { GITHUB_WORKSPACE: "" });
  const { tool, results } = JSON.parse(stdout).runs[0];
  const region = { startLine: 2, startColumn: 1, endLine: 2, endColumn: 9 };
  const physicalLocation = { artifactLocation: { uri: "my%20app/.env.example" }, region };
  expect(status).toBe(1);
  expect(results).toMatchObject([{ ruleId: "invalid-line", level: "error", locations: [{ physicalLocation }] }]);
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("invalid-line");
  expect(tool.driver.rules.filter(({ help }) => help.text.length > 0)).toHaveLength(RULES.length);
});
