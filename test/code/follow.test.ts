import { describe, expect, test } from "vitest";
import { callsOf } from "../../server/src/code/semantics";
import { codeOf, ROOT } from "../support/project";

/** Where the argument of `see(...)` leads, as `path: text`. */
function followed(files: Record<string, string>) {
  const { program } = codeOf(files);
  const file = program.fileAt(`${ROOT}/${Object.keys(files).find((name) => files[name].includes("see("))}`);
  const end = program.follow({ file, node: callsOf(file, (callee) => callee === "see")[0].positional[0] });
  const name = end.file.path.slice(ROOT.length + 1);
  return `${name}: ${files[name].slice(end.node.start, end.node.end)}`;
}

const X = "export const x = 1;";
const from = (module: string) => `import { x } from "${module}"; see(x);`;
const json = JSON.stringify;

describe("JavaScript", () => {
  test.each([
    ["./b", { "b.ts": X }, "b.ts"],
    ["./b.js", { "b.ts": X }, "b.ts"],
    ["./b.server", { "b.server.ts": X }, "b.server.ts"],
    ["./b", { "b/index.js": X }, "b/index.js"],
    ["./b", { "b.ts": 'export * from "./b"; export * from "./c"; export * from "./d"', "c.ts": X, "d.ts": "" }, "c.ts"],
    ["./b", { "b.ts": 'export { default as x } from "./c"', "c.ts": "export default 1" }, "c.ts"],
    ["./b", { "b.js": "const x = 1; module.exports = { x }" }, "b.js"],
    ["./b", { "b.js": "exports.x = 1" }, "b.js"],
    ["./b", { "b.js": 'module.exports = { ...require("./c") }', "c.js": "module.exports.x = 1" }, "c.js"],
    ["%/b", { "tsconfig.json": '{/**/"compilerOptions":{"paths":{"%/*":["./s/*"],}}}', "s/b.ts": X }, "s/b.ts"],
    [
      "b",
      {
        "jsconfig.json": json({ extends: "./c/d" }),
        "c/d.json": json({ compilerOptions: { baseUrl: "../s" } }),
        "s/b.js": X,
      },
      "s/b.js",
    ],
    ["@/b", { "src/b.ts": X, "tsconfig.json": json({ extends: "./tsconfig.json" }) }, "src/b.ts"],
    ["~/b", { "app/b.ts": X }, "app/b.ts"],
    ["$lib", { "src/lib/index.ts": X }, "src/lib/index.ts"],
    ["#app/b.ts", { "package.json": json({ imports: { "#app/*": "./s/*" } }), "s/b.ts": X }, "s/b.ts"],
    ["@s/p", { "p/package.json": json({ name: "@s/p", main: "dist/i.js" }), "p/src/i.ts": X }, "p/src/i.ts"],
    [
      "p/e",
      { "p/package.json": json({ name: "p", exports: { "./e": { import: "./dist/src/f.js" } } }), "p/src/f.ts": X },
      "p/src/f.ts",
    ],
  ])("an import of %s, with %j", (module, files, path) => {
    expect(followed({ "a.ts": from(module), ...files })).toBe(`${path}: 1`);
  });
});

test.each([
  [{ "a.js": 'see(require("./b"))', "b.js": "module.exports = f(1)" }, "b.js: f(1)"],
  [{ "a.js": 'const { x: { y } } = require("./b"); see(y)', "b.js": "exports.x = Object.freeze({ y: 1 })" }, "b.js: 1"],
  [{ "a.ts": 'import * as b from "./b"; see(b["x"])', "b.ts": X }, "b.ts: 1"],
  [{ "a.ts": "class A { static x = 1 } class B extends A {} see(B.x)" }, "a.ts: 1"],
  [{ "a.ts": "class A { f = () => 1; g() { see(this.f) } }" }, "a.ts: () => 1"],
  [{ "a.ts": "class A { x = 1 } see(new A().x)" }, "a.ts: new A().x"],
  [{ "a.ts": "const o = { x: 1 }; o.x = 2; see(o.x)" }, "a.ts: o.x"],
  [{ "a.ts": "function f(x = 1) { see(x) }" }, "a.ts: x"],
  [{ "a.ts": from("./b"), "b.ts": "export function x() {}" }, "b.ts: function x() {}"],
  [{ "a.rs": "lazy_static! { pub static ref A: T = T::parse(); }\nfn f() { see(A); }" }, "a.rs: T::parse()"],
  [{ "a.ts": from("zod") }, "a.ts: x"],
  [{ "b/app/m.py": "from app.core.c import x\nsee(x)", "b/app/core/c.py": "x = 1" }, "b/app/core/c.py: 1"],
  [{ "p/q/m.py": "from .. import c\nsee(c.x)", "p/__init__.py": "from . import c", "p/c.py": "x = 1" }, "p/c.py: 1"],
  [
    { "m.py": "import p.c\nsee(p.c.x)", "src/p/c/__init__.py": "from .d import x", "src/p/c/d.py": "x = 1" },
    "src/p/c/d.py: 1",
  ],
  [{ "m.py": "from c import *\nsee(x)", "c.py": "from m import *\nfrom d import *", "d.py": "x = 1" }, "d.py: 1"],
  [{ "a.go": "package a\nfunc f() { see(X) }", "b.go": "package a\nconst (\n\tW = 0\n\tX = 1\n)" }, "b.go: 1"],
  [
    {
      "go.mod": "module e.com/m",
      "a.go": 'package a\nimport "e.com/m/c"\nfunc f() { see(c.X) }',
      "c/b.go": "package c\nvar X = 1",
    },
    "c/b.go: 1",
  ],
  [
    { "a.go": "package a\ntype T struct{}\nfunc f() { see(T.M) }", "b.go": "package a\nfunc (t *T) M() {}" },
    "b.go: func (t *T) M() {}",
  ],
  [{ "src/main.rs": "mod v;\nfn f() { see(v::X); }", "src/v.rs": "pub const X: u8 = 1;" }, "src/v.rs: 1"],
  [
    {
      "src/a/b.rs": "use crate::X;\nfn f() { see(X); }",
      "src/lib.rs": "pub use v::*;",
      "src/v/mod.rs": "pub const X: u8 = 1;",
    },
    "src/v/mod.rs: 1",
  ],
  [{ "src/a/b.rs": "fn f() { see(super::m::X); }", "src/a.rs": "pub mod m { pub const X: u8 = 1; }" }, "src/a.rs: 1"],
  [
    {
      "a.rs": "use my_lib::T;\nfn f() { see(T::g); }",
      "l/Cargo.toml": '[package]\nname = "my-lib"',
      "l/src/lib.rs": "struct T;\nimpl T { fn g() {} }",
    },
    "l/src/lib.rs: fn g() {}",
  ],
])("%j leads to %s", (files, end) => {
  expect(followed(files)).toBe(end);
});

test("a circle ends", () => {
  expect(followed({ "a.ts": `${from("./b")} export { x };`, "b.ts": 'export { x } from "./a"' })).toMatch(/: x$/);
});
