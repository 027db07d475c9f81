// Installs code-server (VS Code in a browser) into the git-ignored .cache folder.
// Its own install script downloads from outside the npm registry, so the steps are done here.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { installNode } from "../install-node.mjs";

const cache = path.resolve(import.meta.dirname, "../../.cache");

export const HOSTS = {
  // The last that runs a test suite in its extension host.
  suite: { version: "4.100.3", node: "20", native: ["@vscode/spdlog", "native-watchdog"] },
  // Has VS Code's built-in dotenv language, as current editors do.
  current: { version: "4.139.1", node: "24", native: ["@vscode/spdlog", "@vscode/native-watchdog"] },
};

/** Returns the Node binary and the entry point that start this host. */
export function installCodeServer(host) {
  if (process.platform === "win32") {
    throw new Error("code-server does not run on Windows. Put VS Code's `code` command on PATH.");
  }
  const folder = path.join(cache, `code-server-${host.version}`);
  const server = path.join(folder, "node_modules/code-server");
  const nodeHome = homeOfNode(host.node);
  const installed = { node: path.join(nodeHome, "bin/node"), entry: path.join(server, "out/node/entry.js") };
  const doneMarker = path.join(folder, "installed");
  if (fs.existsSync(doneMarker)) return installed;

  console.log(`Installing code-server ${host.version} into ${folder} (once, about 2 minutes)...`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true }\n');
  const ripgrep = `@vscode/ripgrep-${process.platform}-${process.arch}`;
  npm(folder, ["install", "--ignore-scripts", `code-server@${host.version}`, ripgrep]);

  const vscode = path.join(server, "lib/vscode");
  const hostNode = {
    PATH: path.dirname(installed.node) + path.delimiter + process.env.PATH,
    npm_config_nodedir: nodeHome,
    // conda-forge keeps libuv's headers apart from Node's.
    CPATH: path.join(nodeHome, "include"),
  };
  npm(vscode, ["install", "--omit=dev", "--ignore-scripts"], hostNode);
  // TypeScript's own language server, without which opening a .ts file shows an error.
  npm(path.join(vscode, "extensions"), ["install", "--omit=dev", "--ignore-scripts"], hostNode);
  npm(vscode, ["rebuild", ...host.native], hostNode);
  if (host === HOSTS.suite) {
    npm(folder, ["rebuild", "argon2"], { ...hostNode, npm_config_build_from_source: "true" });
    fs.cpSync(
      path.join(folder, "node_modules", ripgrep, "bin"),
      path.join(vscode, "node_modules/@vscode/ripgrep/bin"),
      { recursive: true },
    );
  }
  const asar = path.join(vscode, "node_modules.asar");
  fs.rmSync(asar, { force: true });
  fs.symlinkSync("node_modules", asar);
  fs.writeFileSync(doneMarker, "");
  return installed;
}

/** The Node that is running will do if it has that major version, and the headers for building add-ons. */
function homeOfNode(major) {
  const own = path.resolve(process.execPath, "../..");
  const isFit = process.versions.node.startsWith(`${major}.`) && fs.existsSync(path.join(own, "include/node/node.h"));
  return isFit ? own : installNode(major);
}

function npm(cwd, args, env = {}) {
  execFileSync("npm", [...args, "--loglevel=error", "--no-audit", "--no-fund"], {
    cwd,
    env: { ...process.env, ...env },
    stdio: "inherit",
  });
}
