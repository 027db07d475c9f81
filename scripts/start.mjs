// Opens a copy of the demo workspace with the extension: in desktop VS Code if there is one, else in code-server.
import { execSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import path from "node:path";
import { scratchWithWorkspace, startCodeServer, vsixPath, windowUrl } from "./editor/code-server.mjs";
import { HOSTS } from "./editor/install-code-server.mjs";
import { root } from "./import-source.mjs";

const { scratch, workspace } = scratchWithWorkspace("demo");
const envFile = path.join(workspace, ".env");

function code(...args) {
  // On Windows `code` is a batch file, which needs a shell.
  const shell = process.platform === "win32";
  return spawnSync("code", shell ? args.map((each) => `"${each}"`) : args, { shell }).status;
}

if (code("--version") === 0) {
  console.log(`Opening ${workspace} in VS Code.`);
  process.exitCode = code("--new-window", `--extensionDevelopmentPath=${root}`, workspace, envFile) ?? 1;
} else {
  execSync("npm run package", { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
  const password = randomBytes(9).toString("base64url");
  const settings = { "security.workspace.trust.enabled": false };
  const { address, stop } = await startCodeServer({
    host: HOSTS.current,
    scratch,
    vsix: vsixPath(),
    password,
    settings,
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  console.log(
    `\nOpen this address:\n\n  ${windowUrl(address, workspace, { openFile: `vscode-remote://${address}${envFile}` })}\n`,
  );
  console.log(`The password is ${password}\nYour edits go to a copy in ${workspace}. Press Ctrl+C to stop.`);
}
