import { describe, expect, test } from "vitest";
import { isEnvFile, isLookalike, targetsByName } from "../../server/src/workspace/file-names";
import { pathOfUri, uriOfPath } from "../../server/src/workspace/paths";
import { readSettings } from "../../server/src/workspace/config";
import { Analysis } from "../../server/src/analysis/analysis";
import { check, messages, npm, open, projectOf, ROOT } from "../support/project";

const loadersOf = (file) => [...new Set(file.selection.own.map(({ id }) => id))].join();

test.each([
  [{ "package.json": npm("dotenv") }, ".env", "dotenv"],
  [{ "package.json": npm("dotenv", "dotenv-expand") }, ".env", "dotenv-expand"],
  [{ "package.json": npm("next") }, ".env.local.example", "next"],
  [{ "package.json": npm("vite") }, "deploy/app.env", ""],
  [{ "package.json": '{"scripts": {"dev": "node --env-file=.env.dev app.js"}}' }, ".env.dev", "node"],
  [{ "package.json": '{"scripts": {"dev": "node --env-file=.env.dev app.js"}}' }, ".env", ""],
  [{ "package.json": '{"scripts": {"dev": "bun --env-file=.env app.js"}}' }, ".env", "bun"],
  [{ "package.json": npm("dotenv"), "bun.lock": "" }, ".env", "bun"],
  [{ "package.json": "{ broken" }, ".env", ""],
  [{ "package.json": npm("dotenv"), "apps/web/package.json": npm("vite") }, "apps/web/.env", "vite"],
  [{ "pyproject.toml": 'dependencies = ["python-dotenv>=1"]' }, ".env", "python"],
  [{ "requirements-dev.txt": "Python_Dotenv[cli]==1.0\n" }, ".env", "python@1.2.2"],
  [{ "requirements.txt": "# python-dotenv\ndjango-environ\n" }, ".env", "django-environ"],
  [{ Pipfile: 'python-dotenv = "*"' }, ".env", "python"],
  [{ "composer.json": '{"require": {"laravel/framework": "*"}}' }, ".env", "php"],
  [{ "composer.json": '{"require": {"symfony/dotenv": "*"}}' }, ".env", "symfony"],
  [{ Gemfile: "gem 'dotenv-rails'" }, ".env", "ruby"],
  [{ "go.mod": "require github.com/joho/godotenv v1.5.1\n" }, ".env", "go"],
  [{ "go.mod": "require github.com/joho/godotenv v1.5.1 // indirect\n" }, ".env", ""],
  [{ "compose.yaml": "" }, "env.example", "compose"],
  [{ "compose.yaml": "" }, "other.env", ""],
  [
    { "docker-compose.yml": "services:\n  a:\n    env_file: [./env/a.env]\n", "package.json": npm("dotenv") },
    "env/a.env",
    "compose",
  ],
  [{ "compose.yml": "services:\n  a:\n    env_file:\n      - path: a.env\n        format: raw\n" }, "a.env", "docker"],
  [{ Makefile: "run:\n\tdocker run --rm \\\n\t  --env-file .env app\n" }, ".env", "docker"],
  [{ Makefile: "up:\n\tdocker compose --env-file prod.env up\n" }, "prod.env", "compose"],
  [{ "scripts/dev.sh": 'set -a\n. "$(dirname "$0")/../.env"\n' }, ".env", "bash"],
  [{ Makefile: 'help:\n\t@echo "source .env first"\n' }, ".env", ""],
  [{ Makefile: "FILE ?= .env\nrun:\n\tdocker run --env-file $(FILE) app\n" }, ".env", "docker"],
  [{ "run.sh": "cd api\nsource .env\n" }, ".env", ""],
  [{ "run.sh": "cd api\nsource .env\n" }, "api/.env", "bash"],
  [{ "scripts/run.sh": 'source "$(dirname "$0")/.env"' }, ".env", ""],
  [{ "requirements/base.txt": "python-dotenv" }, ".env", "python"],
  [{ "docker/compose.yml": "services:\n  a:\n    env_file: ../.env\n" }, ".env", "compose"],
  [{ "package.json": npm("dotenv", "nuxt") }, ".env", "nuxt"],
  [{ "package.json": npm("dotenv", "@sveltejs/kit") }, ".env", "vite"],
  [{ "run.sh": "# source .env\n" }, ".env", ""],
  [
    { "compose.yaml": "", "run.sh": "[ -f .env ] && source .env\n", "go.mod": "github.com/joho/godotenv v1" },
    ".env",
    "go,bash,compose",
  ],
])("with %j, %s is read by %j", (files, name, loaders) => {
  expect(loadersOf(open("", { name, files }))).toBe(loaders);
});

test("beside a back end, Vite answers for its own keys only", () => {
  const files = { "composer.json": '{"require": {"laravel/framework": "*"}}', "package.json": npm("vite") };
  expect(check("A='x$y'\nVITE_A='x$y'\n", { files })).toEqual(["dollar-expanded[$y]"]);
});

test("beside Compose alone, Vite answers for every key", () => {
  expect(check("A=x#y\n", { files: { "compose.yaml": "", "package.json": npm("vite") } })).toEqual(["value-cut[#y]"]);
});

test("dotenv-flow loads .env.defaults, so its keys are not missing", () => {
  expect(check("", { files: { "package.json": npm("dotenv-flow"), ".env.defaults": "# @required\nA=1\n" } })).toEqual(
    [],
  );
});

