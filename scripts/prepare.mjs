// Runs before the build when npm installs Envsight. For a global install from git, which is how pre-commit installs a
// hook, npm leaves out the packages that the build needs.
import { execFileSync } from "node:child_process";
import fs from "node:fs";

if (!fs.existsSync("node_modules/esbuild")) {
  const args = ["ci", "--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
}
