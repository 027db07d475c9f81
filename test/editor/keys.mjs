// Adding and removing a key, by real keys and clicks.
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { untilSaved, writeFiles } from "./files.mjs";

const FILES = {
  "package.json": '{"dependencies":{"dotenv":"17"}}',
  "mail.js": 'require("dotenv").config();\nsend(process.env.MAIL_HOST);\nconst port = process.env.MAIL_PORT\n',
  "compose.yaml": "services:\n  app:\n    build: .\n    environment:\n      - MAIL_HOST\n      - OLD_FLAG\n",
  ".env.example": "MAIL_HOST=\n\n# No longer used.\nOLD_FLAG=\n",
  ".env": "MAIL_HOST=mail\nOLD_FLAG=1\n",
};

export async function addAndRemoveKeys({ browser, address, workspace }, step) {
  const folder = path.join(workspace, "../mailer");
  writeFiles(folder, FILES);
  const editor = await Workbench.open(
    browser,
    windowUrl(address, folder, { openFile: `vscode-remote://${address}${folder}/.env` }),
  );

  await step("the context menu removes a key", editor, async (page) => {
    await page.locator('.statusbar [id="status.languageStatus"]').waitFor();
    await editor.chooseInContextMenu("OLD_FLAG", "Remove This Key");
    await untilSaved(path.join(folder, ".env"), /^# OLD_FLAG=1$/m);
    await untilSaved(path.join(folder, ".env.example"), /^MAIL_HOST=\n$/);
    await untilSaved(path.join(folder, "compose.yaml"), /MAIL_HOST\n$/);
  });
  await step("a quick fix adds a key that the code reads", editor, async (page) => {
    await page.locator(".explorer-folders-view").getByText("mail.js").click();
    await editor.line("MAIL_PORT").click();
    await page.keyboard.press("End");
    await page.keyboard.press("ArrowLeft");
    await editor.quickFix("Add MAIL_PORT to the template and the env file");
    await page.keyboard.press("Enter");
    await untilSaved(path.join(folder, ".env.example"), /^MAIL_PORT=$/m);
    await untilSaved(path.join(folder, "compose.yaml"), /- MAIL_PORT$/m);
  });
  await editor.page.close();
}