test("Symfony's single quotes protect a $", () => {
  expect(check("A='x$y'\n", { files: { "composer.json": '{"require": {"symfony/dotenv": "*"}}' } })).toEqual([]);
});

test("the order is flag, comment, envsight.json, settings, detection", () => {
  const levels = ["bash", "go", "ruby", "php", "dotenv"];
  const found = levels.map((_, top) => {
    const files = { "package.json": npm("dotenv"), ".env": top <= 1 ? "# envsight: loader=go\n" : "" };
    if (top <= 2) files["envsight.json"] = '{"loaders": {"**": ["node"], ".env": ["ruby"]}}';
    const project = projectOf(files, top === 0 ? "bash" : "");
    project.configure(() => readSettings({ loaders: top <= 3 ? ["php"] : [] }));
    return loadersOf(Analysis.of(project, `${ROOT}/.env`));
  });
  expect(found).toEqual(levels);
});

test("a template has the chosen loaders of its file", () => {
  expect(
    loadersOf(open("", { name: "a/.env.example", files: { "envsight.json": '{"loaders": {"a/.env": "go"}}' } })),
  ).toBe("go");
  expect(loadersOf(open("", { name: ".env.example", files: { ".env": "# envsight: loader=compose, bash\n" } }))).toBe(
    "compose,bash",
  );
});

describe("rule levels", () => {
  const config = (json) => ({ files: { "envsight.json": typeof json === "string" ? json : JSON.stringify(json) } });

  test("envsight.json sets levels and excludes files", () => {
    expect(check("A=1\nA=2\n?\n", config({ rules: { "duplicate-key": "error", "invalid-line": "off" } }))).toEqual([
      "error duplicate-key[A]",
    ]);
    expect(check("?\n", { name: "fixtures/a/.env", ...config({ exclude: ["fixtures"] }) })).toEqual([]);
  });

  test("comments silence a line or a file", () => {
    expect(check("# envsight: ignore=value-cut -- on purpose\n# About A\nA=a#b\nB=c#d\n")).toEqual(["value-cut[#d]"]);
    expect(check("A=a#b\n?\n# envsight: disable=value-cut,invalid-line\n")).toEqual([]);
  });

  test.each([
    ["{ nope", "not valid JSON"],
    [[], "must hold an object"],
    [{ loader: {} }, '"loader" is not one of its properties'],
    [{ loaders: ["go"] }, '"loaders" must map globs'],
    [{ loaders: { ".env": ["goo"] } }, '"goo" is not a loader'],
    [{ rules: { "duplicate-keys": "off" } }, '"duplicate-keys" is not a rule, but "duplicate-key" is'],
    [{ rules: { "duplicate-key": "warn" } }, 'is "warn", but must be one of'],
    [{ exclude: [1] }, "must be a list of strings"],
    [{ secrets: [1] }, `1 in "secrets" must be a key's name`],
    [{ secrets: [".*_PIN"] }, `".*_PIN" in "secrets" must be a key's name`],
    [{ secrets: { A: true } }, `in "secrets" must be a key's name`],
  ])("the fault in %j is named", (json, words) => {
    expect(messages("A=1\n", config(json))).toEqual([expect.stringContaining(words)]);
  });
});

describe("file names", () => {
  test.each([
    ...[
      ".env.example",
      ".env.sample",
      ".env.template",
      ".env.dist",
      ".env.defaults",
      ".env.schema",
      "env.example",
      "env-example",
    ].map((name) => [name, ".env"]),
    ...[".example.env", "example.env", ".env.example.complete", "env-example-relational"].map((name) => [name, ".env"]),
    ["vpn.env.example", "vpn.env"],
    ["example.docker.env", "docker.env"],
    [".docker.env.sample", ".docker.env"],
    [".env.prod-sample", ".env.prod"],
    [".dev.vars.example", ".dev.vars"],
  ])("%s is the template of %s", (name, target) => {
    expect([isEnvFile(`/a/${name}`), targetsByName(`/a/${name}`)[0]]).toEqual([true, `/a/${target}`]);
  });

  test.each([".env", ".env.local", "db.env", ".flaskenv", ".dev.vars", ".envs/.local/.django"])(
    "%s is an env file",
    (name) => {
      expect([isEnvFile(`/a/${name}`), isLookalike(`/a/${name}`)]).toEqual([true, false]);
    },
  );

  test.each([".envrc", ".env.ts", ".env.d.ts", ".env.json", ".env.example.yaml", "env.example.js"])(
    "%s is left alone",
    (name) => {
      expect([isEnvFile(`/a/${name}`), isLookalike(`/a/${name}`)]).toEqual([false, true]);
    },
  );

  test.each([
    ["file:///C%3A/My%20Caf%C3%A9/.env", "c:/My Café/.env"],
    ["file:///c:/a/", "c:/a"],
    ["file://server/share/.env", "//server/share/.env"],
    ["untitled:Untitled-1", "untitled:Untitled-1"],
  ])("%s is the path %s", (uri, path) => expect(pathOfUri(uri)).toBe(path));
});

test("a URI escapes only what it must", () => {
  expect(uriOfPath("/a b/(shop)/+page#1%28.ts")).toBe("file:///a%20b/(shop)/+page%231%2528.ts");
});
