import { expect, test } from "vitest";
import { fixAll, fixesFor } from "../../server/src/checking/fixes";
import { findingsOf, fixed, messages, npm, open, rethrow } from "../support/project";

const TWICE = "PORT=3000\nPORT=4000\n";

test.each(["dotenvy", "deno"])("under %s the later copy loses, and its fix keeps the value", (loader) => {
  expect(findingsOf(open(TWICE, { loader })).map(({ index }) => index)).toEqual([1]);
  expect(fixed(TWICE, { loader })[0]).toBe("PORT=3000\n");
});

test("where readers disagree, the message says who gets which line, and nothing is safe", () => {
  const options = { loader: "dotenvy,compose" };
  expect(messages(TWICE, options)).toEqual([
    "PORT is set more than once: dotenvy gets line 1, but Docker Compose gets line 2. Keep one.",
  ]);
  expect(fixed(TWICE, options)).toEqual(["PORT=3000\n", "PORT=4000\n"]);
  expect(fixAll(open(TWICE, options), rethrow).document.text).toBe(TWICE);
});

test("a tool with no model is named, and fix-all removes only identical copies", () => {
  const file = open(`${TWICE}A=1\nA=1\n// note\n`, { files: { "package.json": npm("varlock") } });
  const [first] = findingsOf(file);
  expect(first.message).toContain("which value wins in varlock");
  expect(fixesFor(file, first)[0].title).toContain("(not checked against varlock)");
  expect(fixAll(file, rethrow).document.text).toBe(`${TWICE}A=1\n// note\n`);
});
