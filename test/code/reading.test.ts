import { expect, test } from "vitest";
import { editsToRename } from "../../server/src/references/key-reference";
import { applyEdits } from "../../server/src/syntax/edits";
import { testInvariants } from "../support/invariants";
import { codeOf, projectOf, ROOT } from "../support/project";

const readsIn = (name: string, text: string) => codeOf({ [name]: text }).readsIn(`${ROOT}/${name}`);

test.each([
  ["a.ts", 'import { env } from "node:process"; env.A; env["B"]', "A B"],
  ["a.js", "const { env } = process; env.A; const e = process.env; e.B; const { C } = e", "A B C"],
  ["a.js", "const env = { A: 1 }; env.A; function f(process) { process.env.B }", ""],
  ["a.ts", "function f(env = process.env, e: NodeJS.ProcessEnv) { env.A; e.B }", "A B"],
  ["a.js", "const all = { ...process.env }; all.A; globalThis.process?.env?.B", "A B"],
  ["a.js", 'const K = "A"; process.env[K]; const N = { b: "B" }; process.env[N.b]', "A B"],
  ["a.js", 'for (const k of ["A", "B"]) process.env[k]; ["C"].filter((k) => !process.env[k])', "A B C"],
  ["a.ts", 'const N = { a: "A", b: "B" } as const; const f = (kind) => process.env[N[kind]]', "A B"],
  ["a.js", 'const N = { a: "A", b: "X" }; process.env[N["a"]]; const L = ["B", "Y"]; process.env[L[0]]', "A B"],
  ["a.js", 'const L = [{ key: "A", label: "X" }, { key: "B" }]; for (const row of L) process.env[row.key]', "A B"],
  ["a.js", '[{ key: "A", label: "X" }].map(({ key }) => process.env[key])', "A"],
  ["a.js", 'const get = (k) => process.env[k]; const N = { a: { key: "A", label: "X" } }; get(N[kind].key)', "A"],
  ["a.py", 'for key, fallback in [("A", "X"), ("B", "Y")]: os.getenv(key, fallback)', "A B"],
  ["a.py", 'KEYS = {"a": "A", "b": "B"}\ndef f(kind): return os.environ[KEYS[kind]]', "A B"],
  ["a.js", 'process.env.A = "1"; delete process.env.B; ({ "process.env.C": 1 }); "see process.env.X"', "A B C"],
  [
    "a.d.ts",
    "declare namespace NodeJS {\n interface ProcessEnv {\n /** X: no */\n readonly A?: string; 'B': string }}",
    "A B",
  ],
  ["a.py", 'from os import getenv as g, environ as e\ng("A"); e["B"]; e.get("C"); d.get("X")', "A B C"],
  ["a.py", 'def f(env: Env): env.str("A")\nenv = make()\nenv("B")', "A B"],
  ["a.py", 'def env(k): return table[k]\nenv("X")', ""],
  ["a.py", 'from decouple import config\nconfig("A"); os.environ["B"] = "1"', "A B"],
  ["a.go", 'package a\nimport o "os"\nconst k = "A"\nfunc f() { o.Getenv(k); o.Setenv("B", "") }', "A B"],
  ["a.tsx", 'import { env } from "next-runtime-env"; env("A"); (env) => env("X")', "A"],
  ["a.ts", 'import { get } from "env-var"; get("A").required().asInt(); map.get("X")', "A"],
  ["a.js", "window._env_?.A; window.__APP_CONFIG__.B; window.location.X", "A B"],
  ["a.go", 'os.Getenv("A")', "A"],
  ["a.py", 'def first(*keys, default=None):\n  for k in keys: os.getenv(k)\nfirst("A", "B", default="X")', "A B"],
  ["a.py", 'def first(keys, other): [os.getenv(k) for k in keys]\nfirst(["A", "B"], "X")', "A B"],
  ["a.py", 'def first(*keys):\n  for k in keys: os.getenv(k)\ndef must(*all): first(*all)\nmust("A", "B")', "A B"],
  ["a.js", 'const first = (...keys) => keys.map((k) => process.env[k]); first("A", "B")', "A B"],
  ["a.js", 'function need(keys) { for (const k of keys) process.env[k] }\nconst L = ["A", "B"]; need(L)', "A B"],
  ["a.js", 'const get = (k) => process.env[k]; get(["X"]); get("A", "Y")', "A"],
  ["a.go", 'package a\nfunc f(ks ...string) { for _, k := range ks { os.Getenv(k) } }\nvar a = f("A", "B")', "A B"],
  ["a.rb", "def first(*keys)\n  keys.find { |k| ENV[k] }\nend\nfirst('A', 'B')", "A B"],
  ["a.php", "<?php function f(...$ks) { foreach ($ks as $k) getenv($k); } f('A', 'B');", "A B"],
  ["a.rs", 'fn f(ks: &[&str]) { for k in ks { std::env::var(k); } } fn g() { f(&["A", "B"]); }', "A B"],
  [
    "A.java",
    'class A { void f(String... ks) { for (var k : ks) System.getenv(k); } void g() { f("A", "B"); } }',
    "A B",
  ],
  ["a.go", 'package a\nfunc get[T any](k string) T { os.Getenv(k) }\nvar a = get[int]("A")', "A"],
  ["a.rs", 'use std::env::var; fn f() { var("A"); println!("{}", std::env::var("B").unwrap()); }', "A B"],
  ["a.php", "<?php $_SERVER['A']; $_SERVER['HTTP_HOST']; Env::get('B'); $app->env('X');", "A B"],
  ["a.blade.php", "<p>{{ env('A') }}</p>{{-- env('X') --}}", "A"],
  ["a.html.erb", "<a href=\"#\"><%= ENV['A'] %><%# ENV['X'] %><%= ENV['B'] %>", "A B"],
  ["a.rb", "x = <<~T\n  #{ENV['A']}\nT\n", "A"],
  ["A.java", 'class A { static final String K = "A"; void f() { var e = System.getenv(); e.get(K); } }', "A"],
  ["a.vue", "<script>const a = import.meta.env.A</script><p>{{ import.meta.env.B }}</p>", "A B"],
  ["a.ts", "function f() { if (process.env.AB", "AB"],
  ["a.ts", 'f(process.env["AB', "AB"],
  ["a.py", 'x = os.getenv("AB', "AB"],
  ["a.py", 'x = os.getenv("AB)\ny = "z"\n', "AB"],
  ["a.go", 'package a\nfunc f() { os.Getenv("AB\n}', "AB"],
  ["a.rb", "ENV['AB]\nputs 'x'\n", "AB"],
  ["a.php", "<?php env('AB", "AB"],
  ["a.rs", 'fn f() { env::var("AB\n}', "AB"],
  ["a.js", "const a = b, b = a; process.env[a]; a.X", ""],
])("%s: %s", (name, text, keys) => {
  const reads = readsIn(name, text);
  expect(reads.map(({ key }) => key).join(" ")).toBe(keys);
  expect(reads.map(({ start, end }) => text.slice(start, end)).join(" ")).toBe(keys);
});

