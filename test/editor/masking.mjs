// The part of the journey in which the screen is shared.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { writeFiles } from "./files.mjs";

const FILES = {
  ".env": "HOST=localhost\nDB_PASSWORD=fake-open\nAPP_URL=http://${HOST}\nPORT=1\nPORT=2\n",
  ".env.production": "DB_PASSWORD=fake-closed\n",
  ".env_prod": "API_TOKEN=fake-underscore\n",
  "env.example.local": "API_TOKEN=fake-variant\n",
  "package.json": '{ "dependencies": { "next": "16" } }\n',
  "server.js": "connect(process.env.DB_PASSWORD);\n",
  "README.md": "Set DB_PASSWORD first.\n",
  "NOTES.md": "DB_PASSWORD was added in May.\n",
};

/** The text that is drawn invisibly. It is found and read in one go, as the editor replaces lines when it draws. */
function hiddenText({ page }) {
  return page.locator("body").evaluate((body) =>
    [...body.querySelectorAll(".editor-instance .view-line span span")]
      .filter((span) => body.ownerDocument.defaultView.getComputedStyle(span).opacity === "0")
      .map((span) => span.textContent)
      .join(""),
  );
}

export async function expectHidden(editor, expected) {
  for (let tries = 0; tries < 300 && (await hiddenText(editor)) !== expected; tries++)
    await editor.page.waitForTimeout(100);
  assert.equal(await hiddenText(editor), expected);
}

/** Looks at every frame that is drawn during `act`, and fails if one has readable text that matches. */
async function expectNeverShown({ page }, pattern, act) {
  const watch = await page.locator("body").evaluateHandle(
    (body, { source }) => {
      const window = body.ownerDocument.defaultView;
      const watch = { shown: new Set(), frames: 0, isOn: true };
      const isReadable = (element) =>
        element.checkVisibility({ opacityProperty: true }) &&
        !element.closest(".monaco-aria-container, textarea, .native-edit-context");
      const look = () => {
        const walker = body.ownerDocument.createTreeWalker(body.querySelector(".monaco-workbench"), 4);
        while (walker.nextNode()) {
          const { data, parentElement } = walker.currentNode;
          if (new RegExp(source).test(data) && isReadable(parentElement)) watch.shown.add(data);
        }
        watch.frames++;
        if (watch.isOn) window.requestAnimationFrame(look);
      };
      window.requestAnimationFrame(look);
      return watch;
    },
    { source: pattern.source },
  );
  await act();
  await page.waitForTimeout(500);
  const { shown, frames } = await watch.evaluate((watch) => {
    watch.isOn = false;
    return { shown: [...watch.shown], frames: watch.frames };
  });
  assert.ok(frames > 0);
  assert.deepEqual(shown, []);
}

