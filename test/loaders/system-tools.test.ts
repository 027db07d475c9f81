import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { make } from "../../server/src/loaders/make";
import { xargs } from "../../server/src/loaders/xargs";
import { everydayFile, joined, runs } from "../support/random";
import { compareWithReal } from "../support/readings";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-tools-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));
fs.writeFileSync(path.join(folder, "Makefile"), "include .env\nexport\nshow:\n\t@/usr/bin/env -0\n");

const OWN_KEYS = new Set([
  "MAKEFLAGS",
  "GNUMAKEFLAGS",
  "MAKELEVEL",
  "MAKEFILE_LIST",
  "MFLAGS",
  "CURDIR",
  "PWD",
  "SHLVL",
  "_",
]);

function run(program: string, args: string[]) {
  return spawnSync(program, args, { cwd: folder, env: {}, encoding: "utf8", timeout: 10_000, stdio: ["ignore"] });
}

function isVersion(program: string, pattern: RegExp) {
  return pattern.test(run(program, ["--version"]).stdout ?? "");
}

function agreesWith(loader, files, program: string, args: string[]) {
  const property = fc.property(files, (text: string) => {
    fs.writeFileSync(path.join(folder, ".env"), text);
    const { status, stdout } = run(program, args);
    const entries = stdout.split("\0").flatMap((entry) => {
      const [, key, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(entry) ?? [];
      return key && !OWN_KEYS.has(key) ? [[key, value]] : [];
    });
    const real = status === 0 ? { values: Object.fromEntries(entries) } : { error: "rejects the file" };
    const compared = compareWithReal(loader, text, real);
    expect(compared.model).toEqual(compared.real);
  });
  fc.assert(property, runs(100));
}

const pick = fc.constantFrom;
const makeValue = joined(
  ["v", "a.c b.c", " ", "$(A)", "${B}", "$C", "$(CC)", "$$", "$(A:.c=.o)", "$($(C))", "A", "#", "\\", "\\\n ", '"'],
  3,
);
const definition = fc
  .tuple(
    pick("", "", "", "export ", "override ", "\t"),
    pick("A", "B", "C", "CC"),
    pick("=", " = ", ":=", " ?= ", " += ", "::="),
    makeValue,
  )
  .map((parts) => parts.join(""));
const condition = pick("ifeq ($(A),v)", "ifneq ($(B), )", 'ifeq "$(C)" ""', "ifdef A", "ifndef B");
const block = fc
  .tuple(
    condition,
    definition,
    fc.oneof(
      pick("", "else"),
      condition.map((text) => `else ${text}`),
    ),
    definition,
  )
  .map((lines) => `${lines.join("\n")}\nendif`);
const otherLine = pick("export A", "unexport B", "# note", "define C\none\n $(A)\nendef", "other: x", "endif");
const makeFile = fc
  .array(fc.oneof({ weight: 6, arbitrary: definition }, block, otherLine), { maxLength: 6 })
  .map((lines) => `${lines.join("\n")}\n`);

test.runIf(isVersion("/usr/bin/make", /^GNU Make 4\.3\b/))("the make model agrees with GNU Make", () =>
  agreesWith(make, fc.oneof(everydayFile, makeFile), "/usr/bin/make", ["-r", "show"]),
);

const words = joined(
  ["A=", "B=", "\nC=", "A+=", "v", " ", "\t", "\n", "\r\n", '"', "'", "\\", "#", "-x", "(", ")"],
  14,
);
const EXPORT = "export $(/usr/bin/grep -v '^#' .env | /usr/bin/xargs /bin/echo) >/dev/null; /usr/bin/env -0";

test.runIf(isVersion("/usr/bin/xargs", /GNU findutils/) && isVersion("/usr/bin/grep", /GNU grep/))(
  "the xargs model agrees with GNU xargs and bash",
  () => agreesWith(xargs, fc.oneof(everydayFile, words), "/bin/bash", ["--norc", "-c", EXPORT]),
);
