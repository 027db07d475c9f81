import { describe, expect, test } from "vitest";
import { callsOf } from "../../server/src/code/semantics";
import { choicesOf, possibleValues } from "../../server/src/code/semantics/choices";
import { dottedName } from "../../server/src/code/semantics/names";
import { codeOf, ROOT } from "../support/project";
import { probed, show } from "./facts";

/** The argument of `probe(...)` in the first file, with imports followed. */
function valueIn(files: Record<string, string>) {
  const { program } = codeOf(files);
  const file = program.fileAt(`${ROOT}/${Object.keys(files)[0]}`);
  return program.valueOf({ file, node: callsOf(file, (callee) => callee === "probe")[0].positional[0] });
}

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

test.each([
  ["a.js", "const f = (a, b = 2) => [a, b]; probe(f(1), f(1, 3))", "[1, 2], [1, 3]"],
  ["a.js", "const f = (...all) => all; probe(f(1, 2))", "[1, 2]"],
  ["a.js", "const f = (a, b) => b; probe(f(...unknown, 1))", "?"],
  ["a.js", 'const adding = (a) => (b) => a + b; probe(adding("x")("y"))', "'xy'"],
  ["a.js", 'const f = (a) => a + "x"; probe(f(f("")))', "'xx'"],
  ["a.js", "function f(a) { if (a) return 1; return 2 } probe(f(true), f(false), f(b))", "1, 2, 1 | 2"],
  ["a.js", "function f() { try { return 1 } catch { log() } } probe(f())", "1 | nothing"],
  ["a.js", "const f = (a) => f(a); probe(f(1))", "?"],
  ["a.js", "let n = 0; for (const a of b) n++; probe(n)", "0 | ?"],
  ["a.js", "const o = { a: 1 }; delete o[key]; probe(o.a)", "1 | ?"],
  ["a.js", "probe({ a: 1, ...rest }.a, { ...rest, a: 1 }.a)", "1 | ?, 1"],
  ["a.js", 'for (const a of ["x", "y"]) probe(a.toUpperCase())', "'X' | 'Y'"],
  ["a.js", 'probe(" a ".trim().length === 1, ["a"].includes("b"), [].includes("b"), "1" == 1)', "true, false, ?, ?"],
  ["a.py", 'def f(a, b="x"): return a + b\nprobe(f("y"), f(b="y", a="z"))', "'yx', 'zy'"],
  ["a.py", 'class A:\n  P = "x"\n  def f(self): probe(self.P)', "'x'"],
  ["a.py", 'class A:\n  P = "x"\n  def g(self): self.P = q\n  def f(self): probe(self.P)', "?"],
  ["a.go", 'package a\nfunc f() (string, error) { return "x", nil }\nfunc g() { a, _ := f(); probe(a) }', "'x'"],
  ["a.rs", 'fn f(a: &str) -> String { format!("{a}_{}", "y") } fn g() { probe(f("x")); }', "'x_y'"],
])("in %s, %s", (name, text, expected) => expect(probed(name, text)).toBe(expected));

test("a function of another file is worked out with its own constants", () => {
  const files = {
    "a.ts": 'import { named } from "./b"; probe(named("x"))',
    "b.ts": 'const PREFIX = "p_"; export const named = (name) => PREFIX + name;',
  };
  expect(show(valueIn(files))).toBe("'p_x'");
});

describe("what a type or a caller suggests is only a guess", () => {
  test.each([
    ["a.ts", "class A {} function f(a: Readonly<A> | undefined) { probe(a) }", "local:A()"],
    ["a.ts", "function f(a) { probe(a) } f(process.env)", "process.env"],
    ["a.py", "class A: pass\ndef f(a: Optional[A]): probe(a)", "local:A()"],
    ["a.go", "package a\ntype A struct{}\ntype B struct{ a *A }\nfunc f(b B) { probe(b.a) }", "local:A()"],
  ])("%s: %s", (name, text, guess) => {
    const value = valueIn({ [name]: text });
    expect(show(value)).toBe("?");
    expect(possibleValues(value).map(dottedName)).toContain(guess);
  });
});

describe("what cannot be followed to its end is unknown, with a reason", () => {
  test.each([
    ["a long chain", `const a0 = 1;\n${lines(500, (at) => `const a${at + 1} = a${at};`)}\nprobe(a500)`, "too complex"],
    ["a circle", "let a, b; function f() { a = b } function g() { b = a } probe(a)", "circular"],
    ["an operation with no model", "probe(1 << 2)", "computed at run time"],
  ])("%s", (_name, text, reason) => {
    const [value] = choicesOf(valueIn({ "a.js": text }));
    expect(value).toMatchObject({ kind: "unknown", reason, at: { file: { path: `${ROOT}/a.js` } } });
  });

  test.each([
    ["a text that doubles under conditions", `let a = "x";\n${lines(30, (at) => `if (c${at}) a += "${at}";`)}`],
    [
      "functions that call each other twice",
      `const f0 = () => b;\n${lines(40, (at) => `const f${at + 1} = () => c ? f${at}() : f${at}();`)}\nconst a = f40();`,
    ],
    ["an object that spreads itself", "function f() { return { ...a, ...a } } const a = f().x;"],
  ])("%s", (_name, text) => expect(show(valueIn({ "a.js": `${text}\nprobe(a)` }))).toMatch(/[?*]/));
});

test.each([
  "let a; function f() { a = a || { ...a, ...process.env } } a.KEY_A",
  "let a; const f = () => { a = b ?? { ...(c && a) } }; a.KEY_B; process.env.KEY_A",
  "let a; const f = () => { a = b || [...a, a] }; process.env[a[i]]; process.env.KEY_A",
])("the reads beside a value that contains itself are found: %s", (text) => {
  const reads = codeOf({ "a.js": text }).readsIn(`${ROOT}/a.js`);
  expect(reads.map(({ key }) => key)).toEqual(["KEY_A"]);
});

test("a schema is found beside calls that each pass on many choices", () => {
  const choosing = `function pick(a) { ${lines(60, (at) => `if (c${at}) return make${at}(a, a);`)} }`;
  const text = `import { z } from "zod"; ${choosing}
    log(pick(pick(pick(pick(pick(x)))))); z.object({ PORT: z.url() }).parse(process.env);`;
  expect(codeOf({ "a.ts": text }).declarations.map(({ key }) => key)).toEqual(["PORT"]);
});

test("a schema that contains itself is cut off, and its own keys stay", () => {
  const text = `import { z } from "zod"; const a = z.union([a, a]); z.object({ PORT: z.url(), LOOP: a }).parse(process.env);`;
  expect(codeOf({ "a.ts": text }).declarations.map(({ key, type }) => [key, type])).toEqual([
    ["PORT", "URL"],
    ["LOOP", undefined],
  ]);
});
