import { describe, expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { complete } from "../../server/src/features/completion";
import { hover } from "../../server/src/features/hover";
import { testInvariants } from "../support/invariants";
import { check, findingsOf, fixed, messages, npm, open, openAt, projectOf, rethrow, ROOT } from "../support/project";

const zod = (shape: string) =>
  `import { z } from "zod";\nexport const env = z.object({\n${shape}\n}).parse(process.env);\n`;
const app = (shape: string, more = {}) => ({ "package.json": npm("next", "zod"), "env.ts": zod(shape), ...more });
const DRIVER = 'DRIVER: z.enum(["smtp", "resend"]),';
const HOOK = "HOOK_URL: z.string().url(),";
const IDS = "IDS: z.string().transform((text) => JSON.parse(text)),";
const pydantic = (fields: string) => ({
  "requirements.txt": "pydantic-settings\n",
  "settings.py": `from pydantic import SecretStr\nfrom pydantic_settings import BaseSettings\n\nclass Settings(BaseSettings):\n    ${fields}\n`,
});

describe("values", () => {
  test.each([
    [".env", "DRIVER=smtp", app(DRIVER), []],
    [".env", "DRIVER=post", app(DRIVER), ["invalid-value[post]"]],
    [".env", "DRIVER=", app(DRIVER), ["invalid-value[DRIVER]"]],
    [".env.test", "DRIVER=", app(DRIVER), ["invalid-value[DRIVER]"]],
    [".env.test", "DRIVER=", app(DRIVER, { "package.json": npm("nuxt", "zod") }), []],
    [".env.test", "DRIVER=post", app(DRIVER, { "package.json": npm("nuxt", "zod") }), ["invalid-value[post]"]],
    [".env", "DRIVER=changeme", app(DRIVER), ["placeholder-value[changeme]"]],
    [".env", "DRIVER=op://vault/mail/driver", app(DRIVER), []],
    [".env", "DRIVER=post", app(DRIVER, { ".env.local": "DRIVER=smtp", ".env.test": "DRIVER=smtp" }), []],
    [".env.example", "DRIVER=post", app(DRIVER), ["invalid-value[post]"]],
    [".env.example", "DRIVER=", app(DRIVER), []],
    [".env.example", "HOOK_URL=nowhere", app(HOOK), []],
    [".env", "IDS=[1,2]", app(IDS), []],
    [".env", "IDS=1,2", app(IDS), ["invalid-value[1,2]"]],
    [".env", "PORT=any1", app("PORT: z.string(),"), []],
    [".env", "DRIVER=post", app("", { "env.test.ts": zod(DRIVER) }), []],
    [".env", "DRIVER=post", app("", { "config/production.ts": zod(DRIVER) }), []],
    [".env", "DRIVER=", app("", { "scripts/deploy.ts": zod(DRIVER) }), []],
    [
      ".env",
      "DRIVER=post",
      app("", { "b/package.json": npm("next"), "b/.env": "DRIVER=smtp", "b/env.ts": zod(DRIVER) }),
      [],
    ],
  ])("%s: %s (%#)", (name, text, files, expected) => {
    expect(check(text, { name, files })).toEqual(expected);
  });

  test("the message says where the key is declared, and the fix gives the nearest member", () => {
    expect(messages("DRIVER=smpt", { files: app(DRIVER) })[0]).toMatch(/must be .*smtp.*, as env\.ts:3 declares/);
    expect(fixed("DRIVER=smpt", { files: app(DRIVER) })).toEqual(["DRIVER=smtp", "DRIVER=resend"]);
  });

  test("findings follow a change of the schema", () => {
    const files = app(DRIVER, { ".env": "DRIVER=post" });
    const project = projectOf(files);
    const file = Analysis.of(project, `${ROOT}/.env`);
    const checker = new Checker(rethrow);
    expect(checker.check(file)).toHaveLength(1);
    files["env.ts"] = zod("DRIVER: z.string(),");
    project.changedText(`${ROOT}/env.ts`);
    expect(checker.check(file)).toEqual([]);
  });
});

describe("required keys", () => {
  const missing = ["warning required-key[PORT=1]"];
  const compose = (value: string) => ({
    "compose.yaml": `services:\n  web:\n    build: .\n    environment:\n      HOOK_URL: ${value}\n`,
  });
  test.each([
    [".env", "PORT=1", {}, missing],
    [".env", "PORT=1", { ".env.example": "PORT=\nHOOK_URL=" }, missing],
    [".env", "PORT=1", { ".env.production": "HOOK_URL=https://h.example" }, missing],
    [".env", "PORT=1", { ".env.development": "HOOK_URL=https://h.example" }, []],
    [".env", "PORT=1", { ".env.local": "" }, []],
    [".env.local", "PORT=1", { ".env": "" }, missing],
    [".env.production", "PORT=1", { ".env": "" }, []],
    [".env.example", "PORT=1", {}, []],
    [".env", "PORT=1", compose("http://hooks"), []],
    [".env", "PORT=1", compose("${HOOK_URL:-}"), missing],
    [".env", "PORT=1", { "start.sh": "HOOK_URL=https://h.example next dev\n" }, []],
    [".env", "HOOK_ULR=https://h.example", {}, ["unknown-key[HOOK_ULR]"]],
  ])("%s: %s with %j", (name, text, more, expected) => {
    expect(check(text, { name, files: app(HOOK, more) })).toEqual(expected);
  });

  test("the fix adds the key", () => {
    expect(fixed("PORT=1\n", { files: app(HOOK) })).toEqual(["PORT=1\nHOOK_URL=\n"]);
  });

  test("a key that the schema declares is no near miss", () => {
    const files = app("HOOK_URLS: z.string(),", { ".env.example": "# HOOK_URL=" });
    expect(check("HOOK_URLS=a", { files })).toEqual(["hint unknown-key[HOOK_URLS]"]);
  });
});

describe("hover and completion", () => {
  const shown = (text: string, files) => hover(open(text, { files }), { line: 0, character: 1 }).contents.value;
  const offered = (marked: string, files) => complete(...openAt(marked, { files })).map(({ label }) => label);

  test("hover has the type, limits, default, comment and a link", () => {
    const text = shown("JOBS=2", app("/** At once. */\nJOBS: z.coerce.number().int().max(32).default(4),"));
    for (const part of ["integer", "At once.", "32", "default `4`", "[env.ts:4](file:///project/env.ts#L4)"])
      expect(text).toContain(part);
  });

  test("what the schema calls a secret is masked, with its default", () => {
    const text = shown("PHRASE=fake-value", pydantic('phrase: SecretStr = "fake-default"'));
    expect(text).toContain("secret");
    expect(text).not.toContain("fake-");
  });

  test("completion offers members and keys", () => {
    expect(offered("DRIVER=‸", app(DRIVER))).toEqual(["smtp", "resend"]);
    expect(offered("‸", pydantic("pool_size: int"))[0]).toBe("POOL_SIZE");
  });
});

test("a template that a Makefile includes for want of .env does not override it", () => {
  const files = {
    Makefile: "ifneq ($(wildcard .env),)\ninclude .env\nelse\ninclude .env.example\nendif\nexport\n",
    ".env.example": "WORKERS=1\n",
    "env.ts": 'import { z } from "zod";\nz.object({ WORKERS: z.coerce.number() }).parse(process.env);',
  };
  expect(check("WORKERS=many\n", { files })).toEqual(["invalid-value[many]"]);
});

test.each([
  ['a = int(os.getenv("SIZE", 5))', "ten", "error"],
  ['a = int(os.getenv("SIZE", 5))', "", "error"],
  ['a = int(os.environ["SIZE"])', "1.5", "error"],
  ['a = int(os.environ["SIZE"])', "1_000", undefined],
  ['a = float(os.environ.get("SIZE"))', "1.5", undefined],
  ['a = float(os.environ.get("SIZE"))', "1,5", "error"],
  ['a = int(os.getenv("SIZE") or 5)', "", undefined],
  ['a = int(os.getenv("SIZE") or 5)', "ten", "error"],
  ['def f():\n    return int(os.getenv("SIZE"))', "ten", "warning"],
  ['def f():\n    return int(os.getenv("SIZE"))', "", undefined],
  ['if "SIZE" in os.environ:\n    a = int(os.environ["SIZE"])', "ten", "warning"],
  ['if os.getenv("SIZE") != "all":\n    a = int(os.getenv("SIZE"))', "all", undefined],
  ['try:\n    a = int(os.getenv("SIZE"))\nexcept ValueError:\n    a = 1', "ten", undefined],
  ['def f():\n    return int(os.getenv("SIZE"))\nsize = f()', "ten", "error"],
  ['with suppress(ValueError):\n    a = int(os.getenv("SIZE"))', "ten", undefined],
  ['with open("a") as a:\n    a.read(int(os.getenv("SIZE")))', "ten", "warning"],
  ['a = int(os.getenv("SIZE"), 16)', "ff", undefined],
  ['a = int(os.getenv("SIZE").rstrip("k"))', "1k", undefined],
  ['from mine import int\na = int(os.getenv("SIZE"))', "ten", undefined],
  ['a = int(os.getenv("SIZE"))\nb = int(os.getenv("SIZE"))', "ten", "error"],
  ['a = int(os.getenv("SIZE") or cores())', "ten", "error"],
  ['text = os.getenv("SIZE")\na = int(text)', "ten", "error"],
  ['text = os.getenv("SIZE")\nif text == "all":\n    text = "9"\na = int(text)', "all", undefined],
  ['text = os.getenv("SIZE")\na = 9 if text in ("all", "any") else int(text)', "all", undefined],
  ['text = os.getenv("SIZE")\nmatch text:\n    case "all": a = 9\n    case _: a = int(text)', "all", undefined],
  ['def number(key):\n    return int(os.environ[key])\na = number("SIZE")', "ten", "error"],
  ['def number(key):\n    return int(os.environ[key])\na = number("OTHER"), os.getenv("SIZE")', "ten", undefined],
  ['def number(text):\n    return int(text) if text.isdigit() else 1\nnumber(os.getenv("SIZE"))', "ten", undefined],
])("Python's %j with %j", (code, value, severity) => {
  const found = findingsOf(open(`SIZE=${value}\n`, { files: { "app.py": `import os\n${code}\n` } }));
  expect(found.map((each) => each.severity)).toEqual(severity ? [severity] : []);
});

testInvariants();
