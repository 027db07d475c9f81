// Takes the README's pictures in a real editor, on the demo. `--light FOLDER` writes them there in a light theme.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { launchBrowser, Workbench } from "../test/editor/browser.mjs";
import { scratchWithWorkspace, startCodeServer, vsixPath, windowUrl } from "./editor/code-server.mjs";
import { HOSTS } from "./editor/install-code-server.mjs";
import { root } from "./import-source.mjs";

const { light } = parseArgs({ options: { light: { type: "string" } } }).values;
const SETTINGS = {
  "security.workspace.trust.enabled": false,
  "workbench.colorTheme": light ? "Default Light Modern" : "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "breadcrumbs.enabled": false,
};

const PICTURES = {
  "duplicate-fix": async (editor) => {
    await editor.click("POOL_SIZE=5");
    await editor.page.keyboard.press("End");
    await editor.quickFix("overridden");
  },
  hover: async (editor) => {
    await editor.hover("WORKERS", "How many jobs");
  },
  completion: async (editor) => {
    await editor.click("LOG_LEVEL");
    for (const key of ["End", "Control+Backspace", "Control+Space"]) await editor.page.keyboard.press(key);
    await editor.page.locator(".suggest-widget .monaco-list-row").filter({ hasText: "warn" }).waitFor();
  },
  compare: async (editor) => {
    await editor.page.setViewportSize({ width: 1100, height: 560 });
    await editor.pick(">File: Revert File");
    await editor.pick(">Envsight: Compare Environments");
    await editor.page.frameLocator("iframe.webview").frameLocator("#active-frame").getByText("MAIL_FROM").waitFor();
  },
  explain: async (editor) => {
    await editor.page.setViewportSize({ width: 1100, height: 620 });
    await editor.pick(">View: Close Editor");
    // Compose would reject the file for this line.
    await editor.click("// connections");
    await editor.page.keyboard.press("Control+Shift+K");
    await (await editor.hover("DB_PASSWORD", "Explain This Key")).getByText("Explain This Key").click();
    await editor.explanation("DB_PASSWORD");
    await editor.page.mouse.move(5, 5);
  },
};

const { scratch, workspace } = scratchWithWorkspace("demo");
const browser = await launchBrowser();
const server = await startCodeServer({ host: HOSTS.current, scratch, vsix: vsixPath(), settings: SETTINGS });
try {
  const url = windowUrl(server.address, workspace, { openFile: `vscode-remote://${server.address}${workspace}/.env` });
  const editor = await Workbench.open(browser, url, { width: 900, height: 480 });
  await editor.expectCount(".squiggly-error", 3);
  await editor.hideSideBar();
  for (const [name, arrange] of Object.entries(PICTURES)) {
    await arrange(editor);
    // Widgets fade in.
    await editor.page.waitForTimeout(1000);
    const file = path.join(light ?? path.join(root, "docs/images"), `${name}.png`);
    await editor.page.locator(".part.editor").screenshot({ path: file });
    await editor.page.keyboard.press("Escape");
    await editor.page.mouse.move(5, 5);
  }
} finally {
  await browser.close();
  await server.stop();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
