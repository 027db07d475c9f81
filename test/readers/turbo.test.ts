// What passes Turborepo's strict mode was checked against turbo 2.11. The projects are model-written.
import { expect, test } from "vitest";
import { checkProject } from "../support/project";
import { fateOn, repairOn } from "../support/ways";

const json = JSON.stringify;
const root = (build: string) => ({ "package.json": json({ workspaces: ["apps/*"], scripts: { build } }) });
const site = (scripts, dependencies = {}) => ({
  "apps/site/package.json": json({ name: "site", scripts, dependencies }),
});
const turbo = (build, more = {}) => ({ "turbo.json": json({ tasks: { build, dev: {} }, ...more }) });
const own = (env: string[], from = ["//"]) => ({
  "apps/site/turbo.json": json({ extends: from, tasks: { build: { env } } }),
});
const blog = (key = "CMS_URL") => ({
  ...root("dotenv -- turbo run build"),
  ...site({ build: "node build.js" }),
  ...turbo({ env: ["TITLE"] }),
  ".env": `${key}=1\n`,
  "apps/site/build.js": `console.log(process.env.${key});`,
});
const LOST = "lost at turbo.json";
const LISTED = turbo({ env: ["CMS_URL"] });

test.each([
  [{}, LOST],
  [root("dotenv -e .env turbo build --filter=site..."), LOST],
  [root("set -a && . ./.env && turbo run site#build"), LOST],
  [{ ...root("dotenv -- turbo dev"), ...site({ dev: "tsx watch build.js" }) }, LOST],
  [{ ...root("dotenv -- turbo dev"), ...site({ dev: "tsc --watch" }) }, "not needed"],
  [
    {
      "package.json": json({ workspaces: ["apps/*"], scripts: { load: "dotenv", build: "pnpm load -- turbo build" } }),
    },
    LOST,
  ],
  [site({ build: "tsc" }), "not needed"],
  [root("turbo run build"), "not needed"],
  [root("dotenv -- turbo run build --filter=!site"), "not needed"],
  [root("dotenv -- turbo run build -F ./packages/*"), "not needed"],
  [{ "turbo.json": json({ pipeline: { build: {} } }) }, "not needed"],

  [LISTED, "arrives"],
  [turbo({ passThroughEnv: ["CMS_*"] }), "arrives"],
  [turbo({ env: ["CMS_*", "!CMS_URL"] }), LOST],
  [turbo({ env: ["!CMS_URL"] }, { globalEnv: ["*"] }), "arrives"],
  [turbo({}, { global: { passThroughEnv: ["CMS_URL"] } }), "arrives"],
  [{ "turbo.json": json({ tasks: { build: { env: ["CMS_URL"] }, "site#build": {} } }) }, LOST],
  [{ ...LISTED, ...own(["TITLE"]) }, "lost at apps/site/turbo.json"],
  [{ ...LISTED, ...own(["$TURBO_EXTENDS$", "TITLE"]) }, "arrives"],
  [own([], ["//", "shared"]), "unknown"],

  [turbo({}, { envMode: "loose" }), "arrives"],
  [root("dotenv -- turbo run build --env-mode loose"), "arrives"],
  [{ ".env": "CMS_URL=1\nTURBO_ENV_MODE=loose\n" }, "unknown"],
  [site({ build: "dotenv -e ../../.env -- node build.js" }), "arrives"],
  [{ "README.md": "Run `ln -s ../../.env apps/site/.env` once." }, "unknown"],
  [site({ build: "vault-run -- node build.js" }), "unknown"],
  [site({ build: "CMS_URL=x node build.js" }), "unknown"],
  [{ "apps/site/build.js": 'require("dotenv").config({ path: "../../.env" });\nprocess.env.CMS_URL;' }, "arrives"],
])("with %j the key is %s", (files, fate) =>
  expect(fateOn("Turborepo", "CMS_URL", { ...blog(), ...files })).toBe(fate),
);

test.each([
  ["GITHUB_CLIENT_ID", {}, "arrives"],
  ["VITE_URL", {}, LOST],
  ["VITE_URL", { vite: "8" }, "arrives"],
])("%s with the dependencies %j is %s", (key, dependencies, fate) => {
  expect(fateOn("Turborepo", key, { ...blog(key), ...site({ build: "node build.js" }, dependencies) })).toBe(fate);
});

test.each([
  ['{"tasks": {"build": {"env": ["A"]}}}', '{"tasks": {"build": {"env": ["A", "CMS_URL"]}}}'],
  ['{"tasks": {"build": {}}}', '{"tasks": {"build": { "env": ["CMS_URL"] }}}'],
  [
    '{"tasks": {"build": {\n  "cache": false\n}}}',
    '{"tasks": {"build": {\n  "env": ["CMS_URL"],\n  "cache": false\n}}}',
  ],
  [
    '{"globalEnv": [\r\n  "A" // first\r\n], "tasks": {"build": {}}}',
    '{"globalEnv": [\r\n  "A", // first\r\n  "CMS_URL"\r\n], "tasks": {"build": {}}}',
  ],
  [
    '{"globalEnv": ["A" // first\n], "tasks": {"build": {}}}',
    '{"globalEnv": ["A", "CMS_URL" // first\n], "tasks": {"build": {}}}',
  ],
  ['{"tasks": {"build": {"env": ["!CMS_*"]}}}', undefined],
])("the fix makes %j into %j", (before, after) => {
  expect(repairOn("Turborepo", "CMS_URL", { ...blog(), "turbo.json": before })["turbo.json"]).toBe(after);
});

test("one finding stands at the list", () => {
  expect(checkProject(blog())).toEqual(['warning not-in-turbo turbo.json["env"]']);
});
