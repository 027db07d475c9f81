import { expect, test } from "vitest";
import { parseYaml } from "../../server/src/workspace/formats";

test.each([
  ["a: &x {b: 1}\nc: {<<: *x, d: no}", { a: { b: 1 }, c: { b: 1, d: "no" } }],
  ["a: !override [b]\nc: !reset {}\nd: !custom e", { a: ["b"], c: {}, d: "e" }],
  ["a: !reset\nb: 1", { a: null, b: 1 }],
  ["a: 1\na: 2", { a: 2 }],
  ["a: 2024-01-01\n---\nb: 1", { a: "2024-01-01" }],
  ["a:\n  b: [\n    c\n  ]", { a: { b: ["c"] } }],
  ["a: [", {}],
])("the YAML %j is %j", (text, expected) => expect(parseYaml(text)).toEqual(expected));
