// One small model-written project for each tool that is found through manifests or source code.
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { npm, projectOf, ROOT } from "../support/project";

const relative = (path: string) => path.replace(`${ROOT}/`, "");
const composer = (name: string) => JSON.stringify({ require: { [name]: "*" } });

/** Each reader as `tool/loader files`, with the files of the mode that this one is judged in. */
function readersOf(name: string, files: Record<string, string>) {
  const { placements } = Analysis.of(projectOf({ [name]: "", ...files }), `${ROOT}/${name}`).selection;
  return placements.map(({ reader, stack }) => {
    const some = reader.takes ? " (some keys)" : "";
    return `${reader.tool}/${reader.loader?.id ?? "none"} ${stack.files.map(relative).join(">")}${some}`;
  });
}

const VITE = ".env.development.local>.env.development>.env.local>.env";
const NEXT = ".env.development.local>.env.local>.env.development>.env";
const nest = (options: string) => ({
  "package.json": npm("@nestjs/config"),
  "src/a.ts": `ConfigModule.forRoot(${options});`,
});
const UNKNOWN_PATH = {
  ".git/HEAD": "",
  "api/package.json": npm("@nestjs/config"),
  "api/a.ts": "ConfigModule.forRoot({ envFilePath: findEnvFile() });",
  "web/package.json": npm("vite"),
  "web/vite.config.ts": 'export default { envDir: ".." };',
};
const mono = (code: string, more = {}) => ({
  ".git/HEAD": "",
  "apps/api/package.json": npm("dotenv-mono"),
  "apps/api/a.ts": code,
  ...more,
});
const monoCall = (options = "", more = {}) => mono(`import { config } from "dotenv-mono";\nconfig(${options});`, more);
const scripts = (start: string) => JSON.stringify({ scripts: { start } });
const nxFiles = (...words: string[]) =>
  words.map((word) => `.env.${word}.local>.env.${word}>.${word}.local.env>.${word}.env>`).join("") +
  ".env.local>.local.env>.env";
const SCHEMA = 'datasource db {\n  url = env("DATABASE_URL")\n}\n';

