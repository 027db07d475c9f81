// The walkthrough on the Get Started page, by real keys and clicks.
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";

const LATER_PAGES = [
  ["Set up a clone", "lists a project's keys"],
  ["Run with other values", "one set of values"],
  ["Share your screen", "Click the eye"],
  ["Find a lost value", "on its way to the program"],
];

export async function walkThrough({ browser, address, workspace }, step) {
  const folder = path.join(workspace, "../tour");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, ".env"), "PORT=1\n");
  const editor = await Workbench.open(
    browser,
    windowUrl(address, folder, { openFile: `vscode-remote://${address}${folder}/.env` }),
  );
  const shown = (text) =>
    editor.page.frameLocator("iframe.webview").frameLocator("#active-frame").getByText(text).waitFor();

  await step("the walkthrough shows its first page", editor, async (page) => {
    await page.locator('.statusbar [id="status.languageStatus"]').waitFor();
    // A narrow window shows the steps without their pages.
    await page.setViewportSize({ width: 1500, height: 800 });
    await editor.pick(">Welcome: Open Walkthrough");
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "Get Started with Envsight" }).click();
    await shown("is set twice");
  });
  for (const [title, text] of LATER_PAGES) {
    await step(`the walkthrough shows "${title}"`, editor, async (page) => {
      await page.locator(".getting-started-step").getByText(title).click();
      await shown(text);
    });
  }
  await step("and explains a key with no env file in front", editor, async (page) => {
    await page.locator(".getting-started-step").getByText("Explain a Key").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "PORT" }).waitFor();
  });
  await editor.page.close();
}
