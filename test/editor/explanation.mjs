// Explain This Key, by real keys and clicks, on a copy of the demo.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { root } from "../../scripts/import-source.mjs";
import { Workbench } from "./browser.mjs";

export async function explainKeys({ browser, address, workspace }, step) {
  const shop = path.join(workspace, "../shop");
  fs.cpSync(path.join(root, "demo"), shop, { recursive: true });
  const editor = await Workbench.open(
    browser,
    windowUrl(address, shop, { openFile: `vscode-remote://${address}${shop}/.env` }),
  );
  const activeTab = (name) =>
    editor.page.locator(".editor-group-container.active .tab.active").filter({ hasText: name });
  let explanation;

  await step("a hover says where a key is lost", editor, async (page) => {
    await page.locator(".squiggly-error").first().waitFor();
    await editor.hideSideBar();
    await editor.hover("DB_PASSWORD", "Does not reach Compose service web");
  });
  await step("its link explains the key without the secret", editor, async () => {
    await (await editor.hover("DB_PASSWORD", "Explain This Key")).getByText("Explain This Key").click();
    explanation = await editor.explanation("DB_PASSWORD");
    await explanation.locator(".lost").filter({ hasText: "Compose service web" }).waitFor();
    await explanation.locator(".arrives").filter({ hasText: "npm run dev" }).waitFor();
    assert.doesNotMatch(await explanation.locator("html").innerHTML(), /fake-password/);
  });
  await step("the explanation is copied as text", editor, async (page) => {
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await explanation.getByRole("button", { name: "Copy as Text" }).click();
    await page.locator(".statusbar").getByText("Copied the explanation").waitFor();
    assert.match(await page.evaluate("navigator.clipboard.readText()"), /^DB_PASSWORD .*\.env:9 +••••••.*✗ Compose/s);
  });
  await step("the explanation follows an edit of the Compose file", editor, async (page) => {
    await explanation.locator(".lost .start a").first().click();
    await activeTab("compose.yaml").waitFor();
    await editor.click("DB_HOST: db");
    await page.keyboard.press("End");
    await page.keyboard.press("Enter");
    await page.keyboard.insertText("DB_PASSWORD: ${DB_PASSWORD}");
    await page.keyboard.press("Control+S");
    await explanation.locator(".arrives").filter({ hasText: "Compose service web" }).waitFor();
  });
  await step("a place opens the code, whose context menu explains another key", editor, async () => {
    await explanation.getByText("src/app/settings.ts:4").click();
    await activeTab("settings.ts").waitFor();
    await editor.chooseInContextMenu("APP_URL", "Explain This Key");
    explanation = await editor.explanation("APP_URL");
    await explanation.getByText("https://shop.example.com").waitFor();
  });
  await step("masking covers the explanation and the files that it opens", editor, async () => {
    await editor.pick(">Envsight: Toggle Masking of All Values");
    await explanation.getByText("https://shop.example.com").waitFor({ state: "detached" });
    await explanation.getByText(".env.production:1").first().click();
    await editor.line(/^APP_URL=•+$/).waitFor();
    await editor.pick(">Envsight: Stop Masking");
  });
  await step("a key of the table is explained", editor, async (page) => {
    await editor.pick(">View: Close All Editors");
    await editor.pick(">Envsight: Compare Environments");
    const table = await editor.comparison();
    await (await table.cell("WORKERS", ".env")).click({ button: "right" });
    await editor.chooseInMenu("Explain This Key");
    await editor.explanation("WORKERS");
    await page
      .locator("iframe.webview")
      .first()
      .contentFrame()
      .frameLocator("#active-frame")
      .getByText("DB_HOST")
      .click();
    await editor.explanation("DB_HOST");
  });
  await editor.page.close();
}
