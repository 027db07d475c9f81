import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { write } from "../bench/samples.mjs";

export const CLI = path.resolve("dist/cli.js");
export const SERVER = path.resolve("dist/server.js");

/** A folder that lasts for one test. Its name has a space and an accent, as users' folders do. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "envsight café ")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return write(folder, files);
}

/** Runs the built command line within the memory that it is promised to need. */
export function envsight(cwd: string, args: string | string[], env = {}) {
  const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1e8, timeout: 60_000 } as const;
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=400", CLI, ...words],
    options,
  );
  return { status, signal, stdout, stderr };
}

/** With none of the machine's own configuration. */
export function git(cwd: string, ...args: string[]) {
  const env = { ...process.env, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1" };
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  return spawnSync("git", [...author, ...args], { cwd, env, encoding: "utf8" });
}
