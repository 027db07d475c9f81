import { expect, test } from "vitest";
import { closedFindings } from "../../server/src/lsp/closed-findings";
import { npm, projectOf, rethrow, ROOT } from "../support/project";

const ENV_FILES = ["shop/.env", "shop/.env.example", "shop/api/.env", "blog/.env"];

test.each([
  ["shop/.env.example", "OTHER=1", ["shop/.env", "shop/.env.example"]],
  ["shop/api/main.ts", "// nothing is read any more", ["shop/.env", "shop/.env.example", "shop/api/.env"]],
  ["shop/api/main.ts", "show(process.env.NAME); // a new comment", ["shop/api/.env"]],
  ["shop/api/main.ts", "show(process.env.NAME, process.env.OTHER);", ["shop/api/.env"]],
  ["shop/api/new.ts", "show(process.env.OTHER);", []],
  ["shop/logs/today.txt", "NAME", []],
  ["notes.txt", "NAME", []],
  ["envsight.json", "{}", ENV_FILES],
])("writing %s (%s) has %j checked again", (name, text, expected) => {
  const files = {
    ...{ "shop/.git/HEAD": "", "shop/.gitignore": "logs/\n.env\n", "blog/.git/HEAD": "" },
    ...{ "shop/logs/old.txt": "", "shop/api/main.ts": "show(process.env.NAME);" },
    ...Object.fromEntries(ENV_FILES.map((each) => [each, "NAME=a"])),
  };
  const project = projectOf(files);
  const findings = closedFindings(project, rethrow);
  const before = ENV_FILES.map((each) => findings.get(`${ROOT}/${each}`));
  files[name] = text;
  project.changedOnDisk([`${ROOT}/${name}`]);
  expect(ENV_FILES.filter((each, at) => findings.get(`${ROOT}/${each}`) !== before[at])).toEqual(expected);
});

test("a new read in a file with no schema leaves the project's schemas as they are", () => {
  const files = {
    "package.json": npm("zod"),
    "env.ts": 'import { z } from "zod";\nz.object({ NAME: z.string() }).parse(process.env);',
    "main.ts": "show(process.env.NAME);",
  };
  const project = projectOf(files);
  const { schemas } = project.codeOf(`${ROOT}/.env`);
  files["main.ts"] += "show(process.env.OTHER);";
  project.changedOnDisk([`${ROOT}/main.ts`]);
  expect(schemas).toHaveLength(1);
  expect(project.codeOf(`${ROOT}/.env`).schemas).toBe(schemas);
});
