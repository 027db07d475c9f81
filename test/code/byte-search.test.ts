import fc from "fast-check";
import { expect, test } from "vitest";
import { searchFor } from "../../server/src/code/parse/byte-search";
import { HINTS } from "../../server/src/code/libraries/languages";
import { CODE_WORDS } from "../../server/src/code/code";
import { SEARCH_WORDS } from "../../server/src/readers";
import { joined, runs } from "../support/random";

const WANTED = ["root:", " .env", "dotenv", "loadEnv", "loadEnvFile", "process.env)", "process.env,"];
const search = searchFor(WANTED);

test.each([...WANTED, "root", "dotenV", "é→dotenv root:", ""])(
  "a search finds what %j holds, at any offset",
  (text) => {
    for (const before of ["", "x", "xx", "xxx"])
      expect(search(Buffer.from(before + text))).toEqual(WANTED.filter((each) => text.includes(each)));
  },
);

test("a search finds what `includes` does", () => {
  const texts = joined([...WANTED, "root", ":", " ", ".env", "load", "Env", "process", ")", "é", "x"], 8);
  fc.assert(
    fc.property(texts, (text) => {
      expect(search(Buffer.from(text))).toEqual(WANTED.filter((each) => text.includes(each)));
    }),
    runs(5000),
  );
});

test.each([
  ["#!/bin/sh", ["#!"]],
  ["#!", ["#!"]],
  ["echo '#!/bin/sh'", []],
])("a short string counts only at the start of %j", (text, expected) => {
  expect(searchFor(["#!"])(Buffer.from(text))).toEqual(expected);
});

test("every search word and hint but the shebang is found in the middle of a file", () => {
  const strings = [...new Set([...SEARCH_WORDS, ...CODE_WORDS, ...HINTS])];
  const searchAll = searchFor(strings);
  expect(strings.filter((each) => !searchAll(Buffer.from(`before ${each} after`)).includes(each))).toEqual(["#!"]);
});