test.each([
  ["process.env.A", "environment"],
  ['process.env["A"]', "indirect-environment"],
  ["const { A } = process.env", "indirect-environment"],
  ["const { A } = import.meta.env", "import.meta.env"],
])("%s goes by %s", (text, via) => {
  expect(readsIn("a.ts", text)).toMatchObject([{ via }]);
});

const TESTED = { kind: "truthiness", isZeroFalse: false };
const UNESCAPED = { kind: "unescapes" };

test.each([
  ["a.js", "if (process.env.A) f()", TESTED],
  ["a.js", "f(!!process.env.A)", TESTED],
  ["a.js", "if (b || process.env.A) f()", TESTED],
  ["a.js", "const a = process.env.A; if (a) f()", TESTED],
  ["a.js", "const a = process.env.A; if (a) f(a)", undefined],
  ["a.js", "export const a = process.env.A; if (a) f()", undefined],
  ["a.js", "f(process.env.A || b)", undefined],
  ["a.js", 'if (process.env.A === "true") f()', undefined],
  ["a.js", "if (!process.env.A) throw new Error()", undefined],
  ["a.js", `if (!process.env.A) { ${"log(1); ".repeat(60)} process.exit(1) }`, undefined],
  ["a.js", "if (process.env.A) { /* do not exit */ log(1) }", TESTED],
  ["a.py", 'D = bool(os.getenv("A", False))', TESTED],
  ["a.py", 'D = os.getenv("A")\nif D: f()', undefined],
  ["a.py", 'if env.bool("A"): f()', undefined],
  ["a.rb", "f if ENV['A']", TESTED],
  ["a.rb", "f unless ENV['A'].present?", TESTED],
  ["a.php", "<?php if (getenv('A')) f();", { kind: "truthiness", isZeroFalse: true }],
  ["a.php", "<?php if (env('A')) f();", undefined],
  ["a.go", 'package a\nvar a = os.Getenv("A") != ""', TESTED],
  ["a.js", String.raw`process.env.A.replace(/\\n/g, "\n")`, UNESCAPED],
  ["a.js", String.raw`const { A } = process.env; (A ?? "").split("\\n").join("\n")`, UNESCAPED],
  ["a.js", String.raw`process.env.A.replace(/\n/g, "")`, undefined],
  ["a.py", String.raw`env("A").replace(r"\n", "\n")`, UNESCAPED],
  ["a.rb", String.raw`ENV["A"].gsub('\n', "\n")`, UNESCAPED],
  ["a.php", String.raw`<?php str_replace('\n', "\n", env('A'));`, UNESCAPED],
])("in %s, the treatment in %s", (name, text, treatment) => {
  expect(readsIn(name, text).map((read) => read.treatment)).toEqual([treatment]);
});

