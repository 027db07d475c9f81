import { describe, expect, test } from "vitest";
import { factsOf } from "../../server/src/code/source-facts";
import { callsIn, fileOf, probed, show } from "./facts";

const inGo = (imports: string, body: string) => `package main\nimport (${imports})\nfunc main() {\n${body}\n}\n`;

test.each([
  ["a.py", `from dotenv import load_dotenv as l\nl("a", override=True)`, "dotenv.load_dotenv('a', override: true)"],
  [
    "a.py",
    `try:\n  import dotenv\nexcept E:\n  dotenv = None\ndotenv.load_dotenv(**{"a": 1})`,
    "dotenv.load_dotenv(a: 1)",
  ],
  ["a.py", `import environ\nenv = environ.Env()\nenv.read_env()`, "environ.Env().read_env()"],
  ["a.py", `from dotenv import load_dotenv\ndef f(load_dotenv): load_dotenv()`, "local:load_dotenv()"],
  [
    "a.go",
    inGo(`"github.com/joho/godotenv"`, `if e := godotenv.Load("a", b...); e != nil {}`),
    "github.com/joho/godotenv.Load('a', ?)",
  ],
  ["a.go", inGo(`"x/viper/v2"`, `v := viper.New()\nv.SetConfigFile(".env")`), "x/viper/v2.New().SetConfigFile('.env')"],
  ["a.go", inGo(`d "x/y"`, `d.Load(&d.Options{Path: "a"})`), "x/y.Load({Path: 'a'})"],
  ["a.rb", `Dotenv.load "a", overwrite: true`, "Dotenv.load('a', overwrite: true)"],
  ["a.rb", `Dotenv::Rails.load unless a`, "Dotenv.Rails.load()"],
  [
    "a.php",
    `<?php use Dotenv\\Dotenv; Dotenv::createImmutable(__DIR__, names: 'a');`,
    "Dotenv.Dotenv.createImmutable('/app/src', names: 'a')",
  ],
  ["a.php", `<?php $d = Dotenv\\Dotenv::createImmutable('a'); $d->load();`, "Dotenv.Dotenv.createImmutable().load()"],
  ["a.php", `<?php use A\\{B as C}; (new C())->d(); `, "A.B().d()"],
  ["a.php", `<?php use X\\A; \\A\\B::c();`, "A.B.c()"],
  ["a.rs", `fn main() { dotenvy::from_filename("a")?; }`, "dotenvy.from_filename('a')"],
  ["a.rs", `use dotenvy::{self, dotenv as d}; fn main() { d().ok(); }`, "dotenvy.dotenv().ok()"],
  ["a.rs", `use std::env; fn f() { println!("{}", env::var("A")); }`, "std.env.var('A')"],
  [
    "A.java",
    `import a.Dotenv; class A { static final String F = "a"; void f() { Dotenv.configure().filename(F + 1); } }`,
    "a.Dotenv.configure().filename('a1')",
  ],
])("callee in %s: %s", (name, text, call) => expect(callsIn(name, text).at(-1)).toBe(call));

