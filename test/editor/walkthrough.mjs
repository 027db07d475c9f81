// The walkthrough on the Get Started page, by real keys and clicks.
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";

export async function walkThrough({ browser, address, workspace }, step) {
  const folder = path.join(workspace, "../tour");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, ".env"), "PORT=1\n");
  const editor = await Workbench.open(
    browser,
    windowUrl(address, folder, { openFile: `vscode-remote://${address}${folder}/.env` }),
  );

  await step("the walkthrough shows its first page", editor, async (page) => {
    await page.locator('.statusbar [id="status.languageStatus"]').waitFor();
    // A narrow window shows the steps without their pages.
    await page.setViewportSize({ width: 1500, height: 800 });
    await editor.pick(">Welcome: Open Walkthrough");
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "Get Started with Envsight" }).click();
    await page.frameLocator("iframe.webview").frameLocator("#active-frame").getByText("is set twice").waitFor();
  });
  await step("and explains a key with no env file in front", editor, async (page) => {
    await page.locator(".getting-started-step").getByText("Find a lost value").click();
    await page.locator(".getting-started-step").getByText("Explain a Key").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "PORT" }).waitFor();
  });
}
