import { describe, expect, test, vi } from "vitest";
import { Program } from "../../../server/src/code/program";
import { applyEdits } from "../../../server/src/syntax/edits";
import { testInvariants } from "../../support/invariants";
import { codeOf } from "../../support/project";
import { claims, declared } from "./javascript-claims";

const ZOD = 'import { z } from "zod";\n';
const T3 = `${ZOD}import { createEnv } from "@t3-oss/env-core";\n`;
const JOI = 'import * as Joi from "joi";\n';
const NEST = 'import { ConfigModule } from "@nestjs/config";\n';
const MODE = 'MODE: z.enum(["a"])';
const SCHEMA = `${ZOD}const schema = z.object({ ${MODE} });\n`;
const EXPORTED = `${ZOD}export const schema = z.object({ ${MODE} });\n`;

const ALL = "MODE required stops filled";

describe("what a schema is given", () => {
  test.each([
    ["schema.parse(process.env)", ALL],
    ["schema.parse(import.meta.env)", ALL],
    ["schema.parse(Bun.env)", ALL],
    ["schema.parse(Deno.env.toObject())", ALL],
    ['import { env } from "node:process"; schema.parse(env)', ALL],
    ["const copy = { ...process.env }; schema.parse(copy)", ALL],
    ["schema.parse(Object.assign({}, process.env))", ALL],
    ["schema.parse({ ...defaults, ...process.env })", "MODE stops filled"],
    ["schema.parse({ ...process.env, ...overrides })", "MODE"],
    ['schema.parse({ ...process.env, MODE: "a" })', "MODE"],
    ["schema.parse(removeEmpty(process.env))", "MODE required stops"],
    ["schema.parse(withSecrets(process.env))", "MODE stops"],
    ["schema.parse(Object.fromEntries(Object.entries(process.env).filter(isSet)))", "MODE stops"],
    ["schema.parse(Object.fromEntries(Object.entries(process.env).map(convert)))", ""],
    ["schema.parse({ MODE: process.env.OTHER as string })", "OTHER required stops filled"],
    ['schema.parse({ MODE: process.env.MODE ?? "a" })', "MODE stops filled"],
    ['schema.parse({ MODE: process.env.MODE || "a" })', "MODE stops"],
    ["schema.parse({ MODE: process.env.MODE?.toLowerCase() })", "MODE"],
    ['schema.parse({ MODE: process.env.CI === "1" })', ""],
    ["const { MODE } = process.env; schema.parse({ MODE })", ALL],
    ["function load(env) { return schema.parse(env); } load(process.env);", ALL],
    ["export function load(source = process.env) { return schema.parse(source); }", ALL],
    ["function load(by) { return by.parse(process.env); } load(schema);", ALL],
    ["schema.parse(request.body); spawn(process.env);", ""],
    ["schema.parse(JSON.parse(process.env.SETTINGS)); spawn(process.env);", ""],
    ["function load(process) { return schema.parse(process.env); }", ""],
  ])("%s", (source, expected) => expect(claims(SCHEMA + source)).toBe(expected));
});

describe("whether the program stops", () => {
  test.each([
    ["const r = schema.safeParse(process.env); if (!r.success) process.exit(1);", ALL],
    ["const r = schema.safeParse(process.env); if (!r.success) { if (strict) throw r.error; }", "MODE stops filled"],
    ["const r = schema.safeParse(process.env); if (!r.success) log(r);", "MODE objects filled"],
    ["try { schema.parse(process.env); } catch { log(); }", "MODE objects filled"],
    ["try { schema.parse(process.env); } catch (error) { throw error; }", ALL],
    ["if (!process.env.SKIP_CHECKS) schema.parse(process.env);", ALL],
    ["if (hasDevice) schema.parse(process.env);", "MODE stops filled"],
    ['const isStrict = process.env.NODE_ENV === "live"; if (isStrict) schema.parse(process.env);', "MODE"],
    ["schema.parse( process.env! );", ALL],
    ["if (usesMail) schema.parse(process.env);", "MODE stops filled"],
    ['if (process.env.NODE_ENV === "production") schema.parse(process.env);', "MODE"],
    ["function check() { if (!isProduction) return; schema.parse(process.env); }", "MODE"],
    ['process.env.MODE ??= "a"; schema.parse(process.env);', "MODE"],
    ["for (const key of keys) process.env[key] = read(key); schema.parse(process.env);", "MODE stops"],
    ['if (process.env.MODE === "") delete process.env.MODE; schema.parse(process.env);', "MODE required stops"],
  ])("%s", (source, expected) => expect(claims(SCHEMA + source)).toBe(expected));

  test("a script's keys are not required", () =>
    expect(claims("", { "scripts/deploy.ts": `${SCHEMA}schema.parse(process.env)` })).toBe("MODE stops filled"));
});

