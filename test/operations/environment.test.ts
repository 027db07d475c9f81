import { describe, expect, test } from "vitest";
import { environmentFor } from "../../server/src/operations/environment";
import { RequestError } from "../../server/src/operations/request-error";
import { envsight, folderWith } from "../support/disk";
import { npm, projectOf, ROOT } from "../support/project";
import { sealed, sopsFile } from "../support/sops";

async function start(
  files,
  { mode = undefined, named = [], command = "node app.js", env = {}, ignoresCase = false } = {},
) {
  const request = {
    folder: ROOT,
    files: named.map((name) => ({ path: `${ROOT}/${name}`, name })),
    mode,
    command: command.split(" "),
    inherited: { lookup: (key) => env[key], ignoresCase },
    nameOf: (path) => path.slice(ROOT.length + 1),
  };
  const result = await environmentFor(projectOf(files), request, (_, error) => {
    throw error;
  });
  return {
    values: Object.fromEntries(result.variables),
    notes: result.notes.join("\n"),
    refusals: result.refusals.join("\n"),
    rules: result.findings.map(({ rule }) => rule.name),
  };
}

const QUIET = { notes: "", refusals: "", rules: [] };
const DOTENV = { "package.json": npm("dotenv"), "app.js": 'require("dotenv").config();' };
const SCRIPTS = { dev: "next dev", build: "tsc && next build", ship: "npm run build", loop: "npm run loop" };
const NEXT = { "package.json": JSON.stringify({ dependencies: { next: "*" }, scripts: SCRIPTS }) };
const VITE = { "package.json": npm("vite") };
const tiers = (key) =>
  Object.fromEntries(["development", "production", "test"].map((mode) => [`.env.${mode}`, `${key}=${mode}\n`]));

describe("with no flags", () => {
  test("the program's layers apply, even with no .env", async () => {
    expect(await start({ ...NEXT, ".env": "A=shared\nB=b\n", ".env.local": "A=mine\n" })).toEqual({
      ...QUIET,
      values: { A: "mine", B: "b" },
    });
    expect((await start({ ...NEXT, ".env.local": "A=mine\n" })).values).toEqual({ A: "mine" });
  });

  test(".env does not beat the file that the program loads instead", async () => {
    const files = { ...DOTENV, "app.js": 'require("dotenv").config({ path: ".env.local" });' };
    expect((await start({ ...files, ".env": "A=shared\nB=b\n", ".env.local": "A=mine\n" })).values).toEqual({
      A: "mine",
      B: "b",
    });
  });

  test.each([
    ["next dev", {}, "development"],
    ["npx next build", {}, "production"],
    ["npm run ship", {}, "production"],
    ["pnpm dev", { NODE_ENV: "production" }, "development"],
    ["next build", { NODE_ENV: "test" }, "test"],
    ["node app.js", { NODE_ENV: "production" }, "production"],
    ["cross-env NODE_ENV=test node app.js", {}, "test"],
    ["yarn jest", {}, "test"],
  ])("`%s` with %j runs in %s", async (command, env, mode) => {
    expect(await start({ ...NEXT, ...tiers("A") }, { command, env })).toEqual({ ...QUIET, values: { A: mode } });
  });

  test("Vite's own flag and Rails's variable name the mode", async () => {
    const vite = { ...VITE, ...tiers("VITE_A"), ".env.staging": "VITE_A=staging\n" };
    expect((await start(vite, { command: "vite build --mode staging" })).values).toEqual({ VITE_A: "staging" });
    const rails = { Gemfile: 'gem "dotenv-rails"\n', ...tiers("A") };
    expect((await start(rails, { env: { RAILS_ENV: "test" } })).values).toEqual({ A: "test" });
  });

  test.each(["node app.js", "npm run loop"])("the mode of `%s` is a guess, and it says so", async (command) => {
    const { values, notes } = await start({ ...NEXT, ...tiers("A") }, { command });
    expect(values).toEqual({ A: "development" });
    expect(notes).toMatch(/using development mode.*\.env\.production/);
  });

  test("production is never the guess", async () => {
    const files = {
      ...DOTENV,
      "app.js": 'require("dotenv").config({ path: [`.env.${process.env.NODE_ENV}`, ".env"] });',
    };
    expect((await start({ ...files, ".env": "A=base\n", ".env.production": "A=live\n" })).values).toEqual({
      A: "base",
    });
  });

  test.each([[[]], [[".env"]]])("a bundler's key is read by the bundler, with the files %j", async (named) => {
    const files = { "package.json": npm("vite", "dotenv"), ".env": "HOST=api\nVITE_URL=http://${HOST}/x\n" };
    expect(await start(files, { named })).toEqual({ ...QUIET, values: { HOST: "api", VITE_URL: "http://api/x" } });
  });

  test("a mode variable in a file does not change the mode of a framework's command", async () => {
    const files = { ...NEXT, ".env": "NODE_ENV=development\nA=1\n" };
    expect((await start(files, { command: "next build" })).values).toEqual({ A: "1" });
    expect((await start(files)).values).toEqual({ NODE_ENV: "development", A: "1" });
    const rails = { Gemfile: 'gem "dotenv-rails"\n', ".env": "RAILS_ENV=development\n" };
    expect((await start(rails, { command: "bundle exec rspec" })).values).toEqual({});
  });

  test("a script beside Vite gets the keys with no prefix", async () => {
    expect((await start({ ...VITE, ".env": "A=1\nVITE_B=2\n" })).values).toEqual({ A: "1", VITE_B: "2" });
  });

  test("where letter case is ignored, the winning file's spelling counts", async () => {
    const files = { ...NEXT, ".env": "A=shared\nb=1\nB=2\n", ".env.local": "a=mine\n" };
    expect((await start(files, { ignoresCase: true })).values).toEqual({ a: "mine", b: "1" });
  });
});

