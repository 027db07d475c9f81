// conda-forge's build of Node, for hosts that need one of their own.
import path from "node:path";
import { install } from "./conda-forge.mjs";

/** Returns the folder that holds `bin/node` and `include`. */
export function installNode(major) {
  return install(`node-${major}`, [`nodejs=${major}`]);
}

/** Returns the path of node.exe, which needs no other file. */
export function installWindowsNode(major) {
  const folder = install(`node-${major}-windows`, ["--platform", "win-64", "--no-deps", `nodejs=${major}`]);
  return path.join(folder, "node.exe");
}
