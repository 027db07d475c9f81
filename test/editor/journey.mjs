// What a user does with the installed .vsix, by real keys and clicks.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { chooseEnvironment } from "./environment.mjs";
import { explainKeys } from "./explanation.mjs";
import { addAndRemoveKeys } from "./keys.mjs";
import { expectHidden, shareScreen } from "./masking.mjs";
import { chooseInSeveralFolders } from "./several-folders.mjs";
import { setUpClone } from "./setup.mjs";
import { walkThrough } from "./walkthrough.mjs";

/** In test/workspace/worker, which has a zod schema. */
async function compareEnvironments(editor, step, workspace) {
  const onDisk = (name) => path.join(workspace, "worker", name);
  let table;

  await step("the title button opens the table", editor, async (page) => {
    await page.getByRole("button", { name: /^Compare Environments/ }).click();
    table = await editor.comparison();
    await table.expectCell("POOL_SIZE", ".env.production", /^20$/);
    await table.expectCell("COPY", ".env", /^5$/);
    assert.doesNotMatch(await table.frame.locator("html").innerHTML(), /fake.password/);
  });
  await step("another folder is picked, and equal secrets are marked", editor, async (page) => {
    await table.frame.locator("#folder").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "worker" }).click();
    await table.expectCell("QUEUE_PASSWORD", ".env", "•••• A");
    await table.expectCell("QUEUE_PASSWORD", ".env.production", "•••• A");
    await table.expectCell("WORKERS", "Type", /integer/);
    await table.expectCell("THEME", ".env", /^light.*overridden$/);
    await table.expectCell("BANNER", ".env", "<b>Welcome</b>");
    assert.doesNotMatch(await table.frame.locator("html").innerHTML(), /fake-queue/);
  });
  await step("a missing key is added from the table", editor, async () => {
    const before = fs.readFileSync(onDisk(".env"), "utf8");
    await table.expectCell("QUEUE_NAME", ".env", "missing");
    await (await table.cell("QUEUE_NAME", ".env")).click();
    await editor.line(/^QUEUE_NAME=$/).waitFor();
    await editor.page.locator(".editor-instance .monaco-editor.focused").waitFor();
    await editor.type("orders");
    await table.expectCell("QUEUE_NAME", ".env", /^orders$/);
    assert.equal(fs.readFileSync(onDisk(".env"), "utf8"), before);
  });
  await step("a value that the schema refuses is mended by keyboard", editor, async (page) => {
    await table.expectCell("WORKERS", ".env", /^64.*invalid · to fill in$/);
    await table.frame.getByRole("textbox").fill("workers");
    await table.keys.nth(1).waitFor({ state: "detached" });
    await page.keyboard.press("ArrowDown");
    await table.frame.locator("#detail").filter({ hasText: /32/ }).waitFor();
    await page.keyboard.press("Enter");
    await page.locator(".editor-instance .monaco-editor.focused").waitFor();
    await page.keyboard.press("Backspace");
    await table.expectCell("WORKERS", ".env", /^6$/);
    await editor.expectCount(".squiggly-error", 0);
  });
  await step("the table asks before a new line blanks a working value", editor, async (page) => {
    await table.frame.getByRole("textbox").fill("");
    await (await table.cell("BANNER", ".env.production")).click();
    await page.locator(".monaco-dialog-box").filter({ hasText: "BANNER gets its value from .env." }).waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    await table.expectCell("BANNER", ".env.production", "not set");
  });
  await step("the modes follow a file that changes on disk", editor, async () => {
    await table.frame.getByRole("button", { name: "Modes" }).click();
    await table.expectCell("WORKERS", "production", /^16\.env\.production$/);
    fs.writeFileSync(onDisk(".env.production.local"), "WORKERS=24\n");
    await table.expectCell("WORKERS", "production", /^24\.env\.production\.local$/);
  });
  await step("masking all values covers the table", editor, async () => {
    await editor.pick(">Envsight: Toggle Masking of All Values");
    await table.expectCell("WORKERS", "production", "••••");
    await editor.pick(">Envsight: Stop Masking");
    await table.expectCell("WORKERS", "production", /^24/);
  });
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
    } catch (error) {
      // A log outlives the screenshots.
      console.log(`FAILED - ${name}. The window shows:\n${await window.page.locator("body").innerText()}`);
      throw error;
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
    const { x, y } = await (await editor.quickFix("Remove the overridden PORT")).boundingBox();
    await page.mouse.move(x + 60, y + 10, { steps: 3 });
    await page.mouse.click(x + 60, y + 10);
    await editor.line("PORT=3000").waitFor({ state: "detached" });
    assert.equal(await editor.line("PORT=8080").count(), 1);
  });
  await step("hover shows the type", editor, async () => {
    await editor.hover("CACHE_ENABLED", /boolean.*truthy/s);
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
      .filter({ hasText: /Loaded by Next\.js.*package\.json depends on next/ });
    await item.getByText("Change").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "python-dotenv" }).click();
    await page.getByRole("button", { name: "OK", exact: true }).click();
    await editor.line("# envsight: loader=next,python").waitFor();
  });

  await compareEnvironments(editor, step, workspace);
  await editor.page.close();

  await shareScreen({ browser, address, workspace }, step);

  await setUpClone({ browser, address, workspace }, step);

  await explainKeys({ browser, address, workspace }, step);

  await addAndRemoveKeys({ browser, address, workspace }, step);

  await walkThrough({ browser, address, workspace }, step);

  await chooseEnvironment({ browser, address, workspace }, step);

  await chooseInSeveralFolders({ browser, address, workspace }, step);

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
