import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { explanationLines, explanationText } from "../../server/src/features/explanation-text";
import { hover } from "../../server/src/features/hover";
import { explain } from "../../server/src/operations/explain";
import { projectOf, rethrow, ROOT } from "../support/project";

const npm = (dependencies: object, scripts = {}) => JSON.stringify({ dependencies, scripts });
const label = (path: string) => path.slice(ROOT.length + 1);

function explained(files: Record<string, string>, more = {}, project = projectOf(files)) {
  return explain(project, { key: "ITEM", folder: ROOT, label, reportError: rethrow, ...more });
}

const at = ({ place }) => `${place.file}:${place.line}`;
const settings = (files, more = {}) =>
  explained(files, more).set.map((each) => [at(each), each.wins && "*", each.note].filter(Boolean).join(" "));
const outcomes = (files, more = {}) =>
  explained(files, more).ways.map(({ verdict, outcome }) => `${verdict}: ${outcome.text}`);

const NEXT = { "package.json": npm({ next: "16" }), ".env": "ITEM=1\n", ".env.production": "ITEM=2\n" };
const NODE = {
  "package.json": npm({ dotenv: "17" }, { start: "node a.js", dev: "node --watch a.js" }),
  "a.js": 'require("dotenv").config();\nuse(process.env.ITEM);\n',
};
const FILTERED = {
  "package.json": JSON.stringify({ workspaces: ["apps/*"], scripts: { build: "dotenv -- turbo run build" } }),
  "turbo.json": JSON.stringify({ tasks: { build: { env: ["OTHER"] } } }),
  "apps/site/package.json": JSON.stringify({ name: "site", scripts: { build: "node build.js" } }),
  "apps/site/build.js": "use(process.env.ITEM, process.env.OTHER);",
  ".env": "ITEM=1\nOTHER=2\n",
};

test("the text has every place, and joins the ways that agree", () => {
  const files = { ...NODE, ".env.example": "# The queue.\n# @required\nITEM=\n", ".env": "\nITEM=jobs\n" };
  expect(explanationText(explained(files))).toBe(`ITEM  string · required
The queue.

  declared  .env.example:3
  set       .env:2  jobs
  read      a.js:2

  ✓ npm start  package.json:1
  ✓ npm run dev  package.json:1
    Arrives from .env:2
    · dotenv loads .env (a.js:1)`);
});

test.each([
  ["no mode", NEXT, undefined, [".env:1 * wins in development and test", ".env.production:1 wins in production"]],
  ["production", NEXT, "production", [".env:1 overridden by .env.production", ".env.production:1 * wins"]],
  ["development", NEXT, "development", [".env:1 * wins", ".env.production:1 not loaded in development"]],
  ["a duplicate", { ...NODE, ".env": "ITEM=1\nITEM=2\n" }, undefined, [".env:1 overridden by line 2", ".env:2 * wins"]],
])("says which setting wins with %s", (_, files, mode, expected) => {
  expect(settings(files, { mode })).toEqual(expected);
});

test("a file that nothing loads does not win", () => {
  const found = explained({ ...NODE, ".env": "ITEM=1\n", ".env.staging": "ITEM=2\n" }).set;
  expect(found.map(({ wins }) => wins)).toEqual([true, false]);
});

test.each([
  ["nothing sets it", { ".env": "" }, "unset: Not set by any file that it loads"],
  ["it is required", { ".env": "", ".env.example": "# @required\nITEM=\n" }, "lost: Not set by any file that it loads"],
  ["it is empty", { ".env": "ITEM=\n" }, "arrives: Arrives empty from"],
  ["only a template exists", { ".env.example": "ITEM=\n" }, "arrives: Will arrive from a copy of"],
  [
    "the code has a default",
    { ".env": "", "a.js": 'require("dotenv").config();\nuse(process.env.ITEM ?? "x");' },
    "unset: Not set, so the code's default applies",
  ],
])("says what happens where %s", (_, files, expected) => {
  expect(outcomes({ ...NODE, ...files })).toEqual([expected]);
});

test("a loss has its place and what to do", () => {
  const [{ verdict, steps, advice }] = explained(FILTERED).ways;
  expect([verdict, at(steps.at(-1)), advice]).toEqual(["lost", "turbo.json:1", expect.stringContaining("ITEM")]);
});

const compose = (services: string) => ({
  ...NODE,
  "package.json": npm({ dotenv: "17" }),
  Dockerfile: 'FROM node:22\nCOPY . .\nCMD ["node", "a.js"]\n',
  "compose.yaml": `services:\n  api:\n    build: .\n    env_file: .env\n${services}`,
  ".env": "ITEM=1\n",
});

test("a value that Compose gives is a setting, and a line that only passes the key on is no read", () => {
  expect(settings(compose("    environment:\n      ITEM: 2\n"))).toEqual([
    ".env:1 the program gets another value",
    "compose.yaml:6 * wins for Compose service api",
  ]);
  expect(explained(compose("    environment:\n      ITEM: ${ITEM}\n")).read.map(at)).toEqual(["a.js:2"]);
});