test.each([
  [
    "a.py",
    `probe(f".env.{m}{{", r"a\\n" "b", "%s.x" % "a", "{}.y".format(b), a or None)`,
    "'.env.*{', 'a\\nb', 'a.x', '*.y', ? | nothing",
  ],
  [
    "a.py",
    `from pathlib import Path\nB = Path(__file__).resolve().parent.parent\nprobe(B / ".env", str(B.parents[0]))`,
    "'/app/.env', '/'",
  ],
  [
    "a.py",
    `from pathlib import Path\nprobe(Path.cwd() / "a", Path("..") / "a", base / ".env")`,
    "'a', '../a', '*/.env'",
  ],
  [
    "a.py",
    `import os.path\nprobe(os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", ".env"))`,
    "'/app/.env'",
  ],
  ["a.py", `import environ\nR = environ.Path(__file__) - 2\nprobe(R(".env"), R.path("a"))`, "'/app/.env', '/app/a'"],
  ["a.py", `p = "a"\np = p + "b"\nif c:\n  p = "d"\nprobe(p)`, "'ab' | 'd'"],
  ["a.py", `p = "a"\nclass A:\n  p = "b"\n  def f(self): probe(p)`, "'a'"],
  ["a.py", `p = "a"\nfor p in q: probe(p)`, "?"],
  [
    "a.go",
    inGo(
      `"fmt"; "os"; "path/filepath"`,
      `d, _ := os.Getwd()\nprobe(filepath.Join(d, "..", fmt.Sprintf(".env.%s", m)))`,
    ),
    "'../.env.*'",
  ],
  ["a.go", inGo("", "const a, b = `x`, 2\nl := []string{a}\nprobe(l, b)"), "['x'], 2"],
  [
    "a.rb",
    `A = File.expand_path("../.env", __dir__)\nprobe(A, ".env.#{m}", %w[a b], :c, '')`,
    "'/app/.env', '.env.*', ['a', 'b'], 'c', ''",
  ],
  [
    "a.rb",
    `probe(File.join(File.dirname(__FILE__), "a"), Rails.root.join(".env"), l.join(","))`,
    "'/app/src/a', '*/.env', ?",
  ],
  [
    "a.php",
    `<?php $a = 'x'; probe(dirname(__DIR__) . '/.env', "{$a}.$b", $c ?: ['k' => 1], dirname(__FILE__, 2));`,
    "'/app/.env', 'x.*', ? | {k: 1}, '/app'",
  ],
  [
    "a.rs",
    `use std::path::Path; const A: &str = "a"; fn f() { let p = Path::new(".."); let p = p.join(A); probe(&p, format!("{}.{m}", A)); }`,
    "'../a', 'a.*'",
  ],
])("value in %s: %s", (name, text, value) => expect(probed(name, text)).toBe(value));

test.each([
  ["a.py", `import a.b\nfrom .c import d\nfrom e import *`, ["a.b", "a", ".c", "e"]],
  ["a.go", inGo(`_ "a/autoload"; "b"`, ""), ["a/autoload", "b"]],
  ["a.rb", `require "dotenv/load"`, ["dotenv/load"]],
  ["a.php", `<?php use Dotenv\\Dotenv;`, ["Dotenv\\Dotenv"]],
  ["a.rs", `extern crate a; use b::{c, d::*};`, ["a", "b"]],
])("imports of %s", (name, text, imports) => expect(fileOf(name, text).imports).toEqual(imports));

test("options in Python", () => {
  const text = `class S(B):\n  a = Dict(env_file="a")\n  b = {"env_file": ("b", "c")}\n  class Config:\n    env_file = "d"\nenv_file = "e"`;
  expect(factsOf(fileOf("a.py", text)).options("env_file").map(show)).toEqual(["'a'", "['b', 'c']", "'d'"]);
});

describe("a field has its type, decorators and doc", () => {
  test.each([
    ["a.ts", `class A {\n  /** Doc. */\n  @D() port: number = 1 }`, "number", ["D()"]],
    ["a.py", `class A:\n  # Doc.\n  port: int = 1`, "int", []],
    ["a.py", `class A:\n  port: List[int]\n  """Doc."""`, "List[int]", []],
    ["a.go", 'package a\ntype A struct {\n  // Doc.\n  Port int `env:"P"`\n}', "int", ['`env:"P"`']],
    ["a.php", `<?php class A {\n  /** Doc. */\n  #[D(1)] public int $port; }`, "int", ["D(1)"]],
    ["a.rs", `struct A {\n  /// Doc.\n  #[arg(long, env = "P")]\n  port: u16 }`, "u16", ['arg(long, env = "P")']],
    ["A.java", `class A {\n  /** Doc. */\n  @V("p") int port; }`, "int", ['@V("p")']],
  ])("%s", (name, text, type, decorators) => {
    const [member] = fileOf(name, text).outline.all("class")[0].members;
    const written = ({ start, end }) => text.slice(start, end);
    expect([written(member.type), (member.decorators ?? []).map(written), member.doc]).toEqual([
      type,
      decorators,
      "Doc.",
    ]);
  });
});
