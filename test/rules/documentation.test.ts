import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/docs";
import { loaderSchema } from "../../scripts/docs/schema";
import { RULES } from "../../server/src/rules";
import { findingsOf, open, projectFindingsOf } from "../support/project";

const read = (file: string) => fs.readFileSync(file, "utf8");

test.each(RULES.filter((rule) => rule.docs.example))(
  "the example of $name gives that finding alone",
  ({ name, docs }) => {
    const { env, loader, otherFiles } = docs.example;
    const file = open(env, { loader, files: otherFiles });
    const findings = [...findingsOf(file), ...projectFindingsOf(file.project)];
    expect(findings.map(({ rule }) => rule.name)).toEqual([name]);
  },
);

test.each(Object.entries(generatedFiles(read)))("%s is up to date (npm run docs)", (file, text) => {
  expect(read(file)).toBe(text);
});

test("the editor's setting lists every loader", () => {
  const { properties } = JSON.parse(read("package.json")).contributes.configuration;
  expect(properties["envsight.loaders"].items).toEqual(loaderSchema());
});

const PAGES = ["README.md", ...fs.readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];

const withoutCodeBlocks = (page: string) => read(page).replace(/^```[^]*?^```/gm, "");

/** As GitHub makes them from the headings. */
function anchorsOf(page: string) {
  const headings = [...withoutCodeBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

function relativeLinksOf(page: string) {
  const text = withoutCodeBlocks(page).replace(/`[^`\n]*`/g, "");
  const links = [...text.matchAll(/(?:\]\(|\b(?:src|srcset|href)=")([^\s")]+)/g)].map(([, link]) => link);
  return links.filter((link) => !URL.canParse(link));
}

function resolves(page: string, link: string) {
  const [file, anchor] = link.split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  return fs.existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(relativeLinksOf(page).filter((link) => !resolves(page, link))).toEqual([]);
});
