import { expect, test } from "vitest";
import { parseJson, parseJsonc } from "../../server/src/formats/json";
import { nodeAt, scalarsIn } from "../../server/src/formats/nodes";
import { parseToml } from "../../server/src/formats/toml";
import { parseYaml } from "../../server/src/formats/yaml";

test.each([
  ["a: &x {b: 1}\nc: {<<: *x, d: no}", { a: { b: 1 }, c: { b: 1, d: "no" } }],
  ["- &x {b: 1}", {}],
  ["x: &x {b: 1}\ny: &y {b: 2, c: 2}\nz: {c: 3, <<: [*x, *y]}", { x: { b: 1 }, y: { b: 2, c: 2 }, z: { b: 1, c: 3 } }],
  ["a: !override [b]\nc: !reset {}\nd: !custom e", { a: ["b"], c: {}, d: "e" }],
  ["a: !reset\nb: 1", { a: null, b: 1 }],
  ["a: 1\na: 2", { a: 2 }],
  ["a: 2024-01-01\n---\nb: 1", { a: "2024-01-01" }],
  ["a:\n  b: [\n    c\n  ]", { a: { b: ["c"] } }],
  ["a:\n  b: [\n  c,\nd\n]\n  e: 1", { a: { b: ["c", "d"], e: 1 } }],
  ['a:\n  b: "c\nd"#e\n  f: g\n    h\n  i: 1', { a: { b: "c d", f: "g h", i: 1 } }],
  ["# nothing", {}],
])("the YAML %j is %j", (text, expected) => {
  const { data, problem } = parseYaml(text);
  expect([data, problem]).toEqual([expected, undefined]);
});

test.each([
  ['a.b = 1\na."c.d" = [true, 2024-01-01]', { a: { b: 1, "c.d": [true, "2024-01-01"] } }],
  ["[a.b]\nc = 1\n[d]\n[a]\ne = { f.g = 2 }", { a: { b: { c: 1 }, e: { f: { g: 2 } } }, d: {} }],
  ["[[a]]\nb = 1\n[a.c]\nd = 2\n[[a]]\n[[a.e]]\nf = 3", { a: [{ b: 1, c: { d: 2 } }, { e: [{ f: 3 }] }] }],
  ["a = {\n  b = 1,\n}", { a: { b: 1 } }],
  ["# nothing", {}],
])("the TOML %j is %j", (text, expected) => {
  const { data, problem } = parseToml(text);
  expect([data, problem]).toEqual([expected, undefined]);
});

test("every YAML document is kept, with its tags", () => {
  const { documents } = parseYaml("a: 1\n---\na: !override [2]\n");
  expect(documents.map((each) => nodeAt(each, "a").tag)).toEqual([undefined, "!override"]);
});

test.each([
  [parseYaml, "x: &x\r\n  b: 'c'\r\na:\r\n  <<: *x\r\n", "'c'"],
  [parseJson, '{"a": {"b": "c"}}', '"c"'],
  [parseJsonc, '// note\n{"a": {"b": 10,},}', "10"],
  [parseToml, "[a]\r\nb = 'e'\r\n[c]\r\n[a.d]\r\n", "'e'"],
  [parseToml, "a = { b = 1_0 }", "1_0"],
])("a value knows where it is written (%#)", (parse, text, written) => {
  const { start, end } = nodeAt(parse(text).documents[0], "a", "b");
  expect([start, end]).toEqual([text.indexOf(written), text.indexOf(written) + written.length]);
});

test.each([
  [parseYaml, "a: 1\nb: c: d\n", { reason: "it is not valid YAML", line: 2 }],
  [parseYaml, "a: [", { reason: "it is not valid YAML", line: 1 }],
  [parseYaml, "a: 1\n---\nb: *gone", { reason: "a YAML alias has no anchor before it", line: 3 }],
  [parseYaml, "a: &a [*a]", { reason: "a YAML alias has no anchor before it", line: 1 }],
  [parseJson, '{\n"a": 1,\n}', { reason: "it is not valid JSON", line: 3 }],
  [parseJsonc, '{\n"a" 1}', { reason: "it is not valid JSON", line: 2 }],
  [parseToml, "a = 1\nb = ", { reason: "it is not valid TOML", line: 2 }],
  [parseToml, "a = [1]\n[a.b]", { reason: "it is not valid TOML", line: 2 }],
  [parseToml, `a = ${"[".repeat(50_000)}${"]".repeat(50_000)}`, { reason: "it is nested too deeply" }],
])("a broken file has a problem and no data (%#)", (parse, text, problem) => {
  expect(parse(text)).toMatchObject({ problem });
  expect(parse(text).data).toEqual({});
});

test.each([parseYaml, parseJsonc])("endless nesting is a problem, not a crash (%#)", (parse) => {
  expect(parse("[".repeat(50_000)).problem).toBeDefined();
});

test("aliases of aliases do not multiply", () => {
  const lines = Array.from({ length: 60 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);
  expect(scalarsIn(parseYaml(["a0: &a0 x", ...lines].join("\n")).documents)).toHaveLength(1);
});