test("a piece of a password in a Compose file is not repeated as the name of a key", () => {
  const files = {
    ...compose("    environment:\n      ITEM: db://${USER}:fake$hunter@db\n"),
    ".env": "ITEM=1\nUSER=a\n",
  };
  const hovered = hover(Analysis.of(projectOf(files), `${ROOT}/.env`), { line: 0, character: 1 }).contents.value;
  for (const text of [explanationText(explained(files)), hovered]) expect(text).toContain("USER and ••••••");
});

test("a key that goes into another is shown once, with its service", () => {
  const { ways } = explained(compose("  db:\n    image: postgres\n    environment:\n      POSTGRES_DB: ${ITEM}\n"));
  expect(ways.map(({ outcome }) => outcome.text)).toEqual(["Arrives from", "Arrives as POSTGRES_DB from"]);
});

test("a service that gets the key only with the whole file is named in passing", () => {
  const text = explanationText(explained(compose("  cache:\n    image: redis\n    env_file: .env\n")));
  expect(text).toMatch(/✓ Compose service api[^✓]*load the file too.*Compose service cache \(compose.yaml:5\)$/);
});

test("a fault in the line is told, since the value arrives damaged", () => {
  expect(explained({ ...NODE, ".env": "ITEM=abc#def\n" }).set[0].problems).toEqual([expect.stringContaining("#")]);
});

test("so is a fault elsewhere that makes the loader give up on the file", () => {
  const { set } = explained({ ...compose(""), ".env": "ITEM=1\n// a note\n" });
  expect(set[0].problems).toEqual([expect.stringMatching(/^Docker Compose rejects/)]);
});

test("a setting that is commented out is only a declaration", () => {
  const { declared, set } = explained({ ...NODE, ".env": "# ITEM=1\n" });
  expect([declared.map(({ note }) => note), set]).toEqual([["commented out"], []]);
});

test("a secret is masked in every file unless it is revealed, and masking all values covers the rest", () => {
  const files = { ...NEXT, ".env": "# @sensitive\nITEM=one\n", ".env.production": "ITEM=two\n" };
  const values = (...args) => explained(...args).set.map(({ value }) => value);
  expect(values(files)).toEqual(["••••••", "••••••"]);
  expect(values(files, { reveals: true })).toEqual(["one", "two"]);
  const masked = projectOf(NEXT);
  masked.setMasking("all");
  expect(values(NEXT, {}, masked)).toEqual(["••••••", "••••••"]);
});

test("in a monorepo, a folder picks its package", () => {
  const app = (name: string) =>
    Object.entries({ ...NODE, ".env": "ITEM=1\n" }).map(([file, text]) => [`${name}/${file}`, text]);
  const files = Object.fromEntries([["package.json", "{}"], ["api/src/b.js", ""], ...app("api"), ...app("web")]);
  const places = (folder: string) => {
    const { set, read, ways } = explained(files, { folder });
    return [...set, ...read, ...ways.map(({ starts }) => starts[0])].map(at);
  };
  expect(places(`${ROOT}/api/src`)).toEqual(["api/.env:1", "api/a.js:2", "api/package.json:1"]);
  expect(places(ROOT)).toHaveLength(6);
});

test.each([
  ["QUEUE_ULR", "Nothing here declares, sets or reads QUEUE_ULR. Did you mean QUEUE_URL?"],
  ["queue", "Nothing here declares, sets or reads queue. Did you mean QUEUE_URL?"],
  ["OTHER", "Nothing here declares, sets or reads OTHER."],
  ["a b", "Nothing here declares, sets or reads that key."],
])("refuses %s", (key, message) => {
  expect(explained({ ".env": "QUEUE_URL=x\n" }, { key }).message).toBe(message);
});

test("sentences are wrapped to the width", () => {
  const lengths = (width: number) =>
    explanationLines(explained(FILTERED), width).map(
      (line) =>
        line
          .map((part) => part.text ?? part)
          .join("")
          .trimEnd().length,
    );
  expect(Math.max(...lengths(Infinity))).toBeGreaterThan(50);
  expect(Math.max(...lengths(50))).toBeLessThanOrEqual(50);
});

test("a hover has a line only where a way loses the key, and a link only for an editor that has the command", () => {
  const hovered = (line: number, command?: string) =>
    hover(Analysis.of(projectOf(FILTERED), `${ROOT}/.env`), { line, character: 1 }, command).contents.value;
  expect(hovered(0)).toMatch(/^\*\*Does not reach\*\* .*: .*\(\[turbo\.json:1\]\(file:.*\)\.$/m);
  expect(hovered(1)).not.toMatch(/reach|command:/);
  expect(hovered(1, "explain")).toContain("[Explain This Key](command:explain?");
});
