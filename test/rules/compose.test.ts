import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover";
import { REFERENCES, STOPS } from "../support/compose-projects";
import { check, FAKE, fixed, messages, npm, open, openAt } from "../support/project";

const app = (settings: string) => ({ "compose.yaml": `services:\n  app:\n    build: .\n    ${settings}\n` });
const ruleOf = (finding: string) => /[\w-]+(?=\[)/.exec(finding)[0];

test.each(REFERENCES)("a reference in an env_file: %s", (_name, files, value) => {
  const options = { name: "app.env", files };
  const file = open(files["app.env"], options);
  expect(file.readingBy(file.loaders[0]).values.get("RESULT")).toBe(value);
  expect(check(files["app.env"], options)).toEqual([]);
});

test("a file that is the project's .env as well beats environment", () => {
  const file = open("A=own\nB=${A}\n", { files: app("env_file: .env\n    environment: {A: set}") });
  expect(file.loaders.map((loader) => file.readingBy(loader).values.get("B"))).toEqual(["own"]);
});

test.each([
  ["written in the Compose file", `{API_SECRET: ${FAKE.random}}`, "API_SECRET"],
  ["under a harmless name", "{PART: '${DB_PASSWORD}'}", "PART"],
])("hover hides a secret %s", (_name, environment, name) => {
  const files = { ...app(`env_file: app.env\n    environment: ${environment}`), ".env": "DB_PASSWORD=plain-words\n" };
  const shown = JSON.stringify(hover(...openAt(`‸LINE=before \${${name}}\n`, { name: "app.env", files })));
  expect(shown).toContain("before");
  expect(shown).not.toMatch(new RegExp(`${FAKE.random}|plain-words`));
});

test.each(STOPS)("Compose stops: %s", (_name, files, rule) => {
  expect(check(files[".env"], { files }).map(ruleOf)).toEqual(rule ? [rule] : []);
});

test.each([
  { Makefile: "up:\n\tTAG=1 docker compose up\n" },
  { Makefile: "export TAG := $(shell git describe)\n" },
  { "make/docker.mk": "export TAG ?= latest\n" },
  { "bin/up": "#!/bin/sh\nexport TAG=$(git describe)\n" },
  { "up.sh": "read -r TAG\nexport TAG\n" },
  { "up.ps1": "$env:TAG = 1\n" },
  { "up.cmd": "set TAG=1\n" },
  { Jenkinsfile: 'environment {\n  TAG = "1"\n}\n' },
  { "composer.json": '{ "scripts": { "up": "TAG=1 docker compose up" } }' },
  { justfile: 'export TAG := "1"\n' },
  { ".github/workflows/deploy.yml": "env:\n  TAG: 1\n" },
  { "up.sh": "docker compose --env-file .env --env-file more.env up" },
])("with %j, a required key may come from elsewhere", (more) => {
  expect(check("B=1\n", { files: { ...app("user: ${TAG:?}$B"), ...more } })).toEqual([]);
});

test("a key that Compose requires is reported once, and not in the template", () => {
  const files = { ...app("user: ${A:?}$B"), ".env.example": "A=\nB=\n" };
  expect(messages("B=1\n", { files })).toEqual(["A is required by compose.yaml, but is missing. Add it."]);
  expect(fixed("B=1\n", { files })).toEqual(["B=1\nA=\n"]);
  expect(check("A=\nB=\n", { name: ".env.example", files })).toEqual([]);
});

test("a missing env_file is named as it is written, with its template", () => {
  const files = { ...app("env_file: ${A}.env"), "mail.env.example": "B=\n" };
  expect(messages("A=mail\n", { files })).toEqual([
    "Docker Compose will not start: compose.yaml loads ${A}.env, which does not exist. Copy mail.env.example to it, or give its entry `required: false`.",
  ]);
  expect(check("A=mail\n", { files: { ...files, Makefile: "up:\n\ttouch mail.env\n" } })).toEqual([]);
  expect(check("A=mail\n", { name: ".env.example", files })).toEqual([]);
});

test.each([
  ["[A]", ["invalid-value"]],
  ["['A=${A}']", ["invalid-value"]],
  ["['A=${A:-a}']", []],
  ["[A=a]", []],
])("with environment: %s, the schema gets the file's empty value: %j", (environment, rules) => {
  const files = {
    ...app(`env_file: .env\n    environment: ${environment}`),
    "package.json": npm("zod", "dotenv"),
    "env.ts": 'import { z } from "zod";\nexport const env = z.object({ A: z.string().min(1) }).parse(process.env);\n',
  };
  expect(check("A=\n", { files }).map(ruleOf)).toEqual(rules);
});
