import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/disk";

const PROJECT = {
  "package.json": '{"dependencies":{"zod":"4"}}',
  ".env": "PORT=80\nOLD_FLAG=1\n",
  "env.ts": 'import { z } from "zod";\nz.object({ PORT: z.enum(["1"]) }).parse(process.env);\nprocess.env.PORT;\n',
};

function checkWith(keeps: (file: string) => boolean) {
  const dist = folderWith();
  fs.cpSync("dist", dist, { recursive: true, filter: (file) => !file.endsWith(".map") && keeps(file) });
  const args = [path.join(dist, "cli.js"), "check", "--format", "json"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folderWith(PROJECT), encoding: "utf8" });
  return { rules: JSON.parse(stdout).map(({ rule }) => rule), stderr };
}

test("a whole installation finds the schema", () => {
  const { rules, stderr } = checkWith(() => true);
  expect([rules.includes("invalid-value"), stderr]).toEqual([true, ""]);
});

test("one that lacks a grammar says so, and claims nothing about the code", () => {
  const result = checkWith((file) => !file.endsWith("typescript.wasm"));
  expect(result).toEqual({ rules: [], stderr: expect.stringContaining("A parser of source code failed to load") });
});