const PREFIXED = "const get = (k) => process.env[`APP_${k}`];";

test.each([
  ["const { A = 1 } = process.env", "B", "const { B: A = 1 } = process.env"],
  ["const { A: a } = process.env", "B", "const { B: a } = process.env"],
  ["process.env.A", "B-C", undefined],
  [`${PREFIXED} get("AA")`, "APP_B", `${PREFIXED} get("B")`],
  [`${PREFIXED} get("AA")`, "B", undefined],
])("renames the key of %s to %s", (text, newKey, after) => {
  const edits = editsToRename(readsIn("a.js", text)[0], newKey);
  expect(edits && applyEdits(text, edits)).toBe(after);
});

test.each([
  [
    "through two calls and an import",
    {
      "env.ts":
        "function raw(n) { return (w ? window.env : process.env)[n] }\nexport const must = (n) => raw(n) ?? die(n)",
      "a.ts": 'import { must } from "./env"; must("THE_KEY");',
      "b.ts": 'const log = (m) => console.log(m); log("THE_KEY"); cache.get("THE_KEY")',
    },
    ["a.ts"],
  ],
  [
    "through NestJS's ConfigService",
    {
      "config.ts": `import { ConfigService } from "@nestjs/config";
        export class Settings {
          constructor(private configService: ConfigService) {}
          text(key: string) { return this.configService.get<string>(key); }
          number(key: string) { return Number(this.text(key)); }
        }`,
      "a.ts": 'import { Settings } from "./config"; (settings: Settings) => settings.number("THE_KEY");',
      "b.ts": 'const text = (key) => cache.get(key); text("THE_KEY");',
    },
    ["a.ts"],
  ],
  [
    "with a prefix",
    {
      "env.js": 'export const get = (n) => process.env["THE_" + n]',
      "a.js": 'import { get } from "./env"; get("KEY")',
    },
    ["a.js"],
  ],
  [
    "as a method of a service that holds the parsed environment",
    {
      "s.ts":
        "export class Settings { constructor() { this.all = cleanEnv(process.env, {}) } get(k) { return this.all[k] } }",
      "a.ts": 'class A { constructor(private own: Settings) {} f() { this.own.get("THE_KEY") } }',
      "b.ts": 'class B { f() { this.cache.get("THE_KEY") } }',
    },
    ["a.ts"],
  ],
  [
    "in Python",
    { "a.py": 'class C:\n def get(self, a, name): return os.getenv(name)\n def f(self): self.get(1, name="THE_KEY")' },
    ["a.py"],
  ],
  [
    "in a Go package",
    {
      "e.go": "package a\nfunc get(k string) string { return os.Getenv(k) }",
      "a.go": 'package a\nvar a = get("THE_KEY")',
    },
    ["a.go"],
  ],
  [
    "in Ruby",
    {
      "secrets.rb": "module Secrets\n def self.fetch(k) = ENV[k.to_s]\nend",
      "a.rb": "Secrets.fetch(:THE_KEY)",
      "b.rb": "h.fetch(:THE_KEY)",
    },
    ["a.rb"],
  ],
  [
    "that joins its arguments",
    { "e.rb": 'def secret(*parts)\n ENV[parts.join("_")]\nend\nsecret(:THE, :KEY) # THE_KEY' },
    ["e.rb"],
  ],
  [
    "in PHP",
    { "e.php": "<?php function need($k) { return getenv($k); }", "a.php": "<?php need('THE_KEY');" },
    ["a.php"],
  ],
  [
    "in Java",
    {
      "Vars.java": "class Vars { static String get(String k) { return System.getenv(k); } }",
      "A.java": 'class A { String a = Vars.get("THE_KEY"); }',
    },
    ["A.java"],
  ],
  [
    "or a constant of another file",
    {
      "k.ts": 'export const NAME = "THE_KEY";',
      "l.ts": 'export const NAME = "THE_KEY";',
      "a.ts": 'import { NAME } from "./k"; process.env[NAME]',
    },
    ["k.ts"],
  ],
  ["but not in a circle", { "a.js": 'const a = (k) => b(k), b = (k) => a(k); a("THE_KEY"); f(process.env)' }, []],
])("finds a helper %s", (_name, files, paths) => {
  const found = codeOf(files).readsOf("THE_KEY", () => true);
  expect([...found.keys()]).toEqual(paths.map((path) => `${ROOT}/${path}`));
});

