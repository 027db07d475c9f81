// One small model-written project for each JavaScript tool that loads env files.
import { expect, test } from "vitest";
import { NEXT, readersOf, VITE } from "../support/placements";
import { npm } from "../support/project";

const composer = (name: string) => JSON.stringify({ require: { [name]: "*" } });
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
  [".env.local", { "package.json": npm("varlock") }, [`varlock/none ${VITE}>.env.schema`]],
  [".env", { "package.json": scripts("bun run index.ts") }, [`Bun/bun ${NEXT}`]],
  [".env", { "package.json": npm("next"), "bun.lock": "" }, [`Next.js/next ${NEXT}`]],
  [".env", { "package.json": scripts("node index.js"), "bun.lock": "" }, []],
  [".env", { "package.json": '{"workspaces": ["web"]}', "bun.lock": "" }, []],
  [".env", { "package.json": npm("tailwindcss"), "bun.lock": "", "go.mod": "" }, []],
  [".env", { "main.ts": 'import "jsr:@std/dotenv@0.225/load";' }, ["@std/dotenv/none .env"]],
  ["a.env", { "a.ts": 'import { load } from "@std/dotenv";\nload({ envPath: "a.env" });' }, ["@std/dotenv/none a.env"]],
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
  [".env", { "package.json": npm("env-cmd") }, ["env-cmd/none .env"]],
])("%s in %j", (name, files, expected) => {
  expect(readersOf(name, files)).toEqual(expected);
});
