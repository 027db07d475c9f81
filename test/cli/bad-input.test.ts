import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";
import { HOSTILE } from "../support/hostile";

const ALL_LOADERS = "dotenv,dotenv-expand,node,vite,next,python,compose,docker,bash,php,ruby,go";

test.each(Object.keys(HOSTILE))("%s gets an answer from all the models", (name) => {
  const { status, stdout, stderr } = envsight(
    folderWith({ ".env": HOSTILE[name]() }),
    `check --format json --loader ${ALL_LOADERS}`,
  );
  expect([status === 0 || status === 1, stderr]).toEqual([true, ""]);
  expect(JSON.parse(stdout).length).toBeLessThanOrEqual(1001);
});

test.each([
  ["references that double 60 times", "check --loader python", "limit of 5,000,000 characters"],
  ["references that double 60 times", "print --loader bash .env", "limit of 5,000,000 characters"],
  ["50,000 nested defaults", "check --loader compose", "limit of 64"],
  ["one key 50,000 times", "check", "Only the 1,000 most severe findings"],
])("%s: `%s` names the limit", (name, args, words) => {
  const { stdout, stderr } = envsight(folderWith({ ".env": HOSTILE[name]() }), args);
  expect(stdout + stderr).toContain(words);
});

test("an error is not lost among thousands of warnings", () => {
  expect(envsight(folderWith({ ".env": `${"A=a#b\n".repeat(3000)}?\n` }), "check").status).toBe(1);
});

test("--fix folds 50,000 copies into one", () => {
  const folder = folderWith({ ".env": HOSTILE["one key 50,000 times"]() });
  envsight(folder, "check --fix");
  expect(fs.readFileSync(path.join(folder, ".env"), "utf8")).toBe("A=1\n");
});

test("a huge file is refused unread", () => {
  const folder = folderWith({ ".env": "", "lines.env": "\n".repeat(300_000) });
  fs.truncateSync(path.join(folder, ".env"), 100_000_000);
  expect(envsight(folder, "check")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/limit of 5 MB.*\n.*limit of 200,000 lines/),
  });
  expect(envsight(folder, "print .env")).toMatchObject({ status: 2, stderr: expect.stringContaining("limit of 5 MB") });
});

test("a virtualenv, a pipe and a loop of folders are passed over", () => {
  const folder = folderWith({ ".env/pyvenv.cfg": "", ".env/lib/.env": "?", "a/.env": "A=1\n" });
  execFileSync("mkfifo", [path.join(folder, "a/.env.example")]);
  fs.symlinkSync("..", path.join(folder, "a/up"));
  expect(envsight(folder, "check")).toMatchObject({
    status: 0,
    stdout: "No problems in 1 env file.\n",
    stderr: expect.stringContaining("named pipe"),
  });
  for (const args of ["check a/.env.example", "print a/.env.example", "print .env"]) {
    expect(envsight(folder, args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/named pipe|a folder/) });
  }
  expect(envsight(folder, ["run", "--", process.execPath, "-e", ""]).status).toBe(0);
});

test("a link that loops or dangles is named, and the other files are still checked", () => {
  const folder = folderWith({ "c.env": "?\n" });
  fs.symlinkSync("a.env", path.join(folder, "a.env"));
  fs.symlinkSync("gone", path.join(folder, "b.env"));
  expect(envsight(folder, "check")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("invalid-line"),
    stderr:
      "envsight: cannot read a.env: its symbolic links form a loop.\nenvsight: cannot read b.env: no such file or folder.\n",
  });
});