describe("--mode", () => {
  const live = { ".env": "VITE_A=dev\n", ".env.production": "VITE_A=live\n" };

  test.each([
    [DOTENV, "production", "dotenv has no modes here, and does not load .env.production"],
    [VITE, "prodution", "Did you mean production?"],
    [VITE, "prod", "Did you mean production?"],
    [VITE, "Production", "Did you mean production?"],
    [{ "composer.json": '{"require":{"laravel/framework":"*"}}' }, "producton", "Did you mean production?"],
    [NEXT, "staging", "Its modes are"],
  ])("%j refuses %s", async (files, mode, words) => {
    const started = start({ ...files, ...live }, { mode });
    await expect(started).rejects.toThrow(words);
    await expect(started).rejects.toBeInstanceOf(RequestError);
  });

  test.each([
    [DOTENV, "staging", /changes nothing/],
    [VITE, "staging", /no file is for mode "staging"/],
    [VITE, "test", /^$/],
  ])("%j starts in %s with the shared values", async (files, mode, notes) => {
    expect(await start({ ...files, ...live }, { mode })).toMatchObject({
      values: { VITE_A: "dev" },
      notes: expect.stringMatching(notes),
    });
  });

  test("of two readers, it names the one that has no modes", async () => {
    const files = {
      "package.json": npm("vite", "dotenv"),
      ".env": "A=dev\nVITE_A=dev\n",
      ".env.production": "A=live\nVITE_A=live\n",
    };
    expect(await start(files, { mode: "production" })).toMatchObject({
      values: { A: "dev", VITE_A: "live" },
      notes: "dotenv has no modes here, so its keys do not come from .env.production",
    });
  });

  test.each([
    [{ "composer.json": '{"require":{"symfony/dotenv":"*"}}', ".env": "APP_ENV=dev\n" }, { APP_ENV: "test" }],
    [{ "composer.json": '{"require":{"laravel/framework":"*"}}' }, { APP_ENV: "test" }],
    [{ Gemfile: 'gem "dotenv-rails"\n' }, { RAILS_ENV: "test" }],
    [NEXT, {}],
  ])("%j is told its mode by %j", async (files, told) => {
    expect((await start({ ...files, ...tiers("A") }, { mode: "test" })).values).toEqual({ A: "test", ...told });
  });

  test("a command that runs in another mode is pointed out", async () => {
    const { notes } = await start({ ...NEXT, ...tiers("A") }, { mode: "production", command: "next dev" });
    expect(notes).toContain("does not run in production mode");
  });

  test("print refuses as run does", () => {
    expect(envsight(folderWith({ ...VITE, ...live }), "print --mode prodution")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("Did you mean production?"),
    });
  });
});

