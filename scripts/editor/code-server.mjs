// Starts code-server on the loopback address, with fresh data folders and no traffic to the outside.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { root } from "../import-source.mjs";
import { installCodeServer } from "./install-code-server.mjs";

const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.openRepositoryInParentFolders": "never",
};

/** A scratch folder with a copy of one of the repository's folders in it. */
export function scratchWithWorkspace(source = "test/workspace") {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "envsight-")));
  const workspace = path.join(scratch, "demo");
  fs.cpSync(path.join(root, source), workspace, { recursive: true });
  return { scratch, workspace };
}

export function vsixPath() {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  return path.join(root, `${name}-${version}.vsix`);
}

/**
 * With no password there is no log-in, which is for tests only: code-server offers a terminal.
 * `unpacked` is the folder of a further extension.
 */
export async function startCodeServer({ host, scratch, vsix, unpacked, password, settings = {} }) {
  const { node, entry } = installCodeServer(host);
  const userData = path.join(scratch, "user-data");
  fs.mkdirSync(path.join(userData, "User"), { recursive: true });
  fs.writeFileSync(path.join(userData, "User/settings.json"), JSON.stringify({ ...USER_SETTINGS, ...settings }));
  const config = path.join(scratch, "config.yaml");
  fs.writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });
  const common = [
    entry,
    "--config",
    config,
    "--user-data-dir",
    userData,
    "--extensions-dir",
    path.join(scratch, "extensions"),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: scratch, PORT: "" };
  if (unpacked) fs.cpSync(unpacked, path.join(scratch, "extensions", path.basename(unpacked)), { recursive: true });
  if (vsix) execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: "pipe" });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const child = spawn(node, [...common, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const stop = async () => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    // The whole group, so that the extension host goes too.
    process.kill(-child.pid, "SIGKILL");
    await once(child, "exit");
  };
  let log = "";
  const address = await new Promise((resolve, reject) => {
    const onData = (data) => {
      log += data;
      const found = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", onData);
    child.stderr.on("data", onData);
    child.on("exit", () => reject(new Error(`code-server did not start:\n${log}`)));
  });
  return { address, stop };
}

/** The address of a window on a folder or a `.code-workspace` file. `payload` holds VS Code's start-up options. */
export function windowUrl(address, folder, payload = {}) {
  const entries = Object.entries({ skipWelcome: "true", ...payload });
  const kind = folder?.endsWith(".code-workspace") ? "workspace" : "folder";
  const place = folder ? `${kind}=${encodeURIComponent(folder)}` : "ew=true";
  return `http://${address}/?${place}&payload=${encodeURIComponent(JSON.stringify(entries))}`;
}
