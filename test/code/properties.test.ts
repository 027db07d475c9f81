import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { propertyReadsIn } from "../../server/src/code/reads/properties";
import { editsToRename } from "../../server/src/references/key-reference";
import { sourceCompletion } from "../../server/src/features/source-files";
import { applyEdits } from "../../server/src/syntax/edits";
import { testInvariants } from "../support/invariants";
import { codeOf, projectOf, ROOT } from "../support/project";

/** The first file, after its properties have followed the key's rename to NEW. `‹›` marks one that keeps its name. */
function renamed(files: Record<string, string>, key = "KEY") {
  const [[name, text]] = Object.entries(files);
  const path = `${ROOT}/${name}`;
  const { program, schemas } = codeOf(files);
  const reads = propertyReadsIn(program, schemas, path, text, key);
  const ofAllKeys = propertyReadsIn(program, schemas, path, text).filter((read) => read.key.toUpperCase() === key);
  expect(ofAllKeys.map(({ start }) => start)).toEqual(reads.map(({ start }) => start));
  if (reads.length > 0)
    expect([
      ...codeOf(files)
        .readsOf(key, () => true)
        .keys(),
    ]).toContain(path);
  const edits = reads.flatMap((read) => {
    const own = editsToRename(read, "NEW");
    return own.length > 0 ? own : { ...read, text: `‹${text.slice(read.start, read.end)}›` };
  });
  return applyEdits(text, edits);
}

const IMPORT = 'import { env } from "./env";\n';
const OWN = "export const env = Object.freeze({ KEY: Number(process.env.KEY ?? 1) });";

describe("uses of a settings object", () => {
  test.each([
    ["env.KEY; env?.KEY; env!['KEY']", "env.NEW; env?.NEW; env!['NEW']"],
    ["const { KEY } = env;", "const { NEW: KEY } = env;"],
    ["const { KEY = 1, KEY: b } = env;", "const { NEW: KEY = 1, NEW: b } = env;"],
    ["const all = { ...env, a: 1 };\nall.KEY", "const all = { ...env, a: 1 };\nall.NEW"],
    ["const get = () => (a ? env : b);\nget().KEY", "const get = () => (a ? env : b);\nget().NEW"],
    ["function f(e) { e.KEY }\nf(env)", "function f(e) { e.NEW }\nf(env)"],
    ["function f({ KEY }: typeof env) {}", "function f({ NEW: KEY }: typeof env) {}"],
    ["const all = { ...env, KEY: 1 };\nall.KEY", undefined],
    ["function f(env) {\n  if (a) {\n    env.KEY;\n  }\n}", undefined],
    ["function f() {\n  const {\n    env,\n  } = a;\n  env.KEY;\n}", undefined],
    ["// env.KEY\nconst a = `\nconst b = 1;\nenv.KEY\nconst c = 2;\n`;", undefined],
    ["/*\nconst b = {\n  c: 1\n}\nconst a = env.KEY;\nconst d = 1;\n*/", undefined],
    ["let a = b, b = a; a.KEY; const f = () => f(); f().KEY", undefined],
  ])("%j", (code, after) => {
    expect(renamed({ "a.ts": IMPORT + code, "env.ts": OWN })).toBe(IMPORT + (after ?? code));
  });
});

describe("what counts as one", () => {
  const DEFINE =
    "function defineEnv(spec) { const all = {}; for (const key in spec) all[key] = process.env[key]; return all }";
  test.each([
    ["export const env = process.env;", "NEW"],
    ["export const env = { ...process.env };", "NEW"],
    ['const get = (key) => process.env[key]; export const env = { KEY: get("KEY") };', "NEW"],
    ["const { KEY } = process.env; export const env = { KEY };", "NEW"],
    ["class Config { KEY = process.env.KEY } export const env = new Config();", "NEW"],
    [`${DEFINE} export const env = defineEnv({ KEY: {} });`, "NEW"],
    ["export const env: Config = { KEY: process.env.KEY };", "‹KEY›"],
    ["export const env = { KEY: process.env.KEY }; start(env);", "‹KEY›"],
    ["export const env = { KEY: process.env.OTHER };", "KEY"],
    ['export const env = { KEY: translate("KEY") };', "KEY"],
    ["const define = (spec) => spec; export const env = define({ KEY: 1 });", "KEY"],
  ])("%s", (settings, name) => {
    expect(renamed({ "a.ts": `${IMPORT}env.KEY`, "env.ts": settings })).toBe(`${IMPORT}env.${name}`);
  });

  test.each([DEFINE, 'import { defineEnv } from "./define";'])("a key with a plain default, after %s", (head) => {
    const text = (key: string) => `${head}\nexport const env = defineEnv({\n  ${key}: 3000,\n});\n`;
    expect(renamed({ "env.ts": text("KEY"), "define.ts": `export ${DEFINE}` })).toBe(text("NEW"));
  });
});

test.each([
  ["module.exports = { KEY: process.env.KEY }", "module.exports = { NEW: process.env.KEY }"],
  ["f({ runtimeEnv: { KEY: process.env.KEY } })", "f({ runtimeEnv: { NEW: process.env.KEY } })"],
  ["spawn(a, { env: { KEY: process.env.KEY } })", "spawn(a, { env: { ‹KEY›: process.env.KEY } })"],
  ["const { KEY } = process.env; process.env.KEY", "const { KEY } = process.env; process.env.KEY"],
])("the entry in %s", (code, after) => {
  expect(renamed({ "a.js": code })).toBe(after);
});

