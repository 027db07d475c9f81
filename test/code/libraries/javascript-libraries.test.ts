import { describe, expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { applyEdits } from "../../../server/src/syntax/edits";
import { npm } from "../../support/project";
import { claims, declared } from "./javascript-claims";

const ZOD = 'import { z } from "zod";\n';

function refusedBy([{ judge }]: ReturnType<typeof declared>, values: string[]) {
  return values.filter((value) => judge(value));
}

describe("convict", () => {
  const PACKAGE = { "package.json": npm("convict") };
  const source = (format: string, more = "config.validate();") =>
    `import convict from "convict";
    const config = convict({ db: { a: { doc: "Why.", format: ${format}, default: 1, env: "KEY" } }, b: { default: 1 } });
    ${more}`;

  test.each([
    ['"port"', ["0", "80x"], ["x", "65536", "-1"]],
    ['"nat"', ["1.5"], ["-1"]],
    ['["a", "b"]', ["a"], ["c"]],
    ["[1, 2]", ["1", "1.0"], []],
    ["Number", ["x"], []],
    ['"own"', ["x"], []],
  ])("judges %s", (format, accepted, refused) => {
    expect(refusedBy(declared(source(format), PACKAGE), [...accepted, ...refused])).toEqual(refused);
  });

  test("checks nothing until it is asked to", () => {
    expect(claims(source('"port"', ""), PACKAGE)).toBe("KEY");
  });

  test("describes the key, and renames each setting that takes it", () => {
    const text = source('"port"').replace("b: { default: 1", 'b: { doc: "Why.", default: 1, env: "KEY"');
    const [declaration] = declared(text, PACKAGE);
    expect(declaration).toMatchObject({ key: "KEY", fallback: "1", documentation: "Why." });
    const edits = declaration.rename("NEW").toSorted((a, b) => a.start - b.start);
    expect(applyEdits(text, edits)).toBe(text.replaceAll("KEY", "NEW"));
  });
});

test.each(["parseEnv(process.env, schema)", "createConfig(process.env, { schema })"])("envase's %s", (call) => {
  const source = `${ZOD}import { createConfig, envvar, parseEnv } from "envase";
    const schema = { app: { mode: envvar("MODE", z.enum(["a"])) }, name: envvar("NAME", z.string().optional()) };`;
  expect(claims(source + call, { "package.json": npm("envase") })).toBe("MODE required stops filled; NAME");
});

test.each([
  ["export const load = (env: Env) => schema.parse(env);", ".dev.vars.example", "MODE stops"],
  ["app.use((c) => schema.parse(c.env));", "wrangler.toml.example", "MODE stops"],
  ["export const load = (env: Env) => schema.parse(env);", "README.md", ""],
])("a Worker's %s beside %s", (code, other, expected) => {
  expect(claims(`${ZOD}const schema = z.object({ MODE: z.enum(["a"]) });\n${code}`, { [other]: "" })).toBe(expected);
});

test.each([
  ['parseInt(process.env.PORT ?? "")', ["1", "1x", "0x10", ""], ["x", "0"]],
  ["Number(process.env.PORT)", ["1"], ["1x", "1.5"]],
  ["Number(process.env.PORT) || 80", ["x", "0"], []],
  ["parseInt(process.env.PORT, 16)", ["f"], []],
  ["Number(process.env.PORT) + 1", ["0"], []],
])("a schema that is given %s", (value, accepted, refused) => {
  const source = `${ZOD}z.object({ PORT: z.number().int().min(1) }).parse({ PORT: ${value}, A: process.env.A });`;
  expect(refusedBy(declared(source), [...accepted, ...refused])).toEqual(refused);
});

test.each([
  ["@V.IsInt() @V.Min(0) @V.Max(LIMIT)", ["0", "10"], ["-1", "11"]],
  ["@V.MinLength(3) @V.MaxLength(4)", ["abc"], ["ab", "abcde"]],
  ["@V.Length(2)", ["ab"], ["a"]],
  ["@V.Matches(/^\\d+[smh]$/)", ["15m"], ["15"]],
  ["@V.IsEmail()", ["a@example.com"], ["a"]],
  ["@V.IsUrl()", ["example.com", "HTTP://127.0.0.1", "http://[::1]"], ["http://localhost:3000", "ws://a.com", "a b"]],
  ['@V.IsUrl({ protocols: ["redis"], require_tld: false })', ["redis://u:p@cache", "cache"], ["http://cache"]],
  ["@V.IsUrl(options)", ["ws://localhost"], []],
  ['@V.Min(1, { groups: ["a"] })', ["0"], []],
])("class-validator's %s", (decorators, accepted, refused) => {
  const source = `import * as V from "class-validator"; const LIMIT = 10;
    class Keys { ${decorators} KEY }
    V.validateSync(plainToInstance(Keys, process.env));`;
  const declarations = declared(source, { "package.json": npm("class-validator") });
  expect(refusedBy(declarations, [...accepted, ...refused])).toEqual(refused);
});

testInvariants();
