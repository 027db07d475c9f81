// A workspace of two folders, each with its own environment, under the debugger in `made-up-debugger`.
import assert from "node:assert/strict";
import path from "node:path";
import { windowUrl } from "../../scripts/editor/code-server.mjs";
import { Workbench } from "./browser.mjs";
import { textOnceWritten, writeFiles } from "./files.mjs";

function folderNamed(name) {
  const launch = { name: `Run ${name}`, type: "made-up", request: "launch", report: "${workspaceFolder}/report.json" };
  return {
    [`${name}/.env`]: `SITE=${name}-local\n`,
    [`${name}/.env.staging`]: `SITE=${name}-staging\n`,
    [`${name}/.vscode/launch.json`]: JSON.stringify({ version: "0.2.0", configurations: [launch] }),
  };
}

export async function chooseInSeveralFolders({ browser, address, workspace }, step) {
  const parent = path.join(workspace, "../several");
  const folders = [{ path: "api" }, { path: "web" }];
  writeFiles(parent, {
    "both.code-workspace": JSON.stringify({ folders }),
    ...folderNamed("api"),
    ...folderNamed("web"),
  });
  const editor = await Workbench.open(
    browser,
    windowUrl(address, path.join(parent, "both.code-workspace"), {
      openFile: `vscode-remote://${address}${parent}/web/.env`,
    }),
  );
  const { page } = editor;
  const status = (text) => page.locator(".statusbar").getByText(text);
  const open = async (name) => {
    await editor.pick(`${name}/.env`, new RegExp(`^\\.env${name}`));
    await editor.line(`SITE=${name}-local`).waitFor();
  };
  const debug = async (name) => {
    await editor.pick(`debug Run ${name}`, `Run ${name}`);
    return JSON.parse(await textOnceWritten(path.join(parent, name, "report.json")));
  };

  await step("each folder of a workspace has its own environment", editor, async () => {
    await editor.line("SITE=web-local").waitFor();
    await editor.trust();
    await open("web");
    await status("Env: none").click();
    await page.locator(".quick-input-list .monaco-list-row").filter({ hasText: ".env.staging" }).click();
    await status("Env: .env.staging").waitFor();
    await open("api");
    await status("Env: none").waitFor();
  });
  await step("any debugger gets the values of its own folder alone", editor, async () => {
    assert.deepEqual(await debug("web"), { SITE: "web-staging" });
    assert.deepEqual(await debug("api"), {});
  });
  await page.close();
}
