// What a user does with the installed .vsix, by real keys and clicks.
import assert from "node:assert/strict";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";

/** The text that is drawn invisibly. */
function hiddenText({ page }) {
  return page.locator(".editor-instance .view-line span span").evaluateAll((spans) =>
    spans
      .filter((span) => span.ownerDocument.defaultView.getComputedStyle(span).opacity === "0")
      .map((span) => span.textContent)
      .join(""),
  );
}

async function expectHidden(editor, expected) {
  for (let tries = 0; tries < 100 && (await hiddenText(editor)) !== expected; tries++)
    await editor.page.waitForTimeout(100);
  assert.equal(await hiddenText(editor), expected);
}

export async function journey({ browser, address, workspace, screenshots }) {
  const editor = await Workbench.open(
    browser,
    windowUrl(address, workspace, { openFile: `vscode-remote://${address}${workspace}/.env` }),
  );
  const step = async (name, window, body) => {
    try {
      await body(window.page);
      console.log(`ok - ${name}`);
    } finally {
      await window.page.screenshot({ path: path.join(screenshots, `${name.replace(/\W+/g, "-")}.png`) });
    }
  };

  await step("squiggles in an untrusted workspace", editor, async (page) => {
    await editor.expectCount(".squiggly-error", 2);
    await page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  });
  await step("a bad line is marked as it is typed", editor, async (page) => {
    await editor.click("PORT=8080");
    await page.keyboard.press("Control+End");
    await editor.type("not a setting");
    await editor.expectCount(".squiggly-error", 3);
    await page.keyboard.press("Control+Shift+K");
    await editor.expectCount(".squiggly-error", 2);
  });
  await step("the duplicate is fixed with a click", editor, async (page) => {
    await editor.click("PORT=3000");
    await page.keyboard.press("Control+.");
    const { x, y } = await page
      .locator(".action-widget .monaco-list-row")
      .filter({ hasText: "Remove the overridden PORT" })
      .boundingBox();
    await page.mouse.move(x + 60, y + 10, { steps: 3 });
    await page.mouse.click(x + 60, y + 10);
    await editor.line("PORT=3000").waitFor({ state: "detached" });
    assert.equal(await editor.line("PORT=8080").count(), 1);
  });
  await step("hover shows the type", editor, async () => {
    await (await editor.hover("CACHE_ENABLED")).filter({ hasText: /boolean.*truthy/s }).waitFor();
  });
  await step("a reference is completed", editor, async (page) => {
    await page.mouse.move(5, 5);
    await page.keyboard.press("Control+End");
    await editor.type("\nCOPY=${POO");
    await page.locator(".suggest-widget .monaco-list-row.focused").filter({ hasText: "POOL_SIZE" }).waitFor();
    await page.keyboard.press("Enter");
    await editor.line(/^COPY=\$\{POOL_SIZE\}$/).waitFor();
  });
  await step("the title button masks secrets", editor, async (page) => {
    await expectHidden(editor, "");
    await page.getByRole("button", { name: /Toggle Masking of Secrets/ }).click();
    await expectHidden(editor, "fake#passwordfake-password");
  });
  await step("and shows them again", editor, async (page) => {
    await page.getByRole("button", { name: /Stop Masking/ }).click();
    await expectHidden(editor, "");
  });
  await step("the status item shows the loader and changes it", editor, async (page) => {
    await page.locator('.statusbar [id="status.languageStatus"]').click();
    const item = page
      .locator(".hover-language-status")
      .filter({ hasText: /Read by Vite.*package\.json depends on vite/ });
    await item.getByText("Change").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "python-dotenv" }).click();
    await page.getByRole("button", { name: "OK", exact: true }).click();
    await editor.line("# envsight: loader=vite,python").waitFor();
  });

  const empty = await Workbench.open(
    browser,
    windowUrl(address, undefined, { openFile: `vscode-remote://${address}${workspace}/.env` }),
  );
  await step("a file is checked with no folder open", empty, () =>
    empty
      .line("PORT=3000")
      .waitFor()
      .then(() => empty.expectCount(".squiggly-error", 2)),
  );
}
