import fs from "node:fs";
import { expect, test } from "vitest";
import { extensionPage } from "../../scripts/docs/extension-page.mjs";

test("only links to the web stay", () => {
  const readme = "See [rules](docs/rules.md#a) or [this](https://example.com).\n\n![A hover](docs/a.png)\n\nEnd\n";
  expect(extensionPage(readme)).toBe("See rules or [this](https://example.com).\n\nEnd\n");
});

test("the extension's page refers to no file", () => {
  const page = extensionPage(fs.readFileSync("README.md", "utf8"));
  expect(page).toContain("## What you get");
  expect(page).not.toMatch(/\]\((?!https:)|npm ci/);
});
