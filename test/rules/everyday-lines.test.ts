// Model-written lines that people put in env files every day, under every model.
import { expect, test } from "vitest";
import { fixesFor } from "../../server/src/checking/fixes";
import { LOADERS } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { check, findingsOf, fixed, messages, open } from "../support/project";

const ONE_MISTAKE_AT_MOST = [
  "DB_URL=x\nA=$DB_URL/y",
  'BB=x\nA="$BB"',
  "BB=x\nA=${BB}/y",
  "BB=x\nA=$(BB)/y",
  "A=My App",
  'A="My App"',
  "A=v # note",
  "A=ab#cd",
  "A=pa$sword",
  "A='pa$sword'",
  "export A=1",
  "A = 1",
  'A="open',
  "A=it's",
  'A={"k":"v"}',
  'A="x\\ny"',
  "A=${ZZ:-d}",
  "A=${BB}\nBB=1",
  "A=C:\\dir\\new",
];

test.each(LOADERS.map(({ id }) => id))("under %s a mistake has one finding, which its first fix clears", (loader) => {
  for (const lines of ONE_MISTAKE_AT_MOST) {
    const file = open(`${lines}\nY=1\nZ=2\n`, { loader });
    const findings = findingsOf(file);
    expect(findings.length, lines).toBeLessThan(2);
    const [fix] = findings.flatMap((finding) => fixesFor(file, finding));
    if (fix) expect(check(applyEdits(file.document.body, fix.edits), { loader }), lines).toEqual([]);
  }
});

const MAKE_IDIOMS = [
  "HOST=db\nURL=http://$(HOST)/$(FROM_OUTSIDE)",
  "A ?= 1\nB:=2\nB += 3\nC=${B}\nD=$(A)",
  "ifeq ($(STAGE),prod)\nC=1\nelse\nC=2\nendif",
  "C=0\nifndef CI\nC=1\nendif\nexport C\n-include other.mk",
];

test.each(MAKE_IDIOMS)("%j is fine where only make reads it", (lines) => {
  for (const Makefile of ["include .env\nexport\n", "include .env\n"])
    expect(check(`${lines}\n`, { files: { Makefile } })).toEqual([]);
});

test("make's own syntax is a fault where another loader reads the file too", () => {
  expect(check("A ?= 1\n", { loader: "make,dotenv" })).toEqual(["invalid-key[A ?]"]);
});

test.each([
  ["make", "HOST=db\nA=$HOST/y\n", "reads only the start of the name", "HOST=db\nA=${HOST}/y\n"],
  ["make", 'A="x y"\n', "keeps the quotes", "A=x y\n"],
  ["make", "A=ab#cd\n", "starts a comment", "A=ab\\#cd\n"],
  ["make", "A=pa$sword\n", "expands a `$`", "A=pa$$sword\n"],
  ["dotenvy", "DB_URL=x\nA=$DB_URL/y\n", "reads only the start of the name", "DB_URL=x\nA=${DB_URL}/y\n"],
  ["dotenvy", 'BB=x\nA="$BB"\n', "does not close the value", 'BB=x\nA="${BB}"\n'],
  ["symfony", 'A={"k":"v"}\n', "removes the quotes inside A", `A='{"k":"v"}'\n`],
  ["xargs", 'A="My App"\n', "ends A at its first space", undefined],
  ["xargs", "A=it's\nB=1\nC=2\n", "does not get past the open quote in A", `A="it's"\nB=1\nC=2\n`],
  ["xargs", " # it's\nB=1\nC=2\n", "the open quote in this comment", undefined],
  ["deno", "A=1\nA=2\nB=${A}\n", "keeps that first value", "A=1\nB=2\n"],
])("%s on %j says that it %s", (loader, text, words, after) => {
  expect(messages(text, { loader })).toEqual([expect.stringContaining(words)]);
  expect(fixed(text, { loader })[0]).toBe(after);
});

test.each([
  ["dotenv", "PORT=1\n"],
  ["dotenv_override", "PORT=2\n"],
])("with dotenvy::%s, the fix of a duplicate leaves %j", (call, after) => {
  const files = {
    "Cargo.toml": '[dependencies]\ndotenvy = "0.15"\n',
    "src/main.rs": `fn main() { dotenvy::${call}(); }`,
  };
  expect(fixed("PORT=1\nPORT=2\n", { files })[0]).toBe(after);
});

test.each([
  ["^4", ["forward-reference[${BB}]"]],
  ["^3", []],
])("under @nestjs/config %s a reference to a key below gives %j", (range, expected) => {
  const files = {
    "package.json": JSON.stringify({ dependencies: { "@nestjs/config": range } }),
    "src/a.ts": "ConfigModule.forRoot({ expandVariables: true });",
  };
  expect(check("A=${BB}\nBB=1\nC=${BB}\n", { files })).toEqual(expected);
});