export async function shareScreen({ browser, address, workspace }, step) {
  const folder = path.join(path.dirname(workspace), "shared-screen");
  writeFiles(folder, FILES);
  const onDisk = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  const editor = await Workbench.open(
    browser,
    windowUrl(address, folder, { openFile: `vscode-remote://${address}${folder}/.env` }),
  );
  const status = (text) => editor.page.locator(".statusbar").getByText(text);
  const row = (text) => editor.page.locator(".quick-input-list .monaco-list-row").filter({ hasText: text });
  const reload = async () => {
    await editor.reload();
    await editor.line("HOST=").waitFor();
  };
  const open = async (name) => {
    await editor.page.locator(".explorer-folders-view").getByText(name, { exact: true }).click();
    await editor.page.locator(".tab.active").getByText(name, { exact: true }).waitFor();
  };
  const rename = async (from, to, key) => {
    await editor.click(from);
    await editor.page.keyboard.press("F2");
    await editor.page.locator(".rename-box input:focus").fill(to);
    await editor.page.keyboard.press(key);
  };

  await step("masking stays on across a reload", editor, async (page) => {
    await editor.expectCount(".squiggly-warning", 1);
    await page.getByRole("button", { name: /Toggle Masking of Secrets/ }).click();
    await expectHidden(editor, "fake-open");
    await reload();
    await status("Secrets masked").waitFor();
    await expectHidden(editor, "fake-open");
  });
  await step("toggling secrets uncovers nothing while all values are masked", editor, async (page) => {
    await editor.pick(">Envsight: Toggle Masking of All Values");
    await status("All values masked").waitFor();
    await expectHidden(editor, "localhostfake-openhttp://${HOST}12");
    await expectNeverShown(editor, /localhost|fake-/, async () => {
      await editor.pick(">Envsight: Toggle Masking of Secrets");
      await page.locator(".notification-toast").getByText("All values are masked").waitFor();
    });
    await editor.pick(">Envsight: Toggle Masking of All Values");
    await expectHidden(editor, "fake-open");
    await editor.pick(">Notifications: Clear All Notifications");
  });
  await step("a definition in the same file is peeked at with bullets", editor, async (page) => {
    await expectNeverShown(editor, /fake-/, async () => {
      await editor.click("${HOST}");
      await editor.pick(">Peek Definition", /Peek Definition/);
      await page.locator(".peekview-widget .view-line").filter({ hasText: "DB_PASSWORD=" }).waitFor();
    });
    await page.keyboard.press("Escape");
    await editor.expectCount(".peekview-widget", 0);
  });
  await step("references are listed with bullets", editor, (page) =>
    expectNeverShown(editor, /fake-/, async () => {
      await editor.click("DB_PASSWORD");
      await page.keyboard.press("Shift+F12");
      await page.locator(".ref-tree").getByText(".env.production").click();
      await page
        .locator(".ref-tree .referenceMatch")
        .filter({ hasText: /=•{11}$/ })
        .click();
      await page
        .locator(".peekview-widget .view-line")
        .filter({ hasText: /=•{11}$/ })
        .waitFor();
    }),
  );
  await step("a rename while masked asks about mentions by place", editor, async (page) => {
    await page.keyboard.press("Escape");
    await editor.expectCount(".peekview-widget", 0);
    await expectNeverShown(editor, /fake-/, async () => {
      // This key asks for the preview.
      await rename("DB_PASSWORD", "DB_SECRET", "Control+Enter");
      await row("NOTES.md:1").waitFor();
      await row("README.md:1").click();
    });
  });
  await step("and edits every file", editor, async (page) => {
    await expectNeverShown(editor, /fake-/, async () => {
      await page.getByRole("button", { name: "OK", exact: true }).click();
      await editor.line("DB_SECRET=").waitFor();
      await editor.pick(">File: Save All Files");
      await editor.expectCount(".tab.dirty", 0);
    });
    for (const name of [".env", ".env.production", "server.js", "README.md"])
      assert.equal(onDisk(name), FILES[name].replace("DB_PASSWORD", "DB_SECRET"));
    assert.equal(onDisk("NOTES.md"), FILES["NOTES.md"]);
  });
  await step("a quick fix is applied without a preview", editor, (page) =>
    expectNeverShown(editor, /fake-/, async () => {
      await editor.click("PORT=1");
      await editor.quickFix("Remove");
      await page.locator(".action-widget .monaco-list-row.focused").filter({ hasText: "Remove" }).waitFor();
      await page.keyboard.press("Control+Enter");
      await editor.line("PORT=1").waitFor({ state: "detached" });
    }),
  );
  await step("a secret is covered as it is typed", editor, async (page) => {
    const secret = "ZQ".repeat(20);
    await expectNeverShown(editor, /[ZQ]{2}|^[ZQ]$|fake-/, async () => {
      for (const [start, key] of [
        ["\nNEW_TOKEN=", "NEW_TOKEN"],
        [" ", "NEW_TOKEN"],
        ['\nOLD_TOKEN="', "OLD_TOKEN"],
      ]) {
        await page.keyboard.press("Control+End");
        await editor.type(start);
        // The breadcrumbs come from the extension, which can cover nothing before it has heard of the new key.
        await page.locator(".monaco-breadcrumbs").getByText(key).waitFor();
        await page.waitForTimeout(1000);
        await page.keyboard.type(secret, { delay: 5 });
      }
      await page.keyboard.press("Control+Home");
      await page.keyboard.type("\n".repeat(8), { delay: 5 });
    });
    await expectHidden(editor, `fake-open${secret}\u00a0${secret}${secret}`);
    await page.keyboard.press("Control+S");
  });
  await step("every env file is masked whatever its name", editor, async () => {
    for (const [name, secret] of [
      [".env_prod", "fake-underscore"],
      ["env.example.local", "fake-variant"],
    ]) {
      await open(name);
      await status("Dotenv").waitFor();
      await expectHidden(editor, secret);
    }
  });
  await step("definitions are peeked at with bullets", editor, async (page) => {
    await open("server.js");
    await editor.click("DB_SECRET");
    await expectNeverShown(editor, /fake-/, async () => {
      await page.keyboard.press("F12");
      await page.locator(".ref-tree .referenceMatch").filter({ hasText: "=•••" }).first().waitFor();
    });
  });
  await step("a masked copy leads to its file", editor, async (page) => {
    await page.locator(".ref-tree .referenceMatch").filter({ hasText: "=•••" }).first().dblclick();
    await page.locator(".tab.active").getByText("(masked)").waitFor();
    await page.getByRole("button", { name: /^Open the File Behind/ }).click();
    await editor.line("DB_SECRET=fake-").waitFor();
  });
  await step("masking stays off once it is turned off", editor, async (page) => {
    await open(".env");
    await status("Secrets masked").click();
    await row("Nothing masked").click();
    await expectHidden(editor, "");
    await reload();
    await page.locator('.statusbar [id="status.languageStatus"]').waitFor();
    await editor.hover("PORT", "PORT");
    await expectHidden(editor, "");
    assert.equal(await status(/masked/).count(), 0);
  });
  await editor.page.close();
}