test.each([
  [".env", { "package.json": npm("next", "dotenv") }, [`Next.js/next ${NEXT}`]],
  [".env.staging", { "package.json": npm("next") }, []],
  [".env", { "package.json": npm("vite") }, [`Vite/vite ${VITE} (some keys)`]],
  [".env", { "package.json": npm("@sveltejs/kit", "vite") }, [`SvelteKit/vite ${VITE}`]],
  [".env", { "package.json": npm("vite"), "vite.config.ts": "export default { envDir: false };" }, []],
  [
    ".env",
    { "a/package.json": npm("vite"), "a/vite.config.ts": 'export default { envDir: path.resolve(__dirname, "..") };' },
    [`Vite/vite ${VITE} (some keys)`],
  ],
  [
    ".env",
    { "package.json": npm("vite"), "vite.config.js": 'export default ({ mode }) => loadEnv(mode, process.cwd(), "");' },
    [`Vite/vite ${VITE}`, `Vite/vite ${VITE} (some keys)`],
  ],
  [".env", { "package.json": npm("@remix-run/dev"), "remix.config.js": "" }, ["Remix/dotenv .env"]],
  [
    ".env",
    { "package.json": npm("@remix-run/dev", "vite"), "remix.config.js": "" },
    ["Remix/dotenv .env (some keys)", `Vite/vite ${VITE} (some keys)`],
  ],
  [
    ".env",
    { "package.json": npm("@fastify/env"), "a.js": 'app.register(require("@fastify/env"), { schema, dotenv: true });' },
    ["@fastify/env/node .env"],
  ],
  [".env", { "package.json": npm("@fastify/env"), "a.js": 'app.register(require("@fastify/env"), { schema });' }, []],
  [
    ".env.api",
    {
      "package.json": JSON.stringify({ dependencies: { "env-schema": "6.1.0" } }),
      "a.js": 'import envSchema from "env-schema"; envSchema({ dotenv: { path: ".env.api" } });',
    },
    ["env-schema/dotenv .env.api"],
  ],
  [
    ".env",
    { ...nest(""), "package.json": JSON.stringify({ scripts: { dev: "nest start", "dev:bun": "bun src/a.ts" } }) },
    ["NestJS/dotenv .env", `Bun/bun ${VITE.replace(".env.development>.env.local", ".env.local>.env.development")}`],
  ],
  [
    ".env",
    { ...nest("imported"), "src/b.ts": "export const imported: ConfigModuleOptions = {};" },
    ["NestJS/dotenv .env"],
  ],
  [
    ".env",
    { ...nest("imported"), "src/b.ts": "export const imported: ConfigModuleOptions = { expandVariables: true };" },
    ["NestJS/dotenv-expand .env"],
  ],
  [".env.local", { "package.json": npm("dotenv") }, []],
  [
    ".env",
    { "a/package.json": npm("dotenv"), "a/src/a.js": 'require("dotenv").config({ path: "..\\\\.env" });' },
    ["dotenv/dotenv .env"],
  ],
  [
    ".env",
    {
      "package.json": npm("dotenv"),
      "a.js": 'import d from "dotenv"; d.config(); d.config({ path: ".env.local", override: true });',
    },
    ["dotenv/dotenv .env.local>.env"],
  ],
  [
    "config/prod.env",
    { "package.json": npm("dotenv"), "a.js": 'require("dotenv").config({ path: `config/${stage}.env` });' },
    ["dotenv/dotenv config/prod.env"],
  ],
  [
    ".env",
    { "package.json": npm("next", "dotenv"), "drizzle.config.ts": 'import "dotenv/config"; process.env.DB_URL;' },
    [`Next.js/next ${NEXT}`, "dotenv/dotenv .env (some keys)"],
  ],
  ["a.env", { "package.json": "{}", "a.js": 'process.loadEnvFile("a.env");' }, ["process.loadEnvFile/node a.env"]],
  [".env", { "package.json": npm("dotenv-flow") }, [`dotenv-flow/dotenv ${VITE}>.env.defaults`]],
  [".env", monoCall(), ["dotenv-mono/dotenv-expand .env"]],
  [
    ".env",
    mono('import "dotenv-mono/load";', { ".env.defaults": "" }),
    ["dotenv-mono/dotenv-expand .env>.env.defaults"],
  ],
  [".env", monoCall("{ expand: false }"), ["dotenv-mono/dotenv .env"]],
  [".env", monoCall("", { ".env.local": "" }), []],
  [".env", monoCall("", { "apps/api/.env": "" }), []],
  [".env", monoCall('{ extension: "server" }'), []],
  ["a.env", monoCall('{ path: "../../a.env" }'), ["dotenv-mono/dotenv-expand a.env"]],
  [".env", nest(""), ["NestJS/dotenv .env"]],
  [".env", { "package.json": "{}", "nuxt.config.ts": "" }, ["Nuxt/nuxt .env"]],
  ["layer/.env", { "package.json": "{}", "layer/nuxt.config.ts": "" }, []],
  [".env", UNKNOWN_PATH, ["NestJS/dotenv .env", `Vite/vite ${VITE} (some keys)`]],
  [".env", { ...UNKNOWN_PATH, "api/.env.example": "" }, [`Vite/vite ${VITE} (some keys)`]],
  [".env", nest('{ expandVariables: true, envFilePath: ["a.env", ".env"] }'), ["NestJS/dotenv-expand a.env>.env"]],
  [".env", nest("{ ignoreEnvFile: true }"), []],
  [".env", nest("options()"), ["NestJS/none .env"]],
  [".dev.vars", { "wrangler.toml": "" }, ["Wrangler/dotenv .dev.vars"]],
  [".env", { "wrangler.toml": "", ".dev.vars": "" }, []],
  [".env", { "wrangler.jsonc": "" }, ["Wrangler/dotenv-expand .env.local>.env"]],
  [
    ".env",
    { "package.json": '{"dependencies": {"prisma": "^6"}}', "prisma/schema.prisma": SCHEMA },
    ["Prisma/dotenv-expand .env>prisma/.env (some keys)"],
  ],
  [".env", { "package.json": '{"dependencies": {"prisma": "^7"}}', "prisma/schema.prisma": SCHEMA }, []],
  [
    ".env",
    { ...nest(""), "package.json": npm("nx", "@nestjs/config") },
    ["Nx/dotenv-expand .env.local>.local.env>.env"],
  ],
  [
    ".env.seed",
    { "package.json": npm("nx"), "api/project.json": '{"targets": {"seed": {}}}' },
    [`Nx/dotenv-expand ${nxFiles("seed")}`],
  ],
  [
    ".env.seed.demo",
    { "package.json": npm("nx"), "nx.json": '{"targetDefaults": {"seed": {"configurations": {"demo": {}}}}}' },
    [`Nx/dotenv-expand ${nxFiles("seed.demo", "demo", "seed")}`],
  ],
  [".env.seed", { "package.json": npm("nx") }, []],
  [".env", { "package.json": npm("electron-vite") }, [`electron-vite/vite ${VITE} (some keys)`]],
  [
    ".env",
    { "package.json": scripts("dotenvx run -f .env.local,.env -- node a") },
    ["dotenvx/dotenvx .env.local>.env"],
  ],
  [
    ".env",
    { "a.js": 'require("@dotenvx/dotenvx").config({ path: ".env.local, .env" });' },
    ["dotenvx/dotenvx .env.local>.env"],
  ],
  [
    ".env",
    { "composer.json": composer("laravel/framework"), "vite.config.js": 'loadEnv(mode, process.cwd(), "").APP_HOST' },
    ["Laravel/php .env", `Vite/vite ${VITE} (some keys)`, `Vite/vite ${VITE} (some keys)`],
  ],
  [".env.local", { "package.json": npm("varlock") }, [`varlock/none ${VITE}>.env.schema`]],
  [".env", { "api/requirements.txt": "python-dotenv", "api/app/a.py": "load_dotenv()" }, ["python-dotenv/python .env"]],
  [
    "conf/a.env",
    { "app/a.py": 'from pathlib import Path\nload_dotenv(Path(__file__).parent.parent / "conf" / "a.env")' },
    ["python-dotenv/python conf/a.env"],
  ],
  [
    ".env",
    { "a.py": 'class S(BaseSettings):\n    model_config = SettingsConfigDict(env_file=(".env", ".env.prod"))' },
    ["pydantic-settings/python .env.prod>.env"],
  ],
  [".env", { "a.py": "from environs import Env\nenv = Env()\nenv.read_env()" }, ["environs/python .env"]],
  [".flaskenv", {}, ["Flask/python .env>.flaskenv"]],
  [".env.testing", { "composer.json": composer("laravel/framework") }, ["Laravel/php .env.testing"]],
  [
    ".env",
    { "public/a.php": '<?php Dotenv\\Dotenv::createImmutable(__DIR__ . "/..")->load();' },
    ["phpdotenv/php .env"],
  ],
  [".env", { Gemfile: 'gem "rails"\ngem "dotenv"\n' }, [`Rails/ruby ${NEXT}`]],
  ["b.env", { "a.rb": 'Dotenv.load("a.env", "b.env")' }, ["Ruby's dotenv/ruby a.env>b.env"]],
  [
    "b.env",
    { "a.go": 'package a\nimport "github.com/joho/godotenv"\nfunc f() { godotenv.Overload("a.env", "b.env") }' },
    ["godotenv/go b.env>a.env"],
  ],
  [".env", { "package.json": scripts("bun run index.ts") }, [`Bun/bun ${NEXT}`]],
  [".env", { "package.json": npm("next"), "bun.lock": "" }, [`Next.js/next ${NEXT}`]],
  [".env", { "package.json": scripts("node index.js"), "bun.lock": "" }, []],
  [".env", { "package.json": '{"workspaces": ["web"]}', "bun.lock": "" }, []],
  [".env", { "package.json": npm("tailwindcss"), "bun.lock": "", "go.mod": "" }, []],
  [".env", { "main.ts": 'import "jsr:@std/dotenv@0.225/load";' }, ["@std/dotenv/none .env"]],
  ["a.env", { "a.ts": 'import { load } from "@std/dotenv";\nload({ envPath: "a.env" });' }, ["@std/dotenv/none a.env"]],
  ...['F=.env\nexport $(grep -v "^#" "$F" | xargs)', "export `cat .env | xargs`", "env $(xargs < .env) app"].map(
    (script) => [".env", { "run.sh": script }, ["xargs/xargs .env"]],
  ),
  ["a.env", { "package.json": scripts("wrangler dev --env-file a.env") }, ["Wrangler/dotenv-expand a.env"]],
  ["a.env", { "package.json": scripts("wrangler types --env-file a.env") }, []],
  ...["pnpm --filter api exec", "pnpm -F @acme/api", "pnpm -C apps/a exec", "yarn workspace @acme/api"].map((start) => [
    "apps/a/a.env",
    { "package.json": scripts(`${start} tsx --env-file=a.env a.ts`), "apps/a/package.json": '{"name": "@acme/api"}' },
    ["node --env-file/node apps/a/a.env"],
  ]),
  ["a.env", { "package.json": scripts("pnpm --filter unknown exec tsx --env-file=a.env a.ts") }, []],
  [".env", { "deno.json": '{"tasks": {"dev": "deno run --env-file main.ts"}}' }, ["Deno/deno .env"]],
  [".env", { "package.json": scripts("dotenvx run -f a.env -f .env -- node a.js") }, ["dotenvx/dotenvx a.env>.env"]],
  [".env", { "package.json": scripts("dotenvx run --convention=nextjs -- node a.js") }, [`dotenvx/dotenvx ${NEXT}`]],
  [".env", { "package.json": npm("nuxt") }, ["Nuxt/nuxt .env"]],
  ["a.env", { "package.json": scripts("nuxt dev --dotenv a.env") }, ["Nuxt/nuxt a.env"]],
  [".env", { "package.json": npm("expo") }, [`Expo/expo ${NEXT}`]],
  [".env", { "package.json": npm("react-scripts") }, [`Create React App/dotenv-expand@5 ${NEXT}`]],
  [
    ".env",
    { "package.json": npm("@vue/cli-service"), "composer.json": composer("laravel/framework") },
    ["Laravel/php .env", `Vue CLI/dotenv-expand@5 ${VITE} (some keys)`],
  ],
  [
    ".env",
    { "package.json": npm("react-scripts", "dotenv"), "server.js": 'require("dotenv").config();' },
    ["dotenv/dotenv .env (some keys)", `Create React App/dotenv-expand@5 ${NEXT} (some keys)`],
  ],
  [".env", { "package.json": npm("@vue/cli-service") }, [`Vue CLI/dotenv-expand@5 ${VITE}`]],
  [".env.production", { "package.json": npm("gatsby") }, ["Gatsby/dotenv .env.production"]],
  [
    ".env",
    { "composer.json": composer("symfony/dotenv"), ".env": "APP_ENV=prod" },
    ["Symfony/symfony .env.prod.local>.env.prod>.env.local>.env"],
  ],
  [
    "conf/.env",
    { "conf/settings.py": "import environ\nenviron.Env.read_env()" },
    ["django-environ/django-environ conf/.env"],
  ],
  [".env", { "conf/settings.py": "from decouple import config" }, ["python-decouple/decouple .env"]],
  [".env", { "api/Cargo.toml": '[dependencies]\ndotenv = "0.15"' }, ["dotenvy/dotenvy .env"]],
  [
    "app.env",
    {
      "a.go":
        'package a\nfunc f() { viper.AddConfigPath("."); viper.SetConfigName("app"); viper.SetConfigType("env") }',
    },
    ["viper/gotenv app.env"],
  ],
  [
    "conf/a.env",
    { "deploy/a.service": "[Service]\nEnvironmentFile=-/opt/app/conf/a.env" },
    ["systemd/systemd conf/a.env"],
  ],
  [".env", { "deploy/a.service": "[Service]\nEnvironmentFile=/etc/other/.env" }, []],
  [".env", { Makefile: "FILE ?= .env\n-include $(FILE)\nexport\n" }, ["make/make .env"]],
  [
    ".env",
    { Makefile: "include .env\nexport\nup:\n\tdocker compose up\n\t@uv run ruff check\n" },
    ["make/make .env (some keys)"],
  ],
  [".env", { Makefile: "include .env\nexport\nup:\n\tdocker compose up -d && go run .\n" }, ["make/make .env"]],
  [".env", { "Taskfile.yml": "dotenv: ['.env', '{{.HOME}}/.env']" }, ["Task/task .env"]],
  [".env.dev", { "Taskfile.yml": "vars: {S: dev}\ndotenv: ['.env.{{.S}}']" }, ["Task/task .env.dev"]],
  [".env.dev", { "Taskfile.yml": "env: {S: dev}\ndotenv: ['.env.{{.S}}']" }, ["Task/task .env.dev"]],
  [
    ".env.dev",
    { "Taskfile.yml": `vars: {S: '{{.S | default "dev"}}'}\ndotenv: ['.env.{{.S}}']` },
    ["Task/task .env.dev"],
  ],
  [
    ".env.ci",
    { "Taskfile.yml": "vars: {S: dev}\ntasks:\n  a:\n    vars: {S: ci}\n    dotenv: ['.env.{{.S}}']" },
    ["Task/task .env.ci"],
  ],
  [".env.dev", { "Taskfile.yml": "vars: {S: {sh: cat stage}}\ndotenv: ['.env.{{.S}}']" }, []],
  ["api/.env", { "Taskfile.yml": "tasks:\n  a:\n    dir: api\n    dotenv: [.env]" }, ["Task/task api/.env"]],
  [
    ".env",
    { "a.go": 'package a\nimport "github.com/ilyakaznacheev/cleanenv"\nfunc f() { cleanenv.ReadConfig(".env", &c) }' },
    ["cleanenv/go .env"],
  ],
  [
    ".env",
    { "a.go": 'package a\nimport "github.com/ilyakaznacheev/cleanenv"\nfunc f() { cleanenv.ReadConfig("c.yml", &c) }' },
    [],
  ],
  [".env", { "a.py": 'from starlette.config import Config\nconfig = Config(".env")' }, ["Starlette/none .env"]],
  [".env", { "api/pom.xml": "<artifactId>spring-dotenv</artifactId>" }, ["spring-dotenv/none .env"]],
  [
    ".env",
    { "src/main/resources/application.properties": "spring.config.import=optional:file:.env[.properties]" },
    ["Spring Boot/none .env"],
  ],
  [".env", { justfile: "set dotenv-load\n" }, ["just/dotenvy .env"]],
  [".env", { justfile: "set dotenv-load := false\n" }, []],
  ["a.env", { justfile: "set dotenv-filename := 'a.env'\n" }, ["just/dotenvy a.env"]],
  [".env", { Makefile: "include .env\n" }, ["make/make .env (some keys)"]],
  [".env", { "a.sh": "export $(grep -v '^#' .env | xargs)" }, ["xargs/xargs .env"]],
  [".env", { "a.sh": "env $(cat .env | xargs) ./server" }, ["xargs/xargs .env"]],
  [".env", { Makefile: "run:\n\texport $$(xargs < .env) && ./server" }, ["xargs/xargs .env"]],
  [".env", { "package.json": npm("env-cmd") }, ["env-cmd/none .env"]],
  [
    ".env",
    { "package.json": "{ broken", "pyproject.toml": "[[", Gemfile: 'gem "dotenv"' },
    ["Ruby's dotenv/ruby .env"],
  ],
])("%s in %j", (name, files, expected) => {
  expect(readersOf(name, files)).toEqual(expected);
});