test("finds keys that are not in upper case", () => {
  const code = codeOf({
    "a.js": "process.env.http_proxy",
    "b.js": "const { http_proxy } = process.env; export const get = (k) => process.env[k]",
    "c.js": 'import { get } from "./b"; get("http_proxy")',
  });
  expect(code.readsOf("http_proxy", () => true).size).toBe(3);
});

test.each([
  ["a.js", "process.env[`APP_${a.b}_URL`]", ["computed APP_ _URL"]],
  ["a.js", "function get(k) { return process.env[k] }", ["parameter  "]],
  ["a.py", "def get(k): return os.getenv(k.upper())", ["computed  "]],
  ["a.js", "parse(process.env)", ["whole  "]],
  ["a.js", "const { A, ...rest } = process.env", ["whole  "]],
  ["a.js", "const e = process.env; e.A; const { B } = e; process.env[k] = 1", []],
  ["a.py", "for k, v in os.environ.items(): pass", ["whole  "]],
  ["a.py", "import os\nfrom os import environ\nenviron.get('A')", []],
  ["a.go", 'package a\nvar a = os.Getenv(fmt.Sprintf("APP_%s", b))', ["computed APP_ "]],
])("in %s, the computed reads of %s", (name, text, expected) => {
  const found = codeOf({ [name]: text }).computedReadsIn(`${ROOT}/${name}`);
  expect(found.map(({ kind, prefix, suffix }) => `${kind} ${prefix} ${suffix}`)).toEqual(expected);
});

test("the schemas stay the same until a file that they rest on changes", () => {
  const settings = "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    port: int\n";
  const files = { "s.py": settings, "a.py": "a = 1" };
  const project = projectOf(files);
  const code = project.codeOf(`${ROOT}/.env`);
  const { schemas } = code;
  expect(code.readsOf("Port", () => true).get(`${ROOT}/s.py`)).toMatchObject([{ via: "declaration" }]);
  files["a.py"] = "a = 2";
  project.changedText(`${ROOT}/a.py`);
  expect(code.schemas).toBe(schemas);
  project.changedOnDisk([`${ROOT}/a.py`]);
  expect(code.schemas).toBe(schemas);
  files["s.py"] = settings.replace("port:", "size:");
  project.changedText(`${ROOT}/s.py`);
  expect(code.declarations.map(({ key }) => key)).toEqual(["SIZE"]);
});

test("a helper that also looks its argument up in a table keeps the name", () => {
  const text = `const defaults = { THE_KEY: 1 }; const get = (key) => process.env[key] ?? defaults[key]; get("THE_KEY");`;
  const reads = codeOf({ "a.js": text }).readsIn(`${ROOT}/a.js`);
  expect(reads.map((read) => [read.key, editsToRename(read, "NEW")])).toEqual([["THE_KEY", undefined]]);
});

test("a file that spells only a piece of the key is searched, if a helper adds the rest", () => {
  const code = codeOf({
    "get.js": "export const get = (name) => process.env[`${name.toUpperCase()}_URL`];",
    "a.js": 'import { get } from "./get"; get("cache");',
  });
  expect([...code.readsOf("CACHE_URL", () => true).keys()]).toEqual([`${ROOT}/a.js`]);
});

test("a method that is written in another file of a Go package is a helper", () => {
  const code = codeOf({
    "a.go": 'package a\ntype T struct{}\nfunc f(t *T) { t.Read("THE_KEY") }',
    "b.go": 'package a\nimport system "os"\nfunc (t *T) Read(key string) string { return system.Getenv(key) }',
  });
  expect([...code.readsOf("THE_KEY", () => true).keys()]).toEqual([`${ROOT}/a.go`]);
});

testInvariants();