describe("how a schema is put together", () => {
  test.each([
    ["schema.extend({ MODE: z.string() })", "MODE required"],
    ["schema.extend(unknownShape)", "MODE"],
    ["z.object({ B_B: z.string() }).merge(schema).omit({ B_B: true })", ALL],
    ["z.object({ ...schema.shape, B_B: z.string() }).pick({ MODE: true })", ALL],
    ["z.object({ ...schema.shape, ...(flag && { B_B: z.url() }) })", `${ALL}; B_B`],
    ["schema.partial()", "MODE stops filled"],
    ["schema.catch({})", "MODE"],
    ["z.preprocess(fill, schema)", "MODE"],
    ["z.union([schema, z.object({})])", "MODE"],
    ['z.discriminatedUnion("MODE", [schema, z.object({ MODE: z.literal("x") })])', "MODE required filled"],
    ["z.object({ MODE: flag ? z.url() : z.url().optional() })", "MODE stops filled"],
    ["z.object({ MODE: z.preprocess(convert, z.url()) })", "MODE"],
    ['z.object({ MODE: z.string().refine((s) => !s || s.toLowerCase() === "true") })', "MODE required stops"],
    ['z.object({ MODE: z.string().refine((s) => ["a", "x"].includes(s)) })', "MODE required filled"],
    ['z.object({ MODE: z.string().refine((s) => s === "a" || isGood(s)) })', "MODE required"],
    ['z.object({ MODE: z.string().refine((s) => path.resolve(s).startsWith("/")) })', "MODE required"],
    [
      "z.object({ MODE: z.string().refine((s) => { let n = 0; for (const c of s) n += 1; return n > 5; }) })",
      "MODE required",
    ],
    ['z.object({ MODE: z.string().refine((s) => { s = "a"; return s === "a"; }) })', "MODE required"],
    [
      'z.object({ MODE: z.preprocess((s) => { if (typeof s === "string") { return s.toUpperCase(); } return s; }, z.enum(["X"])) })',
      "MODE filled",
    ],
    ['z.object({ MODE: z.preprocess((s) => (s === "x" ? null : s), z.enum(["a"]).nullable()) })', "MODE filled"],
    ['z.object({ MODE: z.preprocess((s) => (s === "" ? undefined : s), z.url()) })', "MODE stops"],
  ])("%s", (schema, expected) => expect(claims(`${SCHEMA}${schema}.parse(process.env)`)).toBe(expected));

  test.each([
    ['const all = ["a", "b"] as const;', "z.enum(all)", ["a", "b"]],
    ['const some = ["a"];', 'z.enum([...some, "b"])', ["a", "b"]],
    ['const some = z.enum(["a"]);', 'z.enum([...some.options, "b"])', ["a", "b"]],
    ['const some = z.enum(["a", "c"]).exclude(["c"]);', 'z.enum([...some.options, "b"])', undefined],
    ['enum Mode { A = "a", B = "b" }', "z.nativeEnum(Mode)", ["a", "b"]],
    ['const modes = { A: "a", B: "b" };', "z.enum(Object.values(modes))", ["a", "b"]],
    ['import { MODES } from "./modes";', "z.enum(MODES)", ["a", "b"]],
    ['const choice = (first) => z.enum([first, "b"]);', 'choice("a")', ["a", "b"]],
    ['const all = ["a"]; all.push("b");', "z.enum(all)", undefined],
    ["const a = b; const b = a;", "z.enum(a)", undefined],
    ["const twice = (s) => z.union([twice(s), twice(s)]);", "twice(1)", undefined],
  ])("members from %s", (before, field, members) => {
    const source = `${ZOD}${before}\nz.object({ MODE: ${field} }).parse(process.env);`;
    const [declaration] = declared(source, { "modes.ts": 'export const MODES = ["a", "b"] as const;' });
    expect(declaration.members).toEqual(members);
  });

  test.each([
    ['import { schema } from "./schema"; schema.parse(process.env);', EXPORTED],
    [
      'import { loadEnv } from "./schema"; loadEnv(process.env);',
      `${SCHEMA}export const loadEnv = (raw) => schema.parse(raw);`,
    ],
    ['const { schema } = require("./schema"); schema.parse(process.env);', `${SCHEMA}module.exports = { schema };`],
    [`${NEST}import { schema } from "./schema"; ConfigModule.forRoot({ validate: (c) => schema.parse(c) });`, EXPORTED],
    [`${NEST}import { schema } from "./schema"; ConfigModule.forRoot({ validate: schema.parse });`, EXPORTED],
    [
      `${NEST}import { validate } from "./schema"; ConfigModule.forRoot({ validate });`,
      `${SCHEMA}export function validate(c) { const r = schema.safeParse(c); if (r.error) throw r.error; return r.data; }`,
    ],
    [
      `${NEST}import { schema } from "./schema"; ConfigModule.forRoot({ validationSchema: schema });`,
      `${JOI}export const schema = Joi.object({ MODE: Joi.string().valid("a").required() });`,
    ],
  ])("across files: %s", (source, schema) => expect(claims(source, { "schema.ts": schema })).toBe(ALL));
});

