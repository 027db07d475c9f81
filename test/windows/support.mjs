import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const DIST = path.resolve(import.meta.dirname, "../../dist");
/** A network folder that the tests may write to. */
export const SHARE = process.env.ENVSIGHT_TEST_SHARE;
export const tests = [];
export const folders = [];

export function test(name, body) {
  tests.push({ name, body });
}

export function testOnShare(name, body) {
  tests.push({ name, body, skipReason: SHARE ? undefined : "set ENVSIGHT_TEST_SHARE to a UNC folder" });
}

/** Writes a repository into a new folder, whose name has a space and capitals. */
export function project(files, parent = os.tmpdir()) {
  const folder = fs.mkdtempSync(path.join(parent, "My Project "));
  folders.push(folder);
  for (const [name, text] of Object.entries({ ".git/HEAD": "", ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export function envsight(cwd, args, env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 60_000 };
  return spawnSync(process.execPath, [path.join(DIST, "cli.js"), ...args], options);
}

/** Each as `file:line rule`. */
export function findings(cwd, ...args) {
  const { stdout, stderr } = envsight(cwd, ["check", "--format", "json", ...args]);
  assert.equal(stderr, "");
  return JSON.parse(stdout).map(({ file, line, rule }) => `${file}:${line} ${rule}`);
}

export const ZOD_PROJECT = {
  "package.json": '{ "dependencies": { "dotenv": "17.0.0", "zod": "4.0.0" } }',
  "src/env.ts": [
    'import "dotenv/config";',
    'import { z } from "zod";',
    "export const env = z.object({ PORT: z.coerce.number() }).parse(process.env);",
  ].join("\r\n"),
  ".env": "PORT=eighty\r\n",
};
