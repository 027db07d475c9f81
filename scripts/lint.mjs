// ESLint takes as long as the other checks together, so it runs beside them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { root } from "./import-source.mjs";

// ESLint needs TypeScript 6 as a library. The compiler is version 7, which takes a tenth of the time.
const TSC = "node node_modules/typescript-native/bin/tsc";
const LANES = [
  // A cached result misses what a change in another file does to this one, but `.ci/run` starts with none.
  "eslint . --cache --cache-location .cache/lint/eslint",
  `prettier --check . --cache --cache-location .cache/lint/prettier && ${TSC} && ${TSC} -p client/webview`,
];

const exits = LANES.map((command) => once(spawn(command, { cwd: root, shell: true, stdio: "inherit" }), "exit"));
process.exitCode = (await Promise.all(exits)).every(([code]) => code === 0) ? 0 : 1;
