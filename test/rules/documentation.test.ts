import fs from "node:fs";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/docs";
import { loaderSchema } from "../../scripts/docs/schema";
import { RULES } from "../../server/src/rules";
import { findingsOf, open } from "../support/project";

const read = (file: string) => fs.readFileSync(file, "utf8");

test.each(RULES.filter((rule) => rule.docs.example))(
  "the example of $name gives that finding alone",
  ({ name, docs }) => {
    const { env, loader, otherFiles } = docs.example;
    expect(findingsOf(open(env, { loader, files: otherFiles })).map(({ rule }) => rule.name)).toEqual([name]);
  },
);

test.each(Object.entries(generatedFiles(read)))("%s is up to date (npm run docs)", (file, text) => {
  expect(read(file)).toBe(text);
});

test("the editor's setting lists every loader", () => {
  const { properties } = JSON.parse(read("package.json")).contributes.configuration;
  expect(properties["envsight.loaders"].items).toEqual(loaderSchema());
});
