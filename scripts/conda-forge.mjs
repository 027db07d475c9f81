// Installs programs from conda-forge into the git-ignored .cache folder, once.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const cache = path.resolve(import.meta.dirname, "../.cache");

/** `request` has the arguments for `micromamba create`, the package last. Returns the folder. */
export function install(name, request) {
  const folder = path.join(cache, name);
  const doneMarker = path.join(folder, "installed");
  if (fs.existsSync(doneMarker)) return folder;
  console.log(`Installing ${request.at(-1)} into ${folder} (once)...`);
  fs.rmSync(folder, { recursive: true, force: true });
  const flags = ["--quiet", "--yes", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  const { error, status } = spawnSync("micromamba", ["create", ...flags, ...request], { stdio: "inherit" });
  if (error)
    throw new Error("This needs micromamba on your PATH, to install a program from conda-forge.", { cause: error });
  if (status !== 0) throw new Error(`micromamba could not install ${request.at(-1)} from conda-forge.`);
  fs.writeFileSync(doneMarker, "");
  return folder;
}
