import { expect, test } from "vitest";
import { presentRename, rename } from "../../server/src/features/rename";
import { testInvariants } from "../support/invariants";
import { npm, openAt, ROOT, withTextEdits } from "../support/project";

function renamed(files: Record<string, string>, name = ".env") {
  const all = { [name]: "OLD=1\n", ...files };
  const [file, position] = openAt(`‸${all[name]}`, { name, files: all });
  const renaming = rename(file, position, "NEW");
  const after = (path: string) => withTextEdits(files[path], [...(renaming.edits.get(`${ROOT}/${path}`) ?? [])]);
  return { after, message: presentRename(file, renaming, true).message };
}

test.each([
  "export const f = (given) => given.OLD;",
  'import config from "config"; const { OLD } = config;',
  'window.CONFIG["OLD"];',
  "const all = {}; for (const key of keys) all[key] = load(key); all.OLD;",
  "new Proxy({}, handler).OLD;",
  'new Option("--old").env("OLD");',
  'new webpack.EnvironmentPlugin(["OTHER", "OLD"]);',
  'config.get("OLD");',
  'const need = (all, name) => all[name]; export const f = (given) => need(given, "OLD");',
  'define({ port: { env: "OLD" } });',
  'const usual = { OLD: "1" }; Object.entries(usual).filter(([key, value]) => process.env[key] === value);',
  'const read = (env, { name }) => env[name]; export const f = (env) => read(env, { name: "OLD" });',
])("a read that cannot be followed is named: %s", (code) => {
  expect(() => renamed({ "a.ts": `process.env.OLD;\n${code}` })).toThrow(
    /^A rename could break the program: a\.ts:2 seems to read this key/,
  );
});

test.each([
  ["a.py", 'from helpers import env_flag\nenv_flag("OLD")'],
  ["a.go", 'package a\nvar a = util.FirstEnv("OTHER", "OLD")'],
  ["a.rb", 'require "checks"\nrequire_env(%w[OTHER OLD])'],
])("in %s, a call that says env and cannot be followed is named", (name, code) => {
  expect(() => renamed({ [name]: code })).toThrow(`${name}:2 seems to read this key`);
});

test.each([
  ["a.ts", "enum Age { OLD } Age.OLD;"],
  ["a.ts", "const ages = { OLD: 1 }; ages.OLD;"],
  ["a.ts", "export const f = (given) => { given.OLD = 1; };"],
  ["a.ts", 'missing.push("OLD"); check(value, "OLD"); throw new Error("Set OLD");'],
  ["a.ts", 'const words = { OLD: "alt" }; const translate = (id) => words[id]; translate("OLD");'],
  ["a.ts", 'const get = (name) => process.env[name]; export const ages = ["OLD", "YOUNG"];'],
  ["a.ts", "export const f = (all) => ({ OLD: all.map((name) => process.env[name]) });"],
  ["a.test.ts", "mocks.OLD;"],
  ["tests/a.ts", "mocks.OLD;"],
  ["a.py", "settings.OLD"],
  ["a.py", 'app.config.get("OLD")'],
  ["test_a.py", 'fake_env("OLD")'],
])("%s is left alone: %s", (name, code) => {
  expect(renamed({ [name]: code }).after(name)).toBe(code);
});

test.each([
  [["next"], false],
  [["next", "tool"], true],
])("in an image of a monorepo, with the dependencies %j, a tool's place refuses: %s", (dependencies, refuses) => {
  const files = {
    ".git/HEAD": "",
    "compose.yaml": "services:\n  web:\n    build: .\n    env_file: web/.env\n",
    "web/package.json": npm(...dependencies),
    "tool/package.json": '{"name":"tool"}',
    "tool/a.ts": "export const f = (given) => given.OLD;",
  };
  if (refuses) expect(() => renamed(files, "web/.env")).toThrow("tool/a.ts:1");
  else expect(renamed(files, "web/.env").after("tool/a.ts")).toBe(files["tool/a.ts"]);
});

const SVELTE = 'import { env } from "$env/dynamic/private";\n';

test.each([
  `${SVELTE}export const config = { ...env };`,
  "export const config = new Proxy({}, { get: (_, name) => process.env[name] });",
  "const load = () => process.env; export const config = new Proxy({}, { get: (_, p) => Reflect.get(load(), p) });",
  `${SVELTE}class Store { get(key) { return env[key]; } }
  export const config = new Proxy(new Store(), { get(target, name) { return target.get(name); } });`,
])("uses follow %s", (config) => {
  const use = 'import { config } from "./config";\nconfig.OLD; Reflect.get(config, "OLD");';
  expect(renamed({ "config.ts": config, "a.ts": use }).after("a.ts")).toBe(use.replaceAll("OLD", "NEW"));
});

test.each([
  ["next.config.js", "module.exports = { env: { OLD: process.env.OLD } };"],
  ["a.js", 'new DefinePlugin({ "process.env": { OLD: JSON.stringify(process.env.OLD) } });'],
  [
    "a.js",
    'import { loadEnv } from "vite"; const all = loadEnv(a, b); f({ define: { "process.env": { OLD: all.OLD } } });',
  ],
  [
    "env.ts",
    `import { createEnv } from "@t3-oss/env-nextjs"; import { z } from "zod";
    createEnv({ client: { OLD: z.string() }, experimental__runtimeEnv: { OLD: guess() } });`,
  ],
])("an entry that stands for the key is renamed in %s: %s", (name, code) => {
  expect(renamed({ [name]: code }).after(name)).toBe(code.replaceAll("OLD", "NEW"));
});

test("a field with a decorator keeps its name, as another may refer to it", () => {
  const code = (key: string) => `class A { @Optional() OLD = process.env.${key}; @Needs("OLD") B = 1 } new A().OLD;`;
  expect(renamed({ "a.ts": code("OLD") }).after("a.ts")).toBe(code("NEW"));
});

test("a library in a package that shares the file counts", () => {
  const files = {
    ".env": "AUTH_GITHUB_ID=1\n",
    "package.json": JSON.stringify({ scripts: { dev: "dotenv -- turbo dev" } }),
    "web/package.json": JSON.stringify({ dependencies: { next: "*", "next-auth": "5.0.0-beta.25" } }),
  };
  expect(() => renamed(files)).toThrow("next-auth looks for AUTH_GITHUB_ID by itself");
});

test("a key that no code reads is renamed with a warning", () => {
  expect(renamed({}).message).toContain("no code that reads OLD");
  expect(renamed({ "a.js": "process.env.OLD" }).message).toBe("");
});

test.each([
  ["AUTH_OKTA_ISSUER", "^4.24.0"],
  ["AUTH_GITHUB_CLIENT_ID", "5.0.0-beta.25"],
])("%s is no key of next-auth %s", (key, range) => {
  const files = {
    ".env": `${key}=1\n`,
    "package.json": JSON.stringify({ dependencies: { next: "*", "next-auth": range } }),
    "auth.ts": `process.env.${key};`,
  };
  expect(renamed(files).after("auth.ts")).toBe("process.env.NEW;");
});

testInvariants();
