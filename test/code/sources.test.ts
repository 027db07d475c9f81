import { expect, test } from "vitest";
import { Sources } from "../../server/src/code/parse/sources";
import { nodeHost } from "../../server/src/node/host";
import { attempt, whenDone } from "../../server/src/query";
import { callsIn, probed } from "./facts";

function hostThatLoads(works: boolean) {
  const loaded = new Set();
  const load = async (grammar) => void (works && loaded.add(grammar));
  return { parser: { ...nodeHost().parser, load, has: (grammar) => loaded.has(grammar) } };
}

test.each([true, false])("a grammar is waited for until its loading ends (works: %s)", async (works) => {
  const sources = new Sources(hostThatLoads(works));
  const importsOf = (path: string) => attempt(() => sources.factsOf(path, "import a")?.imports);
  expect(importsOf("/a.zig")).toEqual({ value: undefined, isPending: false });
  expect(importsOf("/a.py")).toEqual({ value: undefined, isPending: true });
  expect(await whenDone(() => importsOf("/a.py"))).toEqual({ value: works ? ["a"] : undefined, isPending: false });
});

test("a file is kept until its text changes or others crowd it out", () => {
  const sources = new Sources(nodeHost());
  const first = sources.fileOf("/a.js", "a()");
  expect(sources.fileOf("/a.js", "a()")).toBe(first);
  const second = sources.fileOf("/a.js", "b()");
  expect(second).not.toBe(first);
  for (const name of "bcd") sources.fileOf(`/${name}.js`, " ".repeat(200_000));
  expect(sources.fileOf("/a.js", "b()")).not.toBe(second);
});

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

test.each([
  ["nesting", `x = ${"[".repeat(20_000)}${"]".repeat(20_000)}`],
  ["a long sum", `f(${"a + ".repeat(20_000)}a)`],
  ["a long chain", `a${".b()".repeat(20_000)}`],
  ["a chain of names", `${lines(5_000, (at) => `a${at + 1} = a${at}`)}\nf(a5000); a5000()`],
  ["a doubling text", `a0 = "x"\n${lines(60, (at) => `a${at + 1} = a${at} + a${at}`)}\nf(a60)`],
  ["many assignments", lines(5_000, () => `a = f(a)`)],
])("%s does not hide the rest of the file", (_, text) => {
  for (const name of ["a.js", "a.py", "a.rb"]) expect(callsIn(name, `probe(1)\n${text}`)[0]).toBe("probe(1)");
});

test.each([
  ["a.ts", `probe(1);\nimport a, { b } from "c"; export class D extends E { @F() g = \`\${h}\`; i([j, , k] = l) {} }`],
  [
    "a.py",
    `probe(1)\nfrom a import b as c\n@d\nclass E(F):\n  g: H[i] = f"{j}"\n  def k(l, *m, n=1): return o if p else {**q}`,
  ],
  [
    "a.go",
    "package a\nvar _ = probe(1)\ntype B struct { C int `d` }\nfunc (e *B) f(g ...int) { h, i := j.K{L: 1}, m[2] }",
  ],
  ["a.rb", `probe(1)\nclass A < B::C\n  def d(e = 1, *f) = g.h("#{i}", j: :k) { |l| l[1] }\nend`],
  [
    "a.php",
    `<?php probe(1);\nuse A\\{B as C}; class D { #[E] public $f = "{$g}"; function h($i) { \\J\\K::l(m: [1 => 2]); } }`,
  ],
  [
    "a.rs",
    `const A: u8 = probe(1);\nuse b::{self, c::*}; #[d(e = "f")] struct G { h: I<J> } fn k() { l!(m::n(r"o"), p); }`,
  ],
])("half-typed %s", (name, text) => {
  const typed = text.indexOf("\n", text.indexOf("probe")) + 1;
  expect(probed(name, text)).toBe("1");
  for (let end = typed; end < text.length; end++)
    expect(callsIn(name, text.slice(0, end)), text.slice(0, end)).toContain("probe(1)");
});

test.each([
  ["a()", "typescript"],
  ["a(<b />)", "tsx"],
  ["a(<b>c</b>)", "tsx"],
])("the JavaScript %j needs the grammar %s", async (text, grammar) => {
  const host = hostThatLoads(true);
  const sources = new Sources(host);
  await whenDone(() => sources.factsOf("/a.js", text));
  expect(["typescript", "tsx"].filter(host.parser.has)).toEqual([grammar]);
});

test.each([
  ['const loader = require("dotenv");\nconst start = () => loader.config();', 1],
  ['require("dotenv")\n  .config();', 1],
  ['import "dotenv/config";\nimport { config } from "dotenv";\nexport const loaded = config();', 1],
  ['const a = 1; /*\nconst b = 2;\nrequire("dotenv").config();\nconst c = 3; */', 0],
  ['const text = `\nconst b = 2;\nrequire("dotenv").config();\nconst c = 3; `', 0],
])("facts about %j take the rest of the file into account", (text, count) => {
  const facts = new Sources(nodeHost()).factsOf("/a.js", text);
  expect(facts.calls((callee) => callee === "dotenv.config")).toHaveLength(count);
});
