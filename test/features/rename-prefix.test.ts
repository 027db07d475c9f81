import { expect, test } from "vitest";
import { rename } from "../../server/src/features/rename";
import { FAKE, npm, openAt } from "../support/project";

function renaming(dependency: string, env: string, newName: string, files = {}) {
  const marked = env.replace(/^(?=\w)/m, "‸");
  const [file, position] = openAt(`${marked}\n`, { files: { "package.json": npm(dependency), ...files } });
  return () => rename(file, position, newName);
}

const SVELTE = 'import { PUBLIC_A } from "$env/static/public";\nf(PUBLIC_A)';

test.each([
  ["vite", "VITE_A=1", "FULL", "src/api/a.js", "import.meta.env.VITE_A"],
  ["vite", "VITE_A=1", "NEXT_PUBLIC_A", "src/a.js", "import.meta.env.VITE_A"],
  ["vite", "VITE_A=1", "vite_A", "index.html", "%VITE_A%"],
  ["vite", `VITE_SECRET=${FAKE.random}`, "SECRET", "src/a.js", "import.meta.env.VITE_SECRET"],
  ["next", "NEXT_PUBLIC_A=1", "FULL", "lib/a.ts", "process.env.NEXT_PUBLIC_A"],
  ["next", `NEXT_PUBLIC_SECRET=${FAKE.random}`, "SECRET", "a.tsx", '"use client"; process.env.NEXT_PUBLIC_SECRET'],
  ["react-scripts", "REACT_APP_A=1", "FULL", "src/a.js", "process.env.REACT_APP_A"],
  ["@vue/cli-service", "VUE_APP_A=1", "FULL", "public/index.html", "<%= VUE_APP_A %>"],
  ["expo", "EXPO_PUBLIC_A=1", "FULL", "App.tsx", "process.env.EXPO_PUBLIC_A"],
  ["gatsby", "GATSBY_A=1", "FULL", "src/a.js", "process.env.GATSBY_A"],
  ["astro", "PUBLIC_A=1", "FULL", "src/a.js", "import.meta.env.PUBLIC_A"],
  ["@sveltejs/kit", "PUBLIC_A=1", "FULL", "src/app.html", "%sveltekit.env.PUBLIC_A%"],
  ["@sveltejs/kit", "PUBLIC_A=1", "VITE_A", "src/a.js", SVELTE],
  ["plasmo", "PLASMO_PUBLIC_A=1", "FULL", "popup.tsx", "process.env.PLASMO_PUBLIC_A"],
  ["wxt", "WXT_A=1", "FULL", "a.ts", "import.meta.env.WXT_A"],
  ["@rsbuild/core", "PUBLIC_A=1", "FULL", "src/a.ts", "process.env.PUBLIC_A"],
])("with %s, %s does not become %s", (dependency, env, newName, path, text) => {
  expect(renaming(dependency, env, newName, { [path]: text })).toThrow(`${path}:1 `);
});

test.each([
  ["vite", "VITE_A=1", "VITE_B", "src/a.js", "import.meta.env.VITE_A"],
  ["vite", "VITE_A=1", "VITE_B", "index.html", "%VITE_A%"],
  ["vite", "REACT_APP_A=1", "VITE_A", "src/a.js", "import.meta.env.REACT_APP_A"],
  ["vite", "VITE_A=1", "FULL", "a.py", 'import os\nos.getenv("VITE_A")'],
  ["astro", "VITE_A=1", "PUBLIC_A", "src/a.js", "import.meta.env.VITE_A"],
  ["next", "NEXT_PUBLIC_A=1", "FULL", "app/api/a/route.ts", "process.env.NEXT_PUBLIC_A"],
  ["next", "NEXT_PUBLIC_A=1", "FULL", "lib/a.ts", 'import "server-only"; process.env.NEXT_PUBLIC_A'],
  ["next", `NEXT_PUBLIC_SECRET=${FAKE.random}`, "SECRET", "lib/a.ts", "process.env.NEXT_PUBLIC_SECRET"],
  ["dotenv", "PUBLIC_HOST=a", "SITE_HOST", "a.js", "process.env.PUBLIC_HOST"],
])("with %s, %s becomes %s", (dependency, env, newName, path, text) => {
  expect(renaming(dependency, env, newName, { [path]: text })().edits.size).toBe(2);
});

test.each([
  ["DB_PASSWORD=", {}],
  [`PAY=${FAKE.stripe}`, {}],
  [`MAIL_TOKEN=${FAKE.random}`, {}],
  [`DB=postgres://me:${FAKE.random}@db/app`, {}],
  ["# @sensitive\nDOOR=a", {}],
  ["DOOR=a", { "envsight.json": '{"secrets":["DOOR"]}' }],
  ["PAY=", { ".env.production": `PAY=${FAKE.stripe}\n` }],
])("%j does not get a public prefix", (env, files) => {
  expect(renaming("next", env, "NEXT_PUBLIC_A", files)).toThrow("every visitor downloads");
});

test.each([
  "SITE=https://example.com",
  `PAY_KEY=${FAKE.publishable}`,
  `# @public\nMAIL_TOKEN=${FAKE.random}`,
  `NEXT_PUBLIC_SECRET=${FAKE.random}`,
])("%j gets a public prefix", (env) => {
  expect(renaming("next", env, "NEXT_PUBLIC_A")().edits.size).toBe(1);
});

test("a key that SvelteKit's private module gives does not get the public prefix", () => {
  const files = { "src/a.js": 'import { SITE } from "$env/static/private";' };
  expect(renaming("@sveltejs/kit", "SITE=a", "PUBLIC_SITE", files)).toThrow("src/a.js:1 ");
  expect(renaming("@sveltejs/kit", "SITE=a", "SHOP", files)().edits.size).toBe(2);
});