test("a service that looks its argument up", () => {
  const service = `${IMPORT}export class S { constructor() { this.all = env } get(key) { return this.all[key] } }`;
  const user = (key) =>
    `import { S } from "./s"; class A { constructor(private s: S) {} f() { this.s.get("${key}") } }`;
  expect(renamed({ "a.ts": user("KEY"), "s.ts": service, "env.ts": OWN })).toBe(user("NEW"));
});

describe("Python", () => {
  const PYDANTIC = `from pydantic import BaseModel, Field
from pydantic_settings import BaseSettings, SettingsConfigDict
class Db(BaseModel):
    port: int = 1
class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_nested_delimiter="__")
    KEY: int = 1
    ALIASED: int = Field(1, alias="ALIASED")
    db: Db
settings = Settings()
def get_settings():
    return Settings()
`;
  test.each([
    ["settings.KEY", "KEY", "settings.NEW"],
    ["get_settings().KEY", "KEY", "get_settings().NEW"],
    ["def f(s: Annotated[Settings, Depends(g)]): s.KEY", "KEY", "def f(s: Annotated[Settings, Depends(g)]): s.NEW"],
    ['getattr(settings, "KEY"); Settings(KEY=2)', "KEY", 'getattr(settings, "NEW"); Settings(NEW=2)'],
    ["class A(Settings):\n  def f(self): self.KEY", "KEY", "class A(Settings):\n  def f(self): self.NEW"],
    ["def f(settings): settings.KEY", "KEY", "def f(settings): settings.KEY"],
    ["settings.ALIASED", "ALIASED", "settings.‹ALIASED›"],
    ["settings.db.port; other.port", "DB__PORT", "settings.db.‹port›; other.port"],
  ])("%j", (code, key, after) => {
    const head = "from conf import *\n";
    expect(renamed({ "a.py": head + code, "conf.py": PYDANTIC }, key)).toBe(head + after);
  });

  test.each([
    ["", "NEW"],
    ["app.config.from_object(Config)", "‹KEY›"],
  ])("a class of the project's own, with %j", (use, name) => {
    const code = (attribute) => `import os\nclass Config:\n  ${attribute} = os.environ.get("KEY")\nConfig.${attribute}`;
    expect(renamed({ "a.py": code("KEY"), "b.py": use })).toBe(code(name));
  });
});

test("completion offers the properties that can follow a dot", () => {
  const text = `${IMPORT}f(env.);`;
  const project = projectOf({ "a.ts": text, "env.ts": OWN.replaceAll("KEY", "PORT"), ".env": "OTHER=1" });
  const source = { project, path: `${ROOT}/a.ts`, document: TextDocument.create("", "", 0, text) };
  expect(sourceCompletion(source, { line: 1, character: 6 }).map(({ label }) => label)).toEqual(["PORT"]);
});

describe("what a JavaScript schema gives", () => {
  const ZOD = 'import { z } from "zod";\nconst schema = z.object({ KEY: z.string() });\n';
  test.each([
    "const { data } = schema.safeParse(process.env); data.KEY",
    "const all = schema.superRefine((input) => input.KEY); all.safeParse(process.env)",
    "schema.parse(process.env); function f(env: z.infer<typeof schema>) { env.KEY }",
    "const load = () => schema.parse(process.env); function f(env: ReturnType<typeof load>) { env.KEY }",
  ])("%s", (code) => {
    expect(renamed({ "a.ts": ZOD + code })).toBe(ZOD + code.replace("KEY", "NEW"));
  });

  test.each([
    [
      'import type { Env } from "./env"; (env: Env) => env.KEY',
      `${ZOD}schema.parse(process.env); export type Env = z.infer<typeof schema>`,
    ],
    [
      `${IMPORT}env.KEY`,
      `import { createEnv } from "@t3-oss/env-core"; import { z } from "zod";
const base = () => createEnv({ server: { KEY: z.string() }, runtimeEnv: process.env });
export const env = createEnv({ extends: [base()], server: { B: z.string() }, runtimeEnv: process.env });`,
    ],
  ])("%j", (code, settings) => {
    expect(renamed({ "a.ts": code, "env.ts": settings })).toBe(code.replace("KEY", "NEW"));
  });
});

test.each([
  ["func f(cfg *Config) { see(cfg.DB.Port) }", "func f(cfg *Config) { see(cfg.DB.‹Port›) }"],
  ["func f() { cfg, _ := Load(); see(cfg.DB.Port) }", "func f() { cfg, _ := Load(); see(cfg.DB.‹Port›) }"],
  ["func f(db DB, u url.URL) { see(db.Port, u.Port) }", "func f(db DB, u url.URL) { see(db.‹Port›, u.Port) }"],
])("Go: %s", (code, after) => {
  const config = `package a
import "github.com/caarlos0/env/v11"
type DB struct { Port int \`env:"KEY"\` }
type Config struct { DB DB }
func Load() (*Config, error) { cfg := &Config{}; env.Parse(cfg); return cfg, nil }`;
  expect(renamed({ "a.go": `package a\n${code}`, "config.go": config })).toBe(`package a\n${after}`);
});

testInvariants();
