import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";
import { npm } from "../support/project";
import { sealed, sopsFile } from "../support/sops";

test.each(["dotenv", "bash", "docker", "php"])(
  "a SOPS file gets no finding about what SOPS wrote, under %s",
  (loader) => {
    const folder = folderWith({
      ".git/HEAD": "",
      "package.json": npm("dotenv"),
      ".env.example": "# @type=port\nPORT=80\nDB_PASSWORD=\n",
      ".env": sopsFile(`#${sealed}\nPORT=${sealed}\nDB_PASSWORD=${sealed}\n`),
    });
    expect(envsight(folder, `check --loader ${loader} --format json`).stdout).toBe("[]\n");
  },
);

const textOf = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");

test("--fix and sync leave a SOPS file as it is, since its checksum covers every value", () => {
  const text = sopsFile(`PORT=${sealed}\nPORT=${sealed}\n`);
  const folder = folderWith({ "package.json": npm("dotenv"), ".env.example": "PORT=\nHOST=\n", ".env": text });
  expect(envsight(folder, "check --fix").stdout).toContain("[duplicate-key]");
  expect(envsight(folder, "sync .env")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add HOST with `sops edit`"),
  });
  expect(textOf(folder, ".env")).toBe(text);
});

test("a template gets only the program's keys of a SOPS file", () => {
  const folder = folderWith({ ".env": sopsFile(`#${sealed}\nPORT=${sealed}\n`) });
  envsight(folder, "sync .env.example");
  expect(textOf(folder, ".env.example")).toBe("PORT=\n");
});
