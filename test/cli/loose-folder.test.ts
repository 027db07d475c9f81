import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";

const FILES = {
  ".env": "PEPPER_COUNT=8675\n",
  "settings.py": [
    "from pydantic import SecretStr",
    "from pydantic_settings import BaseSettings",
    "class Settings(BaseSettings):",
    "    pepper_count: SecretStr",
  ].join("\n"),
};

test.each(["print", "print --json", "compare"])("with no git and no manifest, %s hides a SecretStr", (args) => {
  const { stdout } = envsight(folderWith(FILES), args);
  expect(stdout).toContain("PEPPER_COUNT");
  expect(stdout).not.toContain("8675");
});

test("nor does its value get into a template", () => {
  const folder = folderWith(FILES);
  envsight(folder, "sync .env.example");
  expect(fs.readFileSync(path.join(folder, ".env.example"), "utf8")).toBe("PEPPER_COUNT=\n");
});
