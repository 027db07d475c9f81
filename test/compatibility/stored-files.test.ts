// What users stored with a release has the same effect. The inputs are model-written, and the findings were
// recorded from that release: never edit them to pass.
import fs from "node:fs";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";
import { recordings } from "./recordings";

const releases = recordings("stored-files.json");
const projects = releases.flatMap((release) => release.projects);
const examples = releases.flatMap((release) => release.examples);

/** Without their wording, which may improve. */
function findingsIn(files, folders = []) {
  return JSON.parse(envsight(folderWith(files), ["check", "--format", "json", ...folders]).stdout).map(
    ({ file, line, column, endLine, endColumn, severity, rule }) =>
      `${file} ${line}:${column}-${endLine}:${endColumn} ${severity} ${rule}`,
  );
}

/** Checks the example of each rule as a project of its own, with what `store` adds to it. */
function findingsInExamples(store) {
  const entries = examples.flatMap(({ rule, loaders, files }) => {
    const { rules = {}, comment = "" } = store(rule);
    const config = JSON.stringify({ loaders: { "*": loaders }, rules });
    const texts = Object.entries(files).map(([name, text]) => [name, name.startsWith(".env") ? text + comment : text]);
    return [...texts, ["envsight.json", config]].map(([name, text]) => [`${rule}/${name}`, text]);
  });
  const folders = examples.map(({ rule }) => rule);
  return findingsIn(Object.fromEntries(entries), folders);
}

test.each(projects)("$name", ({ files, findings }) => {
  expect(findingsIn(files)).toEqual(findings);
});

test.each(projects.filter(({ printed }) => printed))("$name: the same values are masked", ({ files, printed }) => {
  expect(JSON.parse(envsight(folderWith(files), "print --json").stdout).values).toEqual(printed);
});

test("each rule's name stands for the same fault, and gives it the level that was set", () => {
  const expected = examples.map(({ rule, finding }) => `${rule}/${finding.replace(/ \w+ (?=\S+$)/, " information ")}`);
  const found = findingsInExamples((rule) => ({ rules: { [rule]: "information" } }));
  expect(found.sort()).toEqual(expected.sort());
});

test.each([
  ["envsight.json", (rule) => ({ rules: { [rule]: "off" } })],
  ["a comment", (rule) => ({ comment: `# envsight: disable=${rule}\n` })],
])("a fault that %s silenced does not come back under another name", (_, store) => {
  expect(findingsInExamples(store)).toEqual([]);
});

test("a baseline of version 1 hides the same findings", () => {
  const files = {
    "known.json": fs.readFileSync("test/compatibility/baseline-1.json", "utf8"),
    ".env.example": "PORT=1\nPORT=2\nbad line\nanother one\nHOST=a\nHOST=b\n",
    "app/worker.py": 'import os\nrun(os.environ["PORT"], os.environ["HOST"], os.environ["VAULT"])\n',
  };
  expect(findingsIn(files)).toHaveLength(5);
  expect(findingsIn(files, ["--baseline", "known.json"])).toEqual([".env.example 5:1-5:5 warning duplicate-key"]);
});
