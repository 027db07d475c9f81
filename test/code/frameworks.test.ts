import { expect, test } from "vitest";
import { editsToRename } from "../../server/src/references/key-reference";
import { FRAMEWORKS } from "../../server/src/code/libraries/frameworks";
import { applyEdits } from "../../server/src/syntax/edits";
import { testInvariants } from "../support/invariants";
import { codeOf, ROOT } from "../support/project";

/** The file with OLD renamed to NEW. `«before|after»` marks what should change. */
function renames(name: string, marked: string, others = {}) {
  const text = marked.replace(/«(.*?)\|.*?»/g, "$1").replaceAll("§", "OLD");
  const { program } = codeOf({ ...others, [name]: text });
  const path = `${ROOT}/${name}`;
  const reads = FRAMEWORKS.flatMap((each) => each.readsIn(program, path, text, "OLD"));
  const edits = reads.map((read) => editsToRename(read, "NEW"));
  const actual = edits.includes(undefined) ? "refused" : applyEdits(text, edits.flat());
  return { actual, expected: marked.replace(/«.*?\|(.*?)»/g, "$1").replaceAll("§", "NEW") };
}

const NEST = 'import { ConfigService } from "@nestjs/config";';
const WRANGLER = { "wrangler.toml": "" };
const APP = { "main.js": "" };

// § is OLD before the rename and NEW after it.
test.each([
  ["a.ts", 'import { § } from "$env/static/private"; f(§); (OLD) => OLD;'],
  ["a.ts", 'import { § as a } from "$env/static/private"; f(a);'],
  ["a.ts", 'import { «|NEW as »OLD } from "$env/static/private"; f({ OLD }, OLD);'],
  ["a.ts", 'import { «|NEW as »OLD } from "$env/static/private"; const NEW = OLD;'],
  ["a.ts", 'export { «|NEW as »OLD } from "$env/static/public";'],
  ["a.ts", 'import * as all from "$env/static/public"; all.§;'],
  [
    "a.ts",
    'import { env } from "$env/dynamic/private"; env.§; env["§"]; const { «|NEW: »OLD = 1 } = env; (env) => env.OLD;',
  ],
  ["a.svelte", '<script>import { § } from "$env/static/public";</script><a href={§}>OLD</a>'],
  ["a.svelte", '<script>import { «|NEW as »OLD } from "$env/static/public";</script><A {OLD} />'],
  ["a.svelte", '<script>import { env } from "$env/dynamic/public";</script>{#if env.§}{/if}'],
  ["a.astro", '---\nimport { §, getSecret } from "astro:env/server"; getSecret("§");\n---\n<p>{§}</p>'],
  ["astro.config.mjs", 'import { envField } from "astro/config"; f({ §: envField.string() }, { OLD: 1 });'],
  [
    "a.ts",
    `${NEST} class A { constructor(private c: ConfigService<E, true>, private m: M) { c.get("§"); } f() { this.c.getOrThrow<string>("§"); this.m.get("OLD"); } }`,
  ],
  ["a.ts", `${NEST} const c = app.get(ConfigService<Config>); c.getOrThrow("§");`],
  ["a.ts", `${NEST} const c = app.get(ConfigService); c.get("§"); app.get(ConfigService).get("§"); cache.get("OLD");`],
  ["a.ts", `${NEST} f({ inject: [M, ConfigService], useFactory: (m, c) => [m.get("OLD"), c.get("§")] });`],
  ["a.ts", "(env: Env) => env.§; (c) => c.env.§; this.env.§; context.cloudflare.env.§; options.env.OLD;", WRANGLER],
  ["a.ts", 'import { env } from "cloudflare:workers"; env.§; { const env = {}; env.OLD; }', WRANGLER],
  ["a.ts", "(env: Env) => env.OLD;"],
  [
    "a.d.ts",
    'interface Env {\n §?: string;\n}\ninterface B { OLD: 1 }\ntype C = Pick<Cloudflare.Env, "A" | "§">;',
    WRANGLER,
  ],
  ["wrangler.toml", 'a = "OLD = 1"\n[vars]\n§ = "OLD" # OLD = 1\n[env.b]\nvars.§ = 1'],
  ["wrangler.jsonc", '{ "vars": { "§": "OLD" } } // "OLD": 1'],
  ["a.ts", 'import env from "#start/env"; env.get("§"); map.get("OLD");'],
  ["start/env.ts", 'import { Env } from "@adonisjs/core/env"; Env.create(u, { §: Env.schema.string() });'],
  ["config/server.js", 'module.exports = ({ env }) => [env("§"), env.int("§", 1), t("OLD")];'],
  [
    "a.go",
    'package a\nimport "github.com/spf13/viper"\nfunc f() { viper.GetString("§"); v := viper.New(); v.BindEnv("a", "§"); m.GetString("OLD") }',
  ],
  [
    "compose.yml",
    "services:\n  a:\n    image: x\n    environment:\n      - OLD«|=${NEW}» # why\n    labels:\n      - OLD\n",
    APP,
  ],
  [
    "compose.yml",
    "services:\n  a:\n    image: x\n    environment:\n      OLD:«| ${NEW}»\n  b:\n    environment: [OLD«|=$NEW»]",
    APP,
  ],
  ["compose.yml", "services:\n  a:\n    image: x\n    environment:\n      OLD: ${§}\n", APP],
  ["compose.yml", "services:\n  a:\n    build: .\n    environment:\n      §: ${§}\n", APP],
  ["compose.yml", "services:\n  a:\n    build: .\n    environment:\n      §: fixed\n", APP],
  [
    "compose.yml",
    "services:\n  a:\n    build: db\n    environment:\n      OLD: ${§}\n",
    { ...APP, "db/Dockerfile": "FROM db" },
  ],
  [
    "stack.yml",
    "x-a: &a\n  environment:\n    - §\nservices:\n  a:\n    <<: *a\n    build: { context: ., args: [§] }\n",
    APP,
  ],
  [
    "compose.yml",
    "services:\n  a:\n    build: .\n    environment:\n      - OLD«|=${NEW}»\n",
    { "src/A.java": "", "src/resources/application.properties": "old=1" },
  ],
  [
    "compose.yml",
    "services:\n  a:\n    build: .\n    environment:\n      - §\n",
    { "src/A.java": "", "src/resources/application.yml": "size: ${OLD}" },
  ],
  [
    "compose.override.yml",
    "services:\n  a:\n    environment:\n      - §=$§\n",
    { ...APP, "compose.yml": "services:\n  a:\n    build: ." },
  ],
])("%s: %s", (name, marked, others = {}) => {
  const { actual, expected } = renames(name, marked, others);
  expect(actual).toBe(expected);
});

