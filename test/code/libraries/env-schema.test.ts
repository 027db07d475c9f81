import { expect, test } from "vitest";
import { editsToRename } from "../../../server/src/references/key-reference";
import { applyEdits } from "../../../server/src/syntax/edits";
import { testInvariants } from "../../support/invariants";
import { codeOf, npm } from "../../support/project";
import { claims, declared } from "./javascript-claims";

const MANIFEST = { "package.json": npm("env-schema", "@fastify/env") };
const CALL = 'import envSchema from "env-schema";\nimport { Type } from "@sinclair/typebox";\nenvSchema';
const PLUGIN = 'import plugin from "@fastify/env";\n';
const WRITTEN = '{ required: ["PORT"], properties: { PORT: { type: "number" } } }';

test.each([
  [`${CALL}({ schema: ${WRITTEN} })`, "PORT required stops filled"],
  [`${PLUGIN}const schema = ${WRITTEN}; app.register(plugin, { schema })`, "PORT required stops filled"],
  [`${PLUGIN}export const autoConfig = { schema: ${WRITTEN}, data: process.env }`, "PORT required stops filled"],
  [`${PLUGIN}app.get("/", { schema: { body: ${WRITTEN} } })`, ""],
  [`${CALL}({ schema: ${WRITTEN}, data: other })`, "PORT"],
  [`${CALL}({ schema: ${WRITTEN}, data: other, env: false })`, ""],
  [`${CALL}({ schema: ${WRITTEN}, ajv })`, "PORT"],
  [
    `${CALL}({ schema: Type.Object({ A: Type.Enum({ a: "a" }), B: Type.Union([Type.Literal("x"), Type.Number()]) }) })`,
    "A required stops filled; B",
  ],
  [
    `${CALL}({ schema: { properties: { A: { type: "string" }, B: { type: "string", enum: ["a"] } } } })`,
    "A; B stops filled",
  ],
  [`${CALL}({ schema: { required: ["A"], properties: { A: { type: "boolean", default: true } } } })`, "A stops filled"],
  [`${CALL}({ schema: { properties: { A: { type: ["number", "string"] } } } })`, "A"],
  [
    `${CALL}({ schema: Type.Object({ A: Type.String({ minLength: 2 }), B: Type.Optional(Type.Integer()), C: Type.Number({ default: 1 }) }) })`,
    "A required stops filled; B stops filled; C stops filled",
  ],
])("%s", (source, expected) => expect(claims(source, MANIFEST)).toBe(expected));

test.each([
  ["", true],
  ["1.5", true],
  ["81", true],
  ["1e1", false],
  ["Infinity", false],
])("an integer of at most 80 refuses %j: %s", (value, isRefused) => {
  const [{ judge }] = declared(
    `${CALL}({ schema: { properties: { N: { type: "integer", maximum: 80 } } } })`,
    MANIFEST,
  );
  expect(judge(value) !== undefined).toBe(isRefused);
});

test("a rename reaches the list of required keys, the server's property and its type", () => {
  const marked = `${PLUGIN}declare module "fastify" { export interface FastifyInstance { config: { ‸: number } } }
      app.register(plugin, { schema: { required: ["‸"], properties: { ‸: { type: "number" } } } });
      function routes(server) { const { config } = server; return [server.config.‸, config.‸, server.getEnvs().‸]; }
      function other(config) { return config.OLD; }`;
  const source = marked.replaceAll("‸", "OLD");
  const reads = codeOf({ ...MANIFEST, "env.ts": source }).readsOf("OLD", () => true);
  const edits = [...reads.values()].flat().flatMap((read) => editsToRename(read, "NEW")!);
  expect(
    applyEdits(
      source,
      edits.toSorted((a, b) => a.start - b.start),
    ),
  ).toBe(marked.replaceAll("‸", "NEW"));
});

testInvariants();