describe("the values that are judged", () => {
  const schema = 'import { z } from "zod";\nexport const env = z.object({ N: z.coerce.number() }).parse(process.env);';
  const files = { "package.json": npm("next", "zod"), "src/env.ts": schema, ".env": "N=many\n" };

  test.each([
    [".env.development", { mode: "production" }, true],
    [".env.development", { command: "next build" }, true],
    [".env.development", { named: [".env"] }, true],
    [".env.development", { mode: "development" }, false],
    [".env.production", { mode: "production" }, false],
    [".env.production", { env: { N: "3" } }, false],
    ["more.env", { named: [".env", "more.env"] }, false],
  ])("with a right value in %s, %j is refused: %s", async (name, options, isRefused) => {
    const { rules, refusals } = await start({ ...files, [name]: "N=2\n" }, options);
    expect([rules.includes("invalid-value"), refusals !== ""]).toEqual([isRefused, isRefused]);
  });
});

describe("values that another tool resolves", () => {
  test.each([
    ["op://shop/db/password", "op run"],
    ["vault:secret/data/shop#password", "vault-env"],
    ["ref+awssecrets://shop/db", "vals exec"],
    ["doppler://shop/dev/DB_PASSWORD", "doppler run"],
    ["${dev.shop.DB_PASSWORD}", "infisical run"],
    ["ssm:///shop/db", "ssm-env"],
    ["arn:aws:secretsmanager:eu-west-1:000000000000:secret:shop", "ECS"],
  ])("%s is passed on, with a word of %s", async (value, wrapper) => {
    const { values, notes, refusals } = await start({ ...DOTENV, ".env": `DB_PASSWORD='${value}'\n` });
    expect([values, refusals]).toEqual([{ DB_PASSWORD: value }, ""]);
    expect(notes).toContain("DB_PASSWORD");
    expect(notes).toContain(wrapper);
    expect(notes).not.toContain("shop");
  });

  test.each([
    ["VAULT=vault:8200/v1\nDB_SECRET_ARN=arn:aws:secretsmanager:x\n", {}],
    ["A=op://a/b/c\n", { command: "op run -- node app.js" }],
    ["A=op://a/b/c\n", { env: { A: "resolved" } }],
  ])("%j with %j needs no word", async (text, options) => {
    expect(await start({ ...DOTENV, ".env": text }, options)).toMatchObject({ notes: "", refusals: "" });
  });

  const dotenvx = {
    "package.json": npm("@dotenvx/dotenvx"),
    ".env": "DOTENV_PUBLIC_KEY=03fake\nP=encrypted:ZmFrZQ\nURL=db://u:${P}@h\n",
  };

  test.each([
    [dotenvx, /P and URL .*`dotenvx run`/],
    [{ ...DOTENV, ".env": sopsFile(`P=${sealed}\n`) }, /of P .*`sops exec-env \.env`/],
    [{ "package.json": npm("varlock"), ".env.schema": "# @sensitive\nP=exec(`pass db`)\n" }, /of P .*`varlock run`/],
  ])("%j is refused", async (files, words) => {
    expect((await start(files)).refusals).toMatch(words);
  });

  test("what the program decrypts itself is left unset", async () => {
    const files = { ...dotenvx, "app.js": 'require("@dotenvx/dotenvx").config();' };
    expect(await start(files)).toEqual({ ...QUIET, values: { DOTENV_PUBLIC_KEY: "03fake" } });
  });

  test("inside sops exec-env, nothing of the file is added", async () => {
    expect(await start({ ".env": sopsFile(`P=${sealed}\n`) }, { env: { P: "plain" } })).toEqual({
      ...QUIET,
      values: {},
    });
  });
});

describe("what the program's loader does afterwards", () => {
  const overriding = { ...DOTENV, "app.js": 'require("dotenv").config({ override: true });', ".env": "A=file\nB=b\n" };

  test.each([
    [{ env: { A: "outer" } }, /replace A from \.env$/],
    [{ named: ["other.env"] }, /replace A from \.env$/],
    [{}, /^$/],
  ])("a call that overrides the process, with %j", async (options, notes) => {
    expect((await start({ ...overriding, "other.env": "A=other\n" }, options)).notes).toMatch(notes);
  });

  // With P=pa$word in the process, @next/env gives "pa".
  test("Next.js gets no value that it would expand again", async () => {
    const files = { ...NEXT, ".env": "A=1\nP=pa\\$word\n" };
    expect(await start(files, { command: "npm run dev" })).toEqual({ ...QUIET, values: { A: "1" } });
    expect(await start(files)).toMatchObject({
      values: { P: "pa$word" },
      notes: expect.stringContaining("a second time"),
    });
  });
});
