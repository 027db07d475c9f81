// Runs the property tests for longer, from a new seed. FUZZ_SEED repeats a run, and FUZZ_SCALE sets its length.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { root } from "./import-source.mjs";

const env = { FUZZ_SEED: String(Date.now() % 1_000_000), FUZZ_SCALE: "20", ...process.env };
console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_SCALE=${env.FUZZ_SCALE}`);
const vitest = path.join(root, "node_modules/vitest/vitest.mjs");
const filters = process.argv.length > 2 ? process.argv.slice(2) : ["incremental", "differential", "properties"];
process.exitCode =
  spawnSync(process.execPath, [vitest, "run", ...filters], { cwd: root, env, stdio: "inherit" }).status ?? 1;
