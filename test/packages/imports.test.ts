import { expect, test } from "vitest";
import { findSourceProblems } from "../../server/src/checking/source-checker";
import { rename } from "../../server/src/features/rename";
import { check, npm, open, projectOf, ROOT } from "../support/project";

const SHARED = {
  ".git/HEAD": "",
  "env/package.json": JSON.stringify({ name: "env", dependencies: { dotenv: "17", zod: "4" } }),
  "env/index.ts": `import "dotenv/config";
    import { z } from "zod";
    export const env = z.object({ POOL_SIZE: z.coerce.number() }).parse(process.env);`,
};
const ALIAS = '{ "compilerOptions": { "paths": { "@env": ["../env/index.ts"] } } }';

function evidenceOf(name: string, files: Record<string, string>) {
  return open("POOL_SIZE=1\n", { name, files }).selection.readers.map(({ evidence }) => evidence);
}

test.each([
  ["a dependency", { "api/package.json": npm("env"), "api/main.ts": 'import "env";' }],
  ["an alias", { "api/package.json": "{}", "api/tsconfig.json": ALIAS, "api/main.ts": 'import "@env";' }],
])("a shared package loads and checks the file of a program that imports it as %s", (_name, program) => {
  const files = { ...SHARED, ...program };
  expect(evidenceOf("api/.env", files)).toEqual([expect.stringMatching(/^env\/index\.ts .* for api$/)]);
  expect(check("POOL_SIZE=many\n", { name: "api/.env", files })).toEqual(["invalid-value[many]"]);
});

test("a dependency that is not imported loads nothing", () => {
  expect(evidenceOf("api/.env", { ...SHARED, "api/package.json": npm("env"), "api/main.ts": "" })).toEqual([]);
});

test("a module of a Go workspace loads the file of the module that imports it", () => {
  const files = {
    ".git/HEAD": "",
    "go.work": "use ./api\nuse ./config\n",
    "config/go.mod": "module shop/config\n\nrequire github.com/joho/godotenv v1.5.1\n",
    "config/load.go": 'package config\n\nimport "github.com/joho/godotenv"\n\nfunc init() { godotenv.Load() }\n',
    "api/go.mod": "module shop/api\n",
    "api/main.go": 'package main\n\nimport _ "shop/config"\n',
  };
  expect(evidenceOf("api/.env", files)).toEqual([expect.stringMatching(/^config\/load\.go .* for api$/)]);
});

const PAGE = { "index.html": '<script type="module" src="/src/main.ts"></script>' };
const META = "use(import.meta.env.CATALOG);";
const PROCESS = "export const catalog = () => process.env.CATALOG;";
const CLIENT = { "app/cart.tsx": '"use client";\nimport { catalog } from "../lib/a";' };

test.each([
  ["vite", "src/server/a.ts", META, { ...PAGE, "src/main.ts": 'import "./server/a";' }, true],
  ["vite", "src/scripts/a.ts", META, { ...PAGE, "src/main.ts": 'import("./scripts/a");' }, true],
  ["vite", "api/a.ts", META, { ...PAGE, "src/main.ts": "" }, false],
  ["vite", "src/a.ts", META, { ...PAGE, "src/main.ts": 'import type { A } from "./a";' }, false],
  ["vite", "src/server/a.ts", META, {}, false],
  ["vite", "src/a.ts", META, { "public/a.html": '<script src="b.js"></script>', "public/b.js": "" }, true],
  ["vite", "src/observer.ts", META, {}, true],
  ["next", "lib/a.ts", PROCESS, CLIENT, true],
  ["next", "lib/a.ts", PROCESS, { ...CLIENT, "app/page.tsx": 'import "./cart";' }, true],
  ["next", "lib/a.ts", PROCESS, { ...CLIENT, "app/page.tsx": 'import "../lib/a";' }, false],
  ["next", "lib/a.ts", `"use server";\n${PROCESS}`, CLIENT, false],
  [
    "next",
    "lib/a.ts",
    "createEnv({ server: { CATALOG }, runtimeEnv: { CATALOG: process.env.CATALOG } });",
    CLIENT,
    false,
  ],
  ["next", "app/api/route.ts", PROCESS, { "app/a.tsx": '"use client";\nimport { Reply } from "./api/route";' }, false],
  ["next", "app/server/a.tsx", `"use client";\n${PROCESS}`, {}, true],
])("under %s, imports tell whether %s is browser code (%#)", (bundler, name, text, more, isBrowserCode) => {
  const project = projectOf({ "package.json": npm(bundler), ".env": "CATALOG=a\n", ...more, [name]: text });
  const rules = findSourceProblems(project, `${ROOT}/${name}`, text).map(({ rule }) => rule.name);
  expect(rules).toEqual(isBrowserCode ? ["unreachable-key"] : []);
});

test("a rename keeps the public prefix for a file below server/ that a client component imports", () => {
  const files = { "package.json": npm("next"), "server/url.ts": "export const url = process.env.NEXT_PUBLIC_SHOP;" };
  const renameIn = (more) => () =>
    rename(open("NEXT_PUBLIC_SHOP=a\n", { files: { ...files, ...more } }), { line: 0, character: 0 }, "SHOP");
  expect(renameIn({})).not.toThrow();
  expect(renameIn({ "app/a.tsx": '"use client";\nimport "../server/url";' })).toThrow(/server\/url\.ts:1 may need it/);
});
