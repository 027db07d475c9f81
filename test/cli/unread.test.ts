import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { statusOf } from "../../server/src/features/status";
import { envsight, folderWith } from "../support/disk";
import { open, ROOT } from "../support/project";

const HALF_TYPED = 'services:\n  web:\n    env_file: .env\n    ports: ["80:80"\n';
const CAVEAT = "No problems in 1 env file, but not everything could be read.\n";

const unreadWith = (files) => statusOf(open("WORKERS=1\n", { files })).unread;

test("the status names a file that cannot be parsed, and leads to its line", () => {
  expect(unreadWith({ "package.json": '{\n"name": fake-secret }' })).toEqual([
    { message: "Cannot read package.json:2: it is not valid JSON.", uri: `file://${ROOT}/package.json`, line: 2 },
  ]);
});

test.each([
  { "compose.yaml": "services:\n{{- range .Services }}\n  {{ .Name }}: [\n{{- end }}\n" },
  { "starter/package.json": '{ "private": <%= isPrivate %> }' },
  { "{{cookiecutter.name}}/pyproject.toml": "[project" },
  { "test/fixtures/package.json": "{" },
  { "chart/templates/service.yaml": "services: {{ .Values.services }" },
  { "old/package.json": "{", "envsight.json": '{ "exclude": ["old/**"] }' },
  { "package.json": "" },
])("nothing is said of %j", (files) => {
  expect(unreadWith(files)).toEqual([]);
});

test("check and readers name a half-typed Compose file, and keep their exit code and JSON", () => {
  const folder = folderWith({ ".env": "A=1\n", "compose.yaml": HALF_TYPED });
  const stderr = expect.stringMatching(/^envsight: Cannot read compose\.yaml:\d: it is not valid YAML\.\n$/);
  expect(envsight(folder, "check")).toMatchObject({ status: 0, stdout: CAVEAT, stderr });
  expect(envsight(folder, "check --format json")).toMatchObject({ status: 0, stdout: "[]\n", stderr });
  expect(envsight(folder, "readers")).toMatchObject({ status: 0, stderr });
});

test.each([
  ["turbo.json", '{ "tasks": '],
  ["wrangler.toml", "[vars"],
  ["pnpm-workspace.yaml", "packages: ["],
  ["vite.config.ts", 'export default defineConfig({ envDir: "config", plugins: [ ('],
])("check names a half-typed %s", (name, text) => {
  const folder = folderWith({ ".env": "A=1\n", [name]: text });
  expect(envsight(folder, "check")).toMatchObject({ stdout: CAVEAT, stderr: expect.stringContaining(name) });
});

test("a manifest that is too large is named", () => {
  const folder = folderWith({ ".env": "A=1\n", "package.json": `{}${" ".repeat(1_000_000)}` });
  expect(envsight(folder, "check").stderr).toBe("envsight: Cannot read package.json: it is too large.\n");
});

test.each(["check .env", "check", "compare", "readers .env"])(
  "%s names a template that is a broken link once",
  (args) => {
    const folder = folderWith({ ".env": "A=1\n" });
    fs.symlinkSync("gone", path.join(folder, ".env.example"));
    const { stdout, stderr } = envsight(folder, args);
    expect(stderr).toMatch(/^envsight: cannot read \.env\.example: no such file or folder\.\n$/i);
    if (args.startsWith("check")) expect(stdout).toBe(CAVEAT);
  },
);

const ZOD = 'import { z } from "zod";\n';
const PARSE = "export default schema.parse(process.env);\n";
const SCHEMA = `const schema = z.object({ WORKERS: z.string() });\n${PARSE}`;
const PYDANTIC = "from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n";

test.each([
  ["env.ts", `${ZOD}const schema = z.object({\n  WORKERS: z.number(\n});\n${PARSE}`, 3],
  ["env.ts", `${ZOD}const schema = z.object({\n  WORKERS: z.string(),\n\n${PARSE}`, 2],
  ["settings.py", `${PYDANTIC}    workers: int = Field(1\n    port: int\n`, 3],
])("a half-typed schema in %s is named", (name, text, line) => {
  expect(unreadWith({ [name]: text })).toMatchObject([{ uri: `file://${ROOT}/${name}`, line }]);
});

test.each([
  'export type * from "./types";',
  "interface Environment<in out T> {}",
  'const link = <a href="?a=1&b=2">{process.env.WORKERS} & more</a>;',
])("valid syntax that the grammar lacks is passed over: %s", (text) => {
  expect(unreadWith({ "env.tsx": `${ZOD}${SCHEMA}${text}\n` })).toEqual([]);
});
