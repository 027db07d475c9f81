import { expect, test, vi } from "vitest";
import { findSourceProblems } from "../../server/src/checking/source-checker";
import { rename } from "../../server/src/features/rename";
import { isBundle } from "../../server/src/packages/bundles";
import { check, findingsOf, npm, open, ROOT } from "../support/project";

const FILLER = "function add(a, b) {\n  return a + b;\n}\n".repeat(600);
const ESBUILD = `var __defProp = Object.defineProperty;\n${FILLER}`;
const SCHEMA = `require("dotenv").config();
const { z } = require("zod");
exports.env = z.object({ SHOP_SIZE: z.coerce.number() }).parse(process.env);
`;
const PACKAGE = { "package.json": npm("dotenv", "zod") };

test.each([
  ["esbuild", ESBUILD, true],
  ["esbuild's modules", `// ../node_modules/ms/index.js\n${FILLER}`, true],
  ["webpack", `/******/ (() => { // webpackBootstrap\n${FILLER}`, true],
  ["Rollup", `${FILLER}function getDefaultExportFromCjs (x) {\n`, true],
  ["a source map", `${FILLER}//# sourceMappingURL=index.js.map\n`, true],
  ["minified code", "function a(b){return b}".repeat(1000), true],
  ["a long file", FILLER, false],
  ["a long file with no space before its braces", FILLER.replaceAll(") {", "){"), false],
  ["an inlined picture", `export const logo = "${"QUJD".repeat(10_000)}";\n`, false],
  ["code about a bundler", `${FILLER}const tail = "//# sourceMappingURL=" + name;\n`, false],
  ["a short compiled file", `${SCHEMA}//# sourceMappingURL=env.js.map\n`, false],
])("%s", (_name, text, expected) => expect(isBundle("/shop/index.js", text)).toBe(expected));

test("a bundle is not parsed, and gives no finding", () => {
  const bundle = `${ESBUILD}${SCHEMA}if (process.env.VERBOSE) log(process.env.SHOP_SIZES);\n`;
  const file = open("SHOP_SIZE=big\nVERBOSE=false\n", { files: { ...PACKAGE, "dist/index.js": bundle } });
  const parse = vi.spyOn(file.project.host.parser, "parse");
  expect(findingsOf(file)).toEqual([]);
  expect(findSourceProblems(file.project, `${ROOT}/dist/index.js`, bundle)).toEqual([]);
  expect(parse).not.toHaveBeenCalled();
  parse.mockRestore();
});

test("the same code counts in a long file that is no bundle", () => {
  expect(check("SHOP_SIZE=big\n", { files: { ...PACKAGE, "dist/index.js": FILLER + SCHEMA } })).toEqual([
    "invalid-value[big]",
  ]);
});

function renameWith(code: string) {
  const file = open("SHOP_SIZE=1\n", { files: { ...PACKAGE, "dist/index.js": ESBUILD + code } });
  return rename(file, { line: 0, character: 0 }, "STORE_SIZE");
}

test("a rename edits the plain reads in a bundle", () => {
  const { edits } = renameWith('log(process.env.SHOP_SIZE, process.env["SHOP_SIZE"]);\n');
  expect(edits.get(`${ROOT}/dist/index.js`)).toHaveLength(2);
});

test.each([SCHEMA, "var e = process.env;\nlog(e.SHOP_SIZE);\n", "var { SHOP_SIZE: s } = process.env;\n"])(
  "a rename refuses another kind of read in a bundle: %s",
  (code) => expect(() => renameWith(code)).toThrow(/dist\/index\.js:\d+ seems to read this key.*a bundler wrote/),
);
