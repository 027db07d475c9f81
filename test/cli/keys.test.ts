import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith, git } from "../support/disk";

const FILES = {
  "package.json": '{"dependencies":{"dotenv":"17"}}',
  "mail.js": 'require("dotenv").config();\nsend(process.env.MAIL_HOST, process.env.MAIL_PORT ?? 25);\n',
  ".env.example": "MAIL_HOST=\n# No longer used.\nOLD_SECRET=\n",
  ".env": "\ufeffMAIL_HOST=mail\r\nOLD_SECRET=fakeword1\r\n",
};
const textsIn = (folder) =>
  Object.fromEntries(Object.keys(FILES).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));

test("add, remove and rename write their files", () => {
  const folder = folderWith(FILES);
  expect(envsight(folder, "add MAIL_PORT").stdout).toBe("Added MAIL_PORT to:\n  .env.example\n  .env\n");
  expect(envsight(folder, "remove OLD_SECRET").status).toBe(0);
  expect(envsight(folder, "rename MAIL_HOST SMTP_HOST").status).toBe(0);
  expect(textsIn(folder)).toMatchObject({
    "mail.js": FILES["mail.js"].replace("MAIL_HOST", "SMTP_HOST"),
    ".env.example": "SMTP_HOST=\nMAIL_PORT=25\n",
    ".env": "\ufeffSMTP_HOST=mail\r\nMAIL_PORT=25\r\n# OLD_SECRET=fakeword1\r\n",
  });
});

test("a dry run and a refusal write nothing", () => {
  const folder = folderWith(FILES);
  expect(envsight(folder, "remove OLD_SECRET --dry-run").stdout).toContain(
    "+++ .env\n@@ -2,1 +2,1 @@\n-OLD_SECRET=••••••\n+# OLD_SECRET=••••••\n",
  );
  expect(envsight(folder, "remove MAIL_HOST")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("mail.js:2"),
  });
  expect(textsIn(folder)).toEqual(FILES);
});

test("remove deletes a value only if the last commit has it", () => {
  const folder = folderWith({ ".env": "AA=1\nBB=1\n" });
  git(folder, "init");
  git(folder, "add", "--force", ".env");
  git(folder, "-c", "user.name=Test", "-c", "user.email=test@example.test", "commit", "-m", "one");
  fs.writeFileSync(path.join(folder, ".env"), "AA=1\nBB=2\n");
  for (const key of ["AA", "BB"]) envsight(folder, ["remove", key]);
  expect(fs.readFileSync(path.join(folder, ".env"), "utf8")).toBe("# BB=2\n");
});

test.skipIf(process.platform === "win32")(
  "where one file cannot be written, the others get their old text back",
  () => {
    const folder = folderWith(FILES);
    // Unlike a missing permission, this stops root too.
    fs.chmodSync(path.join(folder, "mail.js"), 0o4644);
    const { status, stderr } = envsight(folder, "rename MAIL_HOST SMTP_HOST");
    expect([status, textsIn(folder)]).toEqual([2, FILES]);
    expect(stderr).toContain("cannot write mail.js");
  },
);

test("add takes a tracked .env for the template", () => {
  const folder = folderWith({ ".env": "MAIL_HOST=\n", ".env.local": "MAIL_HOST=mine\n" });
  git(folder, "init");
  git(folder, "add", "--force", ".env");
  expect(envsight(folder, "add MAIL_PORT").stdout).toContain("to:\n  .env\n  .env.local\n");
});
