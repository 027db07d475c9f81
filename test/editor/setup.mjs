// The part of the journey that leads from a lone template to a filled-in file, and on through a pull.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { writeFiles } from "./files.mjs";

const TEMPLATE = `PORT=3000
# Signs the cookies.
SESSION_SECRET=change-me
# From https://pay.example.com/keys
PAYMENT_KEY=
MAIL_HOST=
SENTRY_DSN=
`;
const FILES = {
  ".env.example": TEMPLATE,
  "package.json": '{ "dependencies": { "dotenv": "17", "zod": "4" } }\n',
  "env.js": `import "dotenv/config";
import { z } from "zod";
export const env = z.object({
  SESSION_SECRET: z.string().min(48),
  PAYMENT_KEY: z.string().min(1),
  SHOP_NAME: z.string(),
  SENTRY_DSN: z.string().optional(),
}).parse(process.env);
`,
  "mail.js": "connect(process.env.MAIL_HOST);\n",
};

export async function setUpClone({ browser, address, workspace }, step) {
  const folder = path.join(workspace, "../clone");
  writeFiles(folder, FILES);
  const editor = await Workbench.open(browser, windowUrl(address, folder));
  const item = editor.page.locator('.statusbar [id$="envsight.setup"]');
  const lens = (text) => editor.page.locator(".codelens-decoration a").filter({ hasText: text });
  const expectLeft = (count) => item.filter({ hasText: `${count} value` }).waitFor();
  const fillNext = async (value, line) => {
    await editor.page.keyboard.press("Alt+Enter");
    await editor.page.locator(".statusbar").getByText(`Ln ${line},`).waitFor();
    await editor.type(value);
  };
  const save = async (pattern) => {
    await editor.page.keyboard.press("Control+S");
    await editor.page.locator(".tab.dirty").waitFor({ state: "detached" });
    assert.match(fs.readFileSync(path.join(folder, ".env"), "utf8"), pattern);
  };

  await step("a lone template offers to be set up", editor, async (page) => {
    await item.filter({ hasText: "Set up" }).waitFor();
    await editor.pick(".env.example");
    await lens("Set up .env from this template").waitFor();
    assert.equal(await page.locator(".notification-toast").filter({ hasText: /env/i }).count(), 0);
  });
  await step("the new file shows what is left", editor, async () => {
    await lens("Set up .env").click();
    await expectLeft(4);
    await lens("Open pay.example.com").waitFor();
    await lens("Generate a secret").waitFor();
  });
  await step("a secret is generated", editor, async (page) => {
    await lens("Generate a secret").click();
    await expectLeft(3);
    await page.locator(".statusbar").getByText("Ln 5,").waitFor();
  });
  await step("the other values are filled in by keyboard", editor, async () => {
    await editor.type("fakeword1");
    await fillNext("mail.test", 6);
    await fillNext("Shop", 8);
    await item.waitFor({ state: "hidden" });
    await lens("to fill in").waitFor({ state: "detached" });
    await save(/SECRET=[\da-f]{64}\n.*\nPAYMENT_KEY=fakeword1\nMAIL_HOST=mail.test\nSENTRY_DSN=\nSHOP_NAME=Shop\n$/);
  });
  await step("a changed template is announced", editor, async () => {
    fs.writeFileSync(path.join(folder, "mail.js"), "connect(process.env.SMTP_HOST);\n");
    fs.writeFileSync(path.join(folder, ".env.example"), `${TEMPLATE.replace("MAIL", "SMTP")}SHOP_NAME=\nPOOL=5\n`);
    await lens("has 1 key that this file lacks and may have renamed 1 key").waitFor();
  });
  await step("catching up keeps the value of a renamed key", editor, async (page) => {
    await lens("Catch up").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: "Move my value" }).click();
    await editor.line("POOL=5").waitFor();
    await lens("Catch up").waitFor({ state: "detached" });
    await save(/\nSMTP_HOST=mail.test\nSENTRY_DSN=\nSHOP_NAME=Shop\nPOOL=5\n$/);
  });
  await editor.page.close();
}
