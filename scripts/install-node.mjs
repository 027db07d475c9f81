// Installs conda-forge's build of Node into the git-ignored .cache folder, for hosts that need one of their own.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const cache = path.resolve(import.meta.dirname, "../.cache");

/** Returns the folder that holds `bin/node` and `include`. */
export function installNode(major) {
  return install(`node-${major}`, [`nodejs=${major}`]);
}

/** Returns the path of node.exe, which needs no other file. */
export function installWindowsNode(major) {
  const folder = install(`node-${major}-windows`, ["--platform", "win-64", "--no-deps", `nodejs=${major}`]);
  return path.join(folder, "node.exe");
}

function install(name, request) {
  const folder = path.join(cache, name);
  const doneMarker = path.join(folder, "installed");
  if (fs.existsSync(doneMarker)) return folder;
  console.log(`Installing Node into ${folder} (once)...`);
  fs.rmSync(folder, { recursive: true, force: true });
  const flags = ["--quiet", "--yes", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  const { error, status } = spawnSync("micromamba", ["create", ...flags, ...request], { stdio: "inherit" });
  if (error) throw new Error("This needs micromamba on your PATH, to install Node from conda-forge.", { cause: error });
  if (status !== 0) throw new Error(`micromamba could not install ${request.at(-1)} from conda-forge.`);
  fs.writeFileSync(doneMarker, "");
  return folder;
}
