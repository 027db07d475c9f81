// Runs the random tests for longer, from a new seed, and the worst-case inputs at full size.
// FUZZ_SEED repeats a run, and FUZZ_SCALE sets its length.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { root } from "./import-source.mjs";

const env = { FUZZ_SEED: String(Date.now() % 1_000_000), FUZZ_SCALE: "20", ...process.env };
console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_SCALE=${env.FUZZ_SCALE}`);
const vitest = path.join(root, "node_modules/vitest/vitest.mjs");
const longTests = fs
  .readdirSync(path.join(root, "test"), { recursive: true })
  .map((name) => path.join("test", name))
  .filter(
    (file) => file.endsWith(".test.ts") && /\bruns\(|HOSTILE/.test(fs.readFileSync(path.join(root, file), "utf8")),
  );
const filters = process.argv.length > 2 ? process.argv.slice(2) : longTests;
process.exitCode =
  spawnSync(process.execPath, [vitest, "run", ...filters], { cwd: root, env, stdio: "inherit" }).status ?? 1;
