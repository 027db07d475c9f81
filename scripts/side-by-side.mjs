import { spawn } from "node:child_process";
import { once } from "node:events";
import { root } from "./import-source.mjs";

/** Runs shell commands at the same time, and fails the process if any of them fails. */
export async function sideBySide(...commands) {
  const exits = commands.map((command) => once(spawn(command, { cwd: root, shell: true, stdio: "inherit" }), "exit"));
  const results = await Promise.all(exits);
  const failed = commands.filter((_, order) => results[order][0] !== 0);
  for (const command of failed) console.error(`Failed: ${command}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}