describe("t3-env", () => {
  test.each([
    [`server: { ${MODE} }, runtimeEnv: process.env`, ALL],
    [`client: { ${MODE} }, runtimeEnv: process.env, emptyStringAsUndefined: true`, "MODE required stops"],
    [`shared: { ${MODE} }, experimental__runtimeEnv: {}`, ALL],
    [`server: { ${MODE} }, runtimeEnv: { MODE: process.env.OTHER }`, "OTHER required stops filled"],
    [`server: { ${MODE} }, runtimeEnv: { MODE: convert(process.env.MODE) }`, "MODE"],
    [`server: { ${MODE} }, runtimeEnv: elsewhere()`, "MODE"],
    [`server: { ${MODE} }, skipValidation: true`, "MODE"],
    [`server: { ${MODE} }, skipValidation: !!process.env.CI`, ALL],
    [`server: { ${MODE} }, ...options`, "MODE"],
  ])("%s", (options, expected) => expect(claims(`${T3}createEnv({ ${options} })`)).toBe(expected));

  test("what it extends is held by both calls", () => {
    const code = codeOf({
      "package.json": '{ "workspaces": ["packages/*"] }',
      "packages/base/package.json": '{ "name": "@shop/base", "exports": { "./env": "./env.ts" } }',
      "packages/base/env.ts": `${T3}export function base() { return createEnv({ server: { ${MODE} } }); }`,
      "env.ts": `${T3}import { base } from "@shop/base/env"; createEnv({ extends: [base()] });`,
    });
    expect(code.schemas.map(({ declarations }) => declarations[0].key)).toEqual(["MODE", "MODE"]);
  });
});

