import { describe, expect, test } from "vitest";
import { rename } from "../../server/src/features/rename";
import { testInvariants } from "../support/invariants";
import { check, codeOf, npm, openAt, ROOT, withTextEdits } from "../support/project";

/** The files that change when the first key of `.env` is renamed. */
function renamed(files: Record<string, string>, newName = "NEW") {
  const [file, position] = openAt(`‸${files[".env"]}`, { files });
  const changed = [...rename(file, position, newName).edits].map(([path, edits]) => {
    const name = path.slice(ROOT.length + 1);
    return [name, withTextEdits(files[name], edits)];
  });
  return Object.fromEntries(changed);
}

function expectAllRenamed(files: Record<string, string>) {
  const holding = Object.entries(files).filter(([, text]) => text.includes("OLD"));
  expect(renamed(files)).toEqual(
    Object.fromEntries(holding.map(([name, text]) => [name, text.replace(/OLD/g, "NEW")])),
  );
}

describe("Nuxt's runtimeConfig", () => {
  const NUXT = {
    "package.json": npm("nuxt"),
    ".env": "NUXT_PUBLIC_API_BASE=1\n",
    "nuxt.config.ts": 'export default defineNuxtConfig({ runtimeConfig: { public: { apiBase: "" } } })',
  };
  const USE = "useRuntimeConfig().public.apiBase;";

  test.each([
    ["a.ts", USE, "useRuntimeConfig().public.apiRoot;"],
    [
      "a.ts",
      "const { apiBase } = useRuntimeConfig(e).public",
      "const { apiRoot: apiBase } = useRuntimeConfig(e).public",
    ],
    [
      "a.ts",
      `const a = { apiBase: 1 }; a.apiBase; ${USE}`,
      "const a = { apiBase: 1 }; a.apiBase; useRuntimeConfig().public.apiRoot;",
    ],
    [
      "a.vue",
      '<template><a :href="$config.public.apiBase" /></template>',
      '<template><a :href="$config.public.apiRoot" /></template>',
    ],
  ])("%s: %s", (name, before, after) => {
    expect(renamed({ ...NUXT, [name]: before }, "NUXT_PUBLIC_API_ROOT")).toEqual({
      ".env": "NUXT_PUBLIC_API_ROOT=1\n",
      "nuxt.config.ts": NUXT["nuxt.config.ts"].replace("apiBase", "apiRoot"),
      [name]: after,
    });
  });

  test.each([
    [USE, "API_ROOT", "Envsight cannot change to"],
    [USE, "NUXT_API_ROOT", "Envsight cannot change to"],
    [USE, "NUXT_PUBLIC_api", "Envsight cannot change to"],
    [`${USE}\nexport const f = (given) => given.apiBase;`, "NUXT_PUBLIC_API_ROOT", "property at a.ts:2"],
    [`${USE}\n(given: { apiBase: string }) => given.apiBase;`, "NUXT_PUBLIC_API_ROOT", "property at a.ts:2"],
    ["", "NUXT_PUBLIC_API_ROOT", "property at nuxt.config.ts:1"],
  ])("refuses %j to %s", (code, newName, reason) => {
    expect(() => renamed({ ...NUXT, "a.ts": code }, newName)).toThrow(reason);
  });
});

const ZOD = {
  "package.json": npm("zod", "dotenv"),
  ".env": "OLD=1\n",
  "env.ts":
    'import { z } from "zod";\nexport const env = z.object({ OLD: z.string(), PORT: z.string() }).parse(process.env);',
};

test.each([
  { "a.vue": '<script setup>import { env } from "./env";</script>\n<template>{{ env.OLD }}</template>' },
  { "a.astro": '---\nimport { env } from "./env";\n---\n<p>{env?.OLD}</p>' },
  { "a.ts": 'import { env } from "./env";\ntype A = Pick<typeof env, "PORT" | "OLD">;\ntype B = (typeof env)["OLD"];' },
  { "a.ts": 'import { env } from "./env";\ninterface Given { keys: typeof env }\n(given: Given) => given.keys.OLD;' },
  { "a.ts": "type Env = { OLD: string; PORT: string };" },
  {
    "types.ts": "export interface Env {\n  OLD?: string;\n  PORT: string;\n}",
    "a.ts": 'import type { Env } from "./types";\nexport const f = (given: Env) => given.OLD;',
  },
])("a schema's key takes along %j", (files) => {
  expectAllRenamed({ ...ZOD, ...files });
});

