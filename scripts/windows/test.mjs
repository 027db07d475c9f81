// Runs test/windows/run.mjs: directly on Windows, and elsewhere with a win32 Node under Wine.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { installWindowsNode } from "../install-node.mjs";
import { createPrefix, environmentOf, hasWine, stopPrefix } from "./wine.mjs";

const root = path.resolve(import.meta.dirname, "../..");
const OLDEST_NODE = "20";
const TIME_LIMIT_MS = 600_000;
const filters = process.argv.slice(2);

async function exitCodeOf(program, args, options) {
  const child = spawn(program, args, { timeout: TIME_LIMIT_MS, ...options });
  // Staying alive lets the caller clean up.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill());
  const [code] = await once(child, "exit");
  return code ?? 1;
}

async function runIn(prefix, node) {
  createPrefix(prefix);
  const copy = path.join(prefix, "drive_c/Envsight tests");
  for (const name of ["dist", "test/windows", "scripts/lsp-client.mjs"])
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  fs.copyFileSync(node, path.join(copy, "node.exe"));
  fs.mkdirSync(path.join(prefix, "dosdevices/unc/server/share"), { recursive: true });

  // Under Wine, Node cannot write to a Unix pipe.
  const log = path.join(prefix, "output.txt");
  const output = fs.openSync(log, "a");
  const code = await exitCodeOf("wine", ["C:\\Envsight tests\\node.exe", "test\\windows\\run.mjs", ...filters], {
    cwd: copy,
    env: { ...environmentOf(prefix), ENVSIGHT_TEST_SHARE: "\\\\server\\share" },
    stdio: ["ignore", output, output],
  });
  fs.closeSync(output);
  process.stdout.write(fs.readFileSync(log));
  return code;
}

if (process.platform === "win32") {
  const driver = path.join(root, "test/windows/run.mjs");
  process.exitCode = await exitCodeOf(process.execPath, [driver, ...filters], { stdio: "inherit" });
} else if (!hasWine()) {
  console.error("These tests need Windows or Wine. On Debian: apt-get install --no-install-recommends wine wine64");
  process.exitCode = 1;
} else {
  const node = installWindowsNode(OLDEST_NODE);
  const prefix = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-wine-"));
  console.log("Running the Windows tests under Wine (about a minute)...");
  try {
    process.exitCode = await runIn(prefix, node);
  } finally {
    stopPrefix(prefix);
    fs.rmSync(prefix, { recursive: true, force: true });
  }
}