test.each([
  [
    `${ZOD}z.object({\n/** Jobs. */\nN: z.coerce.number().int().min(1).max(4 * 8).default(4) }).parse(process.env)`,
    { type: "integer", limits: ["at least 1", "at most 32"], fallback: "4", documentation: "Jobs.", property: ["N"] },
  ],
  [
    `${ZOD}z.object({ N: z.url().or(z.literal("")).describe("Hook.") }).safeParse(process.env)`,
    { type: "URL", members: undefined, documentation: "Hook.", property: ["data", "N"] },
  ],
  [
    'import { cleanEnv, port } from "envalid"; cleanEnv(process.env, { N: port({ devDefault: 1, desc: "Port." }) })',
    { library: "envalid", type: "port", isRequired: false, documentation: "Port." },
  ],
  [
    `${JOI}Joi.object().keys({ N: Joi.string().min(8).default("password") }).validate(process.env)`,
    { library: "Joi", limits: ["at least 8 characters"], fallback: "password", property: ["value", "N"] },
  ],
  [
    'import * as v from "valibot"; v.parse(v.object({ botMode: v.literal("a") }), toCamelCase(process.env))',
    { key: "BOT_MODE", library: "valibot", members: ["a"] },
  ],
])("describes %s", (source, expected) => expect(declared(source)).toMatchObject([expected]));

test.each([
  [`${T3}createEnv({ server: { ‸: z.url() }, runtimeEnv: { ‸: process.env.OLD } })`],
  [`${ZOD}z.object({ ‸: z.url() }).pick({ ‸: true }).refine((env) => env.‸).parse(process.env)`],
  [`${JOI}Joi.object({ ‸: Joi.any(), B: Joi.any().when("‸", {}) }).or("‸", "B").validate(process.env)`],
  [`${ZOD}z.object({ url: z.url() }).parse({ url: process.env.OLD })`],
])("renames the marked places of %s", (marked) => {
  const source = marked.replaceAll("‸", "OLD");
  const edits = declared(source)[0].rename!("NEW")!.toSorted((a, b) => a.start - b.start);
  expect(applyEdits(source, edits)).toBe(marked.replaceAll("‸", "NEW"));
});

describe("a prefix that is cut off the keys", () => {
  const reduced = (cut: string) =>
    `${SCHEMA}const P = "APP_";\nconst all = Object.entries(import.meta.env).reduce((to, [k, v]) => ({ ...to, [${cut}]: v }), {});\nschema.parse(all)`;

  test.each([
    [reduced('k.replace("APP_", "")'), "APP_MODE stops"],
    [reduced("k.slice(P.length)"), "APP_MODE stops"],
    [
      `${SCHEMA}schema.parse(Object.fromEntries(Object.entries(process.env).map(([k, v]) => [k.replace("APP_", ""), v])))`,
      "APP_MODE stops",
    ],
  ])("%s", (source, expected) => expect(claims(source)).toBe(expected));

  test.each([
    ["APP_KIND", ["KIND"]],
    ["KIND", undefined],
  ])("is kept in a rename to %s", (newKey, texts) =>
    expect(declared(reduced("k.slice(P.length)"))[0].rename!(newKey)?.map(({ text }) => text)).toEqual(texts),
  );
});

test("NestJS's options may stand in another file", () =>
  expect(
    claims(`${NEST}import { options } from "./options"; ConfigModule.forRoot(options);`, {
      "options.ts": `${JOI}export const options = { validationSchema: Joi.object({ MODE: Joi.valid("a").required() }) };`,
    }),
  ).toBe(ALL));

test("a half-typed schema keeps its keys, and judges none", () =>
  expect(claims(`${ZOD}z.object({ ${MODE}, B_B: z. }).parse(process.env)`)).toBe("MODE; B_B"));

test("a file that has neither the whole environment nor a key and a parsing function is not parsed", () => {
  const fileOf = vi.spyOn(Program.prototype, "fileOf");
  declared(`${SCHEMA}schema.parse(process.env)`, {
    "form.ts": `${SCHEMA}schema.parse(body);`,
    "log.ts": "log(process.env.MODE); process.exit(1);",
  });
  expect(new Set(fileOf.mock.calls.map(([path]) => path))).toEqual(new Set(["/project/env.ts"]));
  fileOf.mockRestore();
});

testInvariants();
