import { expect, test } from "vitest";
import { factsOf } from "../../server/src/code/source-facts";
import { callsIn, fileOf, probed, show } from "./facts";

test.each([
  [`require("dotenv").config()`, "dotenv.config()"],
  [`import { config as c } from "dotenv"; c({ path: ".env.a" })`, "dotenv.config({path: '.env.a'})"],
  [`import d from "dotenv"; d.config()`, "dotenv.config()"],
  [`import * as d from "dotenv-expand"; d()`, "dotenv-expand()"],
  [`import d = require("dotenv"); d.config()`, "dotenv.config()"],
  [`const { default: d } = await import("dotenv"); d?.config()`, "dotenv.config()"],
  [`const { config } = require("dotenv"); config()`, "dotenv.config()"],
  [`import { loadEnvFile } from "node:process"; loadEnvFile()`, "process.loadEnvFile()"],
  [`import { C } from "@nestjs/config"; @M([C.forRoot()]) export class A {}`, "@nestjs/config.C.forRoot()"],
  [`ConfigModule.forRoot()`, "ConfigModule.forRoot()"],
  [`const a = new A(); a.b(1)`, "A().b(1)"],
  [`z.string().default("a")`, "z.string().default('a')"],
  [`import dotenv from "dotenv"; function f(dotenv) { dotenv.config() }`, "local:dotenv.config()"],
  [`import d from "dotenv"; d.config({ path: "a" });\nconst x = {`, "dotenv.config({path: 'a'})"],
])("callee of %s", (text, call) => expect(callsIn("a.ts", text).at(-1)).toBe(call));

test.each([
  ["probe(`.env.${mode}`, 'a\\n' + 1, -2, !true, null)", "'.env.*', 'a\n1', -2, false, nothing"],
  ["probe(`.env.${process.env.M || 'dev'}`)", "'.env.*' | '.env.dev'"],
  [`const a = ["x"] as const; probe([...a, ...b, c ? "y" : "z"])`, "['x', ?, 'y' | 'z']"],
  [`const a = { x: 1 } satisfies T; probe({ ...a!, y: a.x }, { ...b })`, "{x: 1, y: 1}, {...}"],
  [`probe({ ...(c ? { a: 1 } : {}) })`, "{a: nothing | 1}"],
  [`const { a = 1, b: [, c] } = { b: [2, 3] }; probe(a, c)`, "1, 3"],
  [`let p = "a"; if (c) p = "b"; probe(p); p = "c"`, "'a' | 'b'"],
  [`let p = "a"; p += "b"; probe(p)`, "'ab'"],
  [`const p = "a"; { const p = "b"; } probe(p)`, "'a'"],
  [`const p = "a"; for (const p of q) probe(p)`, "?"],
  [`function f(p = "a") { probe(p) }`, "? | 'a'"],
  [`const o = {}; o.path = "a"; const l = ["a"]; l.push(b); probe(o, l)`, "{path: nothing | 'a'}, ['a', ?]"],
  [`const a = b, b = a; probe(a)`, "?"],
  [`import path from "node:path"; probe(path.join(__dirname, "../.env"))`, "'/app/.env'"],
  [`const { resolve } = require("path"); probe(resolve("..", ".env"), resolve(process.cwd(), "a"))`, "'../.env', 'a'"],
  [`probe(path.join(base, ".env"), path.resolve(a, "/b"))`, "'*/.env', '/b'"],
  [`import { fileURLToPath as f } from "url"; probe(f(new URL("../.env", import.meta.url)))`, "'/app/.env'"],
  [`const __dirname = path.dirname(url.fileURLToPath(import.meta.url)); probe(__dirname)`, "'/app/src'"],
])("value in %s", (text, value) => expect(probed("a.ts", text)).toBe(value));

test("imports", () => {
  const text = `import "dotenv/config"; import a, { b } from "node:a"; require("b"); import("c"); export * from "d"`;
  expect(fileOf("a.js", text).imports).toEqual(["dotenv/config", "node:a", "b", "c", "d"]);
});

test("options", () => {
  const text = `const envDir = ".."; export default defineConfig(({ mode, envDir: x }) => ({ envDir }))`;
  expect(factsOf(fileOf("a.mjs", text)).options("envDir").map(show)).toEqual(["'..'"]);
});

test.each([
  ["a.jsx", `const a = <p b={probe(1)}>it's</p>`],
  ["a.vue", `<!-- <script>probe(2)</script> --><p>é😀</p><script setup generic="A<B>">probe(1)</script>`],
  ["a.svelte", `<script src="a" /><script>let a</script><script lang="ts">probe(1)`],
  ["a.astro", `---\nprobe(1)\n---\n<p>probe(2)</p>`],
])("the code of %s keeps its offsets", (name, text) => {
  const calls = fileOf(name, text).outline.all("call");
  expect(calls.map(({ start, end }) => text.slice(start, end))).toEqual(["probe(1)"]);
});

test("doc comments and exports", () => {
  const { outline } = fileOf("a.ts", `/** All. */\nexport const a = {\n  // One,\n  // two.\n  b: 1, // no\n  c: 2 }`);
  expect([...outline.all("declaration"), ...outline.all("entry")].map(({ doc }) => doc)).toEqual([
    "All.",
    "One,\ntwo.",
    undefined,
  ]);
  expect(outline.all("export").map(({ name }) => name)).toEqual(["a"]);
});