test.each([
  { "a.vue": "<script setup>const env = {};</script>\n<template>{{ env.OLD }}</template>" },
  { "a.vue": '<script setup>import { env } from "./env";</script>\n<!-- env.OLD -->' },
  { "a.ts": "interface Ages { OLD: number; YOUNG: number }" },
])("a schema's key leaves %j", (files) => {
  expect(Object.keys(renamed({ ...ZOD, ...files }))).toEqual([".env", "env.ts"]);
});

test("a schema may be given to a helper in another file", () => {
  const files = {
    ...ZOD,
    "load.ts": "export function load(schema) { return schema.parse(process.env); }",
    "env.ts":
      'import { z } from "zod";\nimport { load } from "./load";\nexport const env = load(z.object({ OLD: z.coerce.number() }));',
    "a.ts": 'import { env } from "./env";\nenv.OLD;',
  };
  expectAllRenamed(files);
  expect(check("OLD=many\n", { files })).toEqual(["invalid-value[many]"]);
});

test("a schema whose names are in camel case takes its uses along", () => {
  const files = {
    ...ZOD,
    "env.ts": `import { z } from "zod";
      import camelcaseKeys from "camelcase-keys";
      export const env = z.object({ old: z.string() }).parse(camelcaseKeys(process.env));`,
    "a.ts": 'import { env } from "./env";\nenv.old;',
  };
  expect(renamed(files, "NEW_NAME")).toEqual({
    ".env": "NEW_NAME=1\n",
    "env.ts": files["env.ts"].replace("old", "newName"),
    "a.ts": files["a.ts"].replace("old", "newName"),
  });
  expect(() => renamed({ ...files, "b.ts": "(given) => given.old" })).toThrow("property at b.ts:1");
});

test("a helper may be given the environment", () => {
  expectAllRenamed({
    ".env": "OLD=1\n",
    "get.ts": "export const get = (env, name) => env[name];",
    "a.ts": 'import { get } from "./get";\nget(import.meta.env, "OLD");',
  });
});

describe("class-validator", () => {
  const CLASS = `import { IsInt, ValidateIf } from "class-validator";
    export class Keys { @ValidateIf((all) => all.OLD) @IsInt() OLD: number = 3 }`;
  const project = (code: string) => ({
    "package.json": npm("class-validator", "@nestjs/config"),
    ".env": "OLD=1\n",
    "keys.ts": CLASS,
    "a.ts": `import { Keys } from "./keys";\n${code}`,
  });

  test.each([
    "validateConfig(process.env, Keys);",
    "const validate = (all) => plainToInstance(Keys, all);\nConfigModule.forRoot({ validate });",
  ])("%s", (code) => {
    expect(codeOf(project(code)).declarations).toMatchObject([{ key: "OLD", type: "integer", fallback: "3" }]);
    expectAllRenamed(project(code));
  });

  test.each([
    ["@V.IsInt()", ["1", "", "1e3"], ["many", "1.5"]],
    ["@V.IsEnum(Mode) @V.IsOptional()", ["on"], ["On"]],
    ['@V.IsIn(["a", "b"])', ["a"], ["c"]],
    ["@V.IsInt() @V.ValidateIf(f)", ["many"], []],
    ["@V.IsInt() @Own()", ["many"], []],
    ["@V.IsInt({ each: true })", ["1,2"], []],
  ])("judges %s", (decorators, accepted, refused) => {
    const keys = `import * as V from "class-validator";\nenum Mode { On = "on" }\nexport class Keys { ${decorators} OLD }`;
    const [{ judge }] = codeOf({ ...project("validateConfig(process.env, Keys);"), "keys.ts": keys }).declarations;
    expect([...accepted, ...refused].filter((value) => judge(value))).toEqual(refused);
  });

  test("a class for a request is none of ours", () => {
    expect(codeOf(project("validateConfig(process.env);\nplainToInstance(Keys, body);")).declarations).toEqual([]);
  });
});

testInvariants();
