// ESLint takes as long as the other checks together, so it runs beside them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { root } from "./import-source.mjs";

const LANES = ["eslint .", "prettier --check . && tsc && tsc -p client/webview"];

const exits = LANES.map((command) => once(spawn(command, { cwd: root, shell: true, stdio: "inherit" }), "exit"));
process.exitCode = (await Promise.all(exits)).every(([code]) => code === 0) ? 0 : 1;
