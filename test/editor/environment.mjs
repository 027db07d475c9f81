// Chooses an environment, and sees its values in a real debug session, task and terminal.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { textOnceWritten, writeFiles } from "./files.mjs";

const LAUNCH = {
  name: "Report",
  type: "node",
  request: "launch",
  runtimeExecutable: process.execPath,
  program: "${workspaceFolder}/report.js",
  args: ["debug"],
  env: { SHOP_OWNER: "launch" },
};
const FILES = {
  ".env": "SHOP_HOST=localhost\nSHOP_OWNER=file\n",
  ".env.production": "SHOP_HOST=shop.example.com\nNODE_OPTIONS=--no-deprecation\n",
  "package.json": JSON.stringify({ dependencies: { next: "16" }, scripts: { report: "node report.js task" } }),
  ".vscode/launch.json": JSON.stringify({ version: "0.2.0", configurations: [LAUNCH] }),
  // A login shell may reset PATH, and so lose npm.
  ".vscode/settings.json": JSON.stringify({
    "terminal.integrated.env.linux": { PATH: process.env.PATH },
    "terminal.integrated.env.osx": { PATH: process.env.PATH },
  }),
  ".npmrc": "update-notifier=false\n",
  // The program reports to a file, as what a terminal draws cannot be read reliably.
  "report.js": `const { SHOP_HOST, SHOP_OWNER } = process.env;
const report = [SHOP_HOST, SHOP_OWNER, process.noDeprecation === true].join(" ");
console.log(report);
require("node:fs").writeFileSync(__dirname + "/" + process.argv[2] + ".txt", report);
`,
};

export async function chooseEnvironment({ browser, address, workspace }, step) {
  const folder = path.join(path.dirname(workspace), "environments");
  writeFiles(folder, FILES);
  const editor = await Workbench.open(
    browser,
    windowUrl(address, folder, { openFile: `vscode-remote://${address}${folder}/.env` }),
  );
  const { page } = editor;
  const status = (text) => page.locator(".statusbar").getByText(text);
  const row = (text) => page.locator(".quick-input-list .monaco-list-row").filter({ hasText: text }).first();
  const answer = (name) => page.locator(".monaco-dialog-box").getByRole("button", { name, exact: true }).click();
  const terminalName = (name) => page.locator(".part.panel").getByText(name).locator("visible=true").first();
  const reportOf = (name, seconds) => textOnceWritten(path.join(folder, `${name}.txt`), seconds);

  await step("an environment is chosen in the status bar", editor, async () => {
    await editor.line("SHOP_HOST=").waitFor();
    await status("Env: none").click();
    await row(/^production.*Next\.js mode/).click();
    await status("Env: production").waitFor();
    await editor.hover("SHOP_HOST", /In production, the chosen environment: shop\.example\.com/);
  });
  await step("nothing is started in Restricted Mode", editor, async () => {
    await editor.pick(">Envsight: Open a Terminal with This Environment");
    await page.locator(".notification-toast").getByText("starts nothing in Restricted Mode").waitFor();
    await editor.trust();
    await status("Env: production").waitFor();
  });
  await step("a new terminal has the values", editor, async () => {
    await editor.pick(">Envsight: Open a Terminal with This Environment");
    await answer("Set");
    await terminalName("Env: production").waitFor();
    // A shell that is still starting may drop what is typed.
    for (let tries = 0; tries < 6 && !fs.existsSync(path.join(folder, "terminal.txt")); tries++) {
      await page.locator(".terminal.xterm:visible").click();
      await editor.type("\nnode report.js terminal\n");
      await reportOf("terminal", 10);
    }
    assert.equal(await reportOf("terminal"), "shop.example.com file true");
  });
  await step("the terminal is marked when its files change", editor, async () => {
    fs.writeFileSync(path.join(folder, ".env.production.local"), "SHOP_HOST=next.example.com\n");
    await terminalName("Env: production (outdated)").waitFor();
  });
  await step("a package script gets the values", editor, async () => {
    await editor.pick(">Envsight: Run a Task with This Environment");
    await row(/^report/).click();
    await answer("Leave Out");
    assert.equal(await reportOf("task"), "next.example.com file false");
  });
  await step("a debug session gets the values, and its own win", editor, async () => {
    await editor.pick(">Debug: Start Debugging", /Debug: Start Debugging(?! and)/);
    await answer("Leave Out");
    assert.equal(await reportOf("debug"), "next.example.com launch false");
  });
  await step("a reload restores a plain terminal, and not ours", editor, async () => {
    await editor.pick(">Terminal: Create New Terminal", /Create New Terminal(?! [(iS])/);
    await editor.pick(">Terminal: Rename", /Terminal: Rename\.\.\./);
    await page.locator(".quick-input-box input").fill("plain one");
    await page.keyboard.press("Enter");
    await terminalName("plain one").waitFor();
    // VS Code stores its terminals a moment after they change.
    await page.waitForTimeout(3000);
    await editor.reload();
    await terminalName("plain one").waitFor();
    assert.equal(await terminalName("Env: production").count(), 0);
  });
  await page.close();
}
