import { expect, test } from "vitest";
import { keysOf, refusedOf } from "../../support/declarations";

const OLD = 'import { Type } from "@sinclair/typebox";\nimport { Value } from "@sinclair/typebox/value";';
const NEW = 'import Type from "typebox";\nimport Value from "typebox/value";';
const PARSE = "export const env = Value.Parse(schema, process.env);";
const project = (fields: string, use = PARSE, imports = OLD) => ({
  "env.ts": `${imports}\nconst schema = Type.Object({ ${fields} });\n${use}\n`,
});

// @sinclair/typebox 0.34.52 and typebox 1.4.7 both take the first values once they are converted, and refuse the others.
test.each([
  ["Type.Number()", ["1.5", " 3 ", "0x1", "true"], ["12abc", "Infinity"]],
  ["Type.Integer({ minimum: 1 })", ["1.5", "1e3"], ["0", "-2", "abc"]],
  ["Type.Boolean()", ["TRUE", "0"], ["yes", ""]],
  ["Type.String({ minLength: 1 })", ["a"], [""]],
  ['Type.Union([Type.Literal("a"), Type.Literal("b")])', ["a"], ["c"]],
])("%s judges values", (field, good, bad) => {
  expect(refusedOf(project(`A: ${field}`), "A", [...good, ...bad])).toEqual(bad);
});

const FIELDS = "A: Type.String(), B: Type.Optional(Type.String()), C: Type.Number({ default: 1 })";

test.each([
  [PARSE, OLD, "A! B C"],
  ["export const env = Value.Decode(schema, { ...process.env });", NEW, "A! B C"],
  ["const env = Value.Convert(schema, process.env);\nif (!Value.Check(schema, env)) throw new Error();", OLD, "A! B C"],
  ["const isValid = Value.Check(schema, process.env);", OLD, "A B C"],
  ["Value.Parse(schema, request.body);\nprocess.env.A;", OLD, ""],
])("the keys of %j", (use, imports, keys) => {
  expect(keysOf(project(FIELDS, use, imports))).toBe(keys);
});
