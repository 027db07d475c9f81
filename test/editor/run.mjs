// Runs the extension-host suite, then the user's journey.
// `--desktop` forces desktop VS Code for the suite, and `--light` gives the journey a light theme.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { scratchWithWorkspace, startCodeServer, vsixPath, windowUrl } from "../../scripts/editor/code-server.mjs";
import { HOSTS } from "../../scripts/editor/install-code-server.mjs";
import { root } from "../../scripts/import-source.mjs";
import { launchBrowser } from "./browser.mjs";
import { journey } from "./journey.mjs";

const SUITE_TIMEOUT_MS = 600_000;
const suite = path.join(root, ".cache/bundles/suite.cjs");
const screenshots = path.join(root, ".cache/screenshots");

/** Where `code` is installed and there is a screen, a test copy of it can be downloaded and shown. */
function hasDesktop() {
  const hasScreen = process.platform !== "linux" || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  return process.argv.includes("--desktop") || (hasScreen && spawnSync("code --version", { shell: true }).status === 0);
}

async function inScratch(run) {
  const place = scratchWithWorkspace();
  try {
    await run(place);
  } finally {
    fs.rmSync(place.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

function inCodeServer(options, run) {
  return inScratch(async ({ scratch, workspace }) => {
    const browser = await launchBrowser();
    let server;
    try {
      server = await startCodeServer({ scratch, ...options });
      await run({ browser, address: server.address, workspace });
    } finally {
      await browser.close();
      await server?.stop();
    }
  });
}

async function suiteInBrowser({ browser, address, workspace }) {
  const page = await browser.newPage();
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  await page.exposeFunction("codeAutomationLog", (_type, args) => {
    // The workbench logs its own start-up here too.
    if (/^(?:ok|skipped|FAILED) - |^\w*Error/.test(args[0])) console.log(...args);
  });
  await page.exposeFunction("codeAutomationExit", finish);
  setTimeout(finish, SUITE_TIMEOUT_MS, "a timeout").unref();
  const remote = (file) => `vscode-remote://${address}${file}`;
  await page.goto(
    windowUrl(address, workspace, { extensionDevelopmentPath: remote(root), extensionTestsPath: remote(suite) }),
  );
  if ((await exitCode) !== 0) throw new Error(`The extension-host suite ended with ${await exitCode}.`);
}

await build({
  entryPoints: [path.join(import.meta.dirname, "suite.mjs")],
  outfile: suite,
  bundle: true,
  platform: "node",
  external: ["vscode"],
});
if (hasDesktop()) {
  console.log("The extension-host suite, in desktop VS Code:");
  await inScratch(({ workspace }) =>
    runTests({
      extensionDevelopmentPath: root,
      extensionTestsPath: suite,
      launchArgs: [workspace, "--disable-extensions"],
    }),
  );
} else {
  console.log(`The extension-host suite, in code-server ${HOSTS.suite.version}:`);
  await inCodeServer({ host: HOSTS.suite, settings: { "security.workspace.trust.enabled": false } }, suiteInBrowser);
}

console.log(`The installed .vsix, in code-server ${HOSTS.current.version} (screenshots in .cache/screenshots):`);
fs.rmSync(screenshots, { recursive: true, force: true });
const settings = {
  "workbench.colorTheme": process.argv.includes("--light") ? "Default Light Modern" : "Default Dark Modern",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
};
const unpacked = path.join(import.meta.dirname, "made-up-debugger");
await inCodeServer({ host: HOSTS.current, vsix: vsixPath(), unpacked, settings }, (session) =>
  journey({ ...session, screenshots }),
);
