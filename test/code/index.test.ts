import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import ignore from "ignore";
import { expect, onTestFinished, test } from "vitest";
import { nodeHost } from "../../server/src/node/host";
import { scanFile } from "../../server/src/project/file-scan";
import { skimmedOf } from "../../server/src/workspace/files";
import { GitIgnore } from "../../server/src/workspace/gitignore";
import { codeOf, projectOf, ROOT } from "../support/project";
import { runs } from "../support/random";

const PATHS = ["a.pyc", "a.log", "x/a.log", "#a", "!a", "a b", "a", "b", "x/y/b", "dist/a", "é", "a*"];

test.each([
  "*.py[cod]",
  "*.log\r\n!x/*.log",
  "\\#a",
  "\\!a",
  "a\\ b",
  "a  ",
  "?",
  "[ab]",
  "x/**/b",
  "/dist/",
  "é",
  "a\\*",
])("the sieve loses no path that %j ignores", (text) => {
  const gitIgnore = new GitIgnore(projectOf({ ".gitignore": text }).files);
  const ignored = PATHS.filter((each) => ignore().add(text).ignores(each));
  expect(ignored).not.toEqual([]);
  expect(PATHS.filter((each) => gitIgnore.covers(ROOT, `${ROOT}/${each}`))).toEqual(ignored);
});

test("a read after text beyond ASCII has its own offset and default", () => {
  const text = '// é→\nprocess.env.CITY ?? "Zürich"';
  const reads = codeOf({ "a.js": text }).readsIn(`${ROOT}/a.js`);
  expect(reads).toMatchObject([{ start: text.indexOf("CITY"), fallback: "Zürich" }]);
});

test.each([
  ["abcd", "abcd"],
  ["é", "\xc3\xa9"],
  ["", ""],
  ["abcde", undefined],
])("skimming at most 4 bytes of %j gives %j", (content, expected) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, "a"), content);
  expect(nodeHost().skim(path.join(folder, "a"), 4)?.text()).toBe(expected);
});

test.each([511, 512, 513, 4096])("skimming gives all of %i bytes", (length) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, "a"), "a".repeat(length));
  expect(nodeHost().skim(path.join(folder, "a"), 4096).bytes).toHaveLength(length);
});

test.each([
  ...["process.env", "process?.env", "process\n.env", "process\n  .env", "process\n\t.env", "import.meta.env"],
  ...[
    "Bun.env",
    "Deno.env",
    'import { env } from "node:process"',
    "const { env } = require('process')",
    "const { env } = process;",
    "NodeJS.ProcessEnv",
  ],
  ...["loadEnv(mode)", '"std-env"'],
])("the index sees that %j names the environment", (text) => {
  expect(scanFile("/a.ts", skimmedOf(text)).summary.usesEnvIndirectly).toBe(true);
});

test.each([
  ...["environment:\n      - KEY", "environment:\n      - 'KEY' # why", "environment:\n      KEY:\r\n      B: 1"],
  ...["environment:\n      KEY: ~", 'environment:\n      "KEY": null', "environment: [A=1, KEY]"],
  ...["environment: { KEY: }", "build: { args: [KEY] }", "x: &list [KEY]\n    environment: *list"],
])("the index sees the key that Compose passes on in %j", (settings) => {
  const text = `services:\n  app:\n    ${settings}\n`;
  expect([...codeOf({ "compose.yaml": text }).likelyKeys.keys()]).toEqual(["KEY"]);
});

test("any list of patterns ignores what the library says", () => {
  const part = fc.constantFrom("a", "b", "ab", "A", "*", "a*", "*b", "?", "[ab]", "**");
  const pattern = fc
    .tuple(
      fc.constantFrom("", "!", "/", "!/"),
      fc.array(part, { minLength: 1, maxLength: 3 }),
      fc.constantFrom("", "/"),
    )
    .map(([start, parts, end]) => start + parts.join("/") + end);
  const entry = fc.array(fc.constantFrom("a", "b", "ab", "A"), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(pattern, { maxLength: 5 }), entry, (patterns, parts) => {
      const text = patterns.join("\n");
      const gitIgnore = new GitIgnore(projectOf({ ".gitignore": text }).files);
      const expected = ignore({ ignorecase: false }).add(text).ignores(parts.join("/"));
      expect(gitIgnore.covers(ROOT, `${ROOT}/${parts.join("/")}`)).toBe(expected);
    }),
    runs(1000),
  );
});

test.each(["a = process?.env.KEY", "a = process\n  .env.KEY", "a = process ?.env.KEY", "config.get(process.env.KEY)"])(
  "the index sees the key in %j",
  (text) => expect(scanFile("/a.ts", skimmedOf(text)).summary.keys).toEqual(["KEY"]),
);
