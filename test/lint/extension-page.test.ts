import { expect, test } from "vitest";
import { extensionPage } from "../../scripts/docs/extension-page.mjs";

test("the extension's page holds its pictures, and links to no file", () => {
  const targets = [...extensionPage(".").matchAll(/\]\(([^)]*)\)/g)].map(([, target]) => target.slice(0, 27));
  expect(targets).toEqual(Array(4).fill("data:image/png;base64,iVBOR"));
});