test("a name that the project's service shares with another's image cannot be renamed", () => {
  const text =
    "services:\n  a:\n    build: .\n    environment: &e\n      - OLD\n  b:\n    image: x\n    environment: *e\n";
  expect(renames("compose.yml", text, APP).actual).toBe("refused");
});

test("Nuxt derives a key from each property of runtimeConfig", () => {
  const { declarations } = codeOf({
    "nuxt.config.ts": `const shared = { s3Bucket: "" };
      export default defineNuxtConfig({ runtimeConfig: { ...shared, public: { apiURLBase: "/api", isOn: false } } });`,
    "other.ts": "f({ runtimeConfig: { a: 1 } });",
  });
  expect(declarations).toMatchObject([
    { key: "NUXT_S3_BUCKET", type: "string", fallback: undefined },
    { key: "NUXT_PUBLIC_API_URL_BASE", type: "string", fallback: "/api" },
    { key: "NUXT_PUBLIC_IS_ON", type: "boolean", fallback: "false" },
  ]);
});

test.each([
  ["int:", ["1", "1.5", "-1e3", "007", ""], ["many", "1,000", "0x10"]],
  ["float:default::", [".5"], ["half"]],
  ["bool:", ["perhaps"], []],
  ["json:", ["[]", "{}", "null"], ["1", "{a}"]],
  ["json:file:", ["a.json"], []],
  ["int:resolve:", ["%size%"], ["many"]],
  ["enum:\\App\\Mode:default:mode:", ["on", "off"], ["On", "other"]],
])("Symfony's %s", (processors, accepted, refused) => {
  const [{ judge }] = codeOf({
    "config/services.yaml": `a: '%env(${processors}A)%'`,
    "src/Mode.php": "<?php\nnamespace App;\nenum Mode: string { case On = 'on'; case Off = 'off'; const B = 'other'; }",
  }).declarations;
  expect([...accepted, ...refused].filter((value) => judge(value))).toEqual(refused);
});

testInvariants();
