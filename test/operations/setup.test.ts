import { randomBytes } from "node:crypto";
import { describe, expect, test } from "vitest";
import { compareFolder } from "../../server/src/features/comparison/table";
import { masked } from "../../server/src/features/comparison/display";
import { setupStatusOf } from "../../server/src/features/setup";
import { helpFor } from "../../server/src/operations/setup/documentation";
import { fileToSetUpIn, templatesOfFreshClone } from "../../server/src/operations/setup/target";
import { todosOf } from "../../server/src/operations/setup/todos";
import { secretFormFor, withSecret, withValue } from "../../server/src/operations/setup/values";
import { synced, syncOf } from "../../server/src/operations/sync";
import { findingsOf, npm, open, projectOf, ROOT } from "../support/project";

const zod = (fields: string) => ({
  "package.json": npm("dotenv", "zod"),
  "env.js": `import "dotenv/config"; import { z } from "zod";\nz.object({ ${fields} }).parse(process.env);\n`,
});
const reading = (code: string) => ({
  "package.json": npm("dotenv"),
  "app.js": `require("dotenv").config();\n${code}\n`,
});
const copyOf = (template: string, files = {}) => open(template, { files: { ".env.example": template, ...files } });
const todos = (file) => todosOf(file, findingsOf(file)).map(({ key, urgency }) => `${key} ${urgency}`);

describe("what is left to do", () => {
  test.each([
    ["# @required\nAA=\n", {}, ["AA required"]],
    [
      "AA=\nBB=\nCC=\n",
      zod("AA: z.string(), BB: z.string().optional(), CC: z.string().default('x')"),
      ["AA required", "BB optional", "CC optional"],
    ],
    [
      "AA=\nBB=\n",
      { "mail.py": 'from decouple import config\ndef send():\n    use(config("AA"), config("BB", default="x"))\n' },
      ["AA wanted", "BB optional"],
    ],
    ["BB=1\n", zod("AA: z.string()"), ["AA required"]],
    ["AA=your-key-here\n", zod("AA: z.string()"), ["AA required"]],
    ["AA=abc\n", zod("AA: z.string().url()"), ["AA required"]],
    [
      "AA=changeme\nBB=https://<project>.test\nPAY_KEY=sk_test_\nPREFIX=app_\n",
      {},
      ["AA wanted", "BB wanted", "PAY_KEY wanted"],
    ],
    ["AA=https://...\nBB=Loading...\n", {}, ["AA wanted"]],
    ["# envsight: ignore=placeholder-value\nAA=changeme\n", {}, []],
    ["AA=\n", reading("use(process.env.AA);"), ["AA wanted"]],
    ["AA=\n", reading("use(process.env.AA || 'x');"), ["AA optional"]],
    ["AA=\n", reading("use(process.env.AA || hostname());"), ["AA optional"]],
    ["AA=\n", reading("if (process.env.AA) use(process.env.AA);"), ["AA optional"]],
    ["# Optional.\nAA=\n", reading("use(process.env.AA);"), ["AA optional"]],
    ["AA= # (required)\n# Required for single sign-on\nBB=\n", {}, ["AA wanted", "BB optional"]],
    [
      "AA=\n",
      { "compose.yaml": "services:\n  a:\n    image: x\n    environment:\n      AA: ${AA:?}\n" },
      ["AA required"],
    ],
    [
      "AA=\n",
      { "compose.yaml": "services:\n  a:\n    image: x\n    environment:\n      AA: ${AA}\n" },
      ["AA optional"],
    ],
    ["# @required\nAA=\n", { "package.json": npm("next"), ".env.local": "AA=1\n" }, []],
    ["JWT_SECRET=\nAA=1\n", {}, ["JWT_SECRET wanted"]],
  ])("in %j", (template, files, expected) => expect(todos(copyOf(template, files))).toEqual(expected));

  test("a key comes with its documentation and its link", () => {
    const file = copyOf(
      "# See https://pay.test/keys.\nAA=\n# @docs(https://b.test/x)\nBB=\n",
      zod("AA: z.string().describe('For payments')"),
    );
    expect(helpFor(file, "AA")).toEqual({
      documentation: "See https://pay.test/keys.\nFor payments",
      link: "https://pay.test/keys",
    });
    expect(helpFor(file, "BB").link).toBe("https://b.test/x");
  });

  test("an address that may have a password in it is typed as a secret", () => {
    const file = copyOf("DATABASE_URL=\nREDIRECT_URL=\nAPI_KEY=\n");
    expect(todosOf(file, []).map(({ isSecret }) => isSecret)).toEqual([true, false, true]);
  });

  test("the table marks the values that the status counts", () => {
    const file = copyOf("AA=\nBB=changeme\nCC=\nDD=1\n", zod("AA: z.string(), EE: z.string()"));
    const source = (path) => ({ file: file.sibling(path), findings: findingsOf(file.sibling(path)) });
    const { sections } = compareFolder(file.project, ROOT, { view: "files", source, display: masked });
    const marked = sections.flatMap(({ rows }) => rows).filter(({ cells }) => cells.some(({ isToFill }) => isToFill));
    const counted = setupStatusOf(source(file.path)).values.filter(({ isOptional }) => !isOptional);
    for (const each of [marked, counted]) expect(each.map(({ key }) => key)).toEqual(["AA", "BB", "EE"]);
  });
});

describe("a generated secret", () => {
  const laravel = { "composer.json": '{"require":{"laravel/framework":"^12"}}' };
  test.each([
    ["SESSION_SECRET=change-me", {}, /^[\da-f]{64}$/],
    ["SHOP_COOKIE_SECRET=", {}, /^[\da-f]{64}$/],
    ["NEXTAUTH_SECRET=", {}, /^[\da-f]{64}$/],
    ["DJANGO_SECRET_KEY=", {}, /^[\da-f]{64}$/],
    ["SECRET_KEY_BASE=", {}, /^[\da-f]{128}$/],
    ["APP_KEY=", laravel, /^base64:[A-Za-z\d+/]{43}=$/],
    ["FERNET_KEY=", {}, /^[\w-]{43}=$/],
    ["# A Fernet key.\nENCRYPTION_KEY=", {}, /^[\w-]{43}=$/],
    ["# openssl rand -hex 16\nCRON_SECRET=", {}, /^[\da-f]{32}$/],
    ["# openssl rand -base64 32\nENCRYPTION_KEY=", {}, /^[A-Za-z\d+/]{43}=$/],
    ["# Exactly 32 characters.\nJWT_SECRET=", {}, /^[\da-f]{32}$/],
    ["JWT_SECRET=", zod("JWT_SECRET: z.string().min(100)"), /^[\da-f]{100}$/],
    ["JWT_SECRET=", zod("JWT_SECRET: z.string().length(32)"), /^[\da-f]{32}$/],
    ["# @type=string(minLength=80)\nJWT_SECRET=", {}, /^[\da-f]{80}$/],
  ])("for %j has the wanted form", (template, files, form) => {
    const [, key] = /(\w+)=.*$/.exec(template);
    expect(withSecret(copyOf(template, files), key, randomBytes).lineOf(key).content).toMatch(form);
  });

  test.each([
    ...[
      "STRIPE_SECRET_KEY",
      "GITHUB_CLIENT_SECRET",
      "SUPABASE_JWT_SECRET",
      "AWS_SESSION_TOKEN",
      "AUTH_GITHUB_SECRET",
    ].map((key) => `${key}=`),
    ...["APP_KEY", "API_KEY", "AUTH_TOKEN", "ENCRYPTION_KEY", "DB_PASSWORD", "VITE_SESSION_SECRET"].map(
      (key) => `${key}=`,
    ),
    "ACCESS_TOKEN=\nACCESS_TOKEN_SECRET=",
    "APP_ID=\nAPP_SECRET=",
    "# From the dashboard.\nJWT_SECRET=",
    "SESSION_SECRET=fakeword1",
    "SESSION_SECRET=${OTHER}",
  ])("is not offered for %j", (template) => {
    const [, key] = /(\w+)=.*$/.exec(template);
    expect(secretFormFor(copyOf(template), key)).toBeUndefined();
  });
});

describe("an answer", () => {
  test.each([
    ["AA=\r\nBB=1\r\n", "x", "AA=x\r\nBB=1\r\n"],
    ["export AA='changeme' # note\n", "x y", "export AA='x y' # note\n"],
    ["AA= # note\n", "x", "AA=x # note\n"],
    ["AA=\n", "a#b$c", "AA='a#b$c'\n"],
    ["BB=1", "x", "BB=1\nAA=x\n"],
  ])("keeps the layout of %j", (text, value, expected) => {
    expect(withValue(open(text, { loader: "python" }), "AA", value).document.text).toBe(expected);
  });

  test.each([
    ["abc", /AA must be .*URL/],
    ["changeme", /placeholder/],
  ])("such as %s is refused", (value, message) => {
    expect(() => withValue(copyOf("AA=\n", zod("AA: z.string().url()")), "AA", value)).toThrow(message);
  });
});

describe("the file to set up", () => {
  test.each([
    [[".env.example"], ".env"],
    [[".env.production.example", ".env.local.example"], ".env.local"],
    [[".env.example", ".env.local"], ".env.local"],
    [[".dev.vars.example"], ".dev.vars"],
    [[".env"], ".env"],
  ])("among %j is %s", (names, expected) => {
    const project = projectOf(Object.fromEntries(names.map((name) => [name, "AA=\n"])));
    expect(fileToSetUpIn(project, ROOT)).toBe(`${ROOT}/${expected}`);
  });

  test.each([
    [
      ["api/.env.example", "web/.env.example", "web/.env.test"],
      ["api/.env.example", "web/.env.example"],
    ],
    [["api/.env.example", "web/.env.example", "web/.env"], []],
    [["examples/shop/.env.example"], []],
  ])("among %j, the offer is for %j", (names, expected) => {
    const project = projectOf(Object.fromEntries(names.map((name) => [name, "AA=\n"])));
    const paths = (each) => each.map((name) => `${ROOT}/${name}`);
    expect(templatesOfFreshClone(project, paths(names))).toEqual(paths(expected));
  });
});

describe("catching up", () => {
  const renames = (template: string, text: string, files = {}) => {
    const { renamed, maybeRenamed } = syncOf(open(text, { files: { ".env.example": template, ...files } }));
    return [
      ...renamed.map(({ from, to }) => `${from} is ${to}`),
      ...maybeRenamed.map(({ from, to }) => `${from} may be ${to}`),
    ];
  };
  test.each([
    ["# Formerly OLD.\nFRESH=\n", "OLD=1\n", ["OLD is FRESH"]],
    ['# @deprecated="Use FRESH"\nOLD=\nFRESH=\n', "OLD=1\n", ["OLD is FRESH"]],
    ["# Where mail goes.\nRELAY=\n", "# Where mail goes.\nMAIL=1\n", ["MAIL may be RELAY"]],
    ["AA=\nSMTP_HOST=\nBB=\n", "AA=\nMAIL_HOST=x\nBB=\n", ["MAIL_HOST may be SMTP_HOST"]],
    ["AA=\nPUBLIC_API_URL=\n", "API_URL=x\nAA=\n", ["API_URL may be PUBLIC_API_URL"]],
    ["SMTP_HOST=\nAA=\n", "AA=\nMAIL_HOST=x\n", []],
    ["SMTP_HOST=\nIMAP_HOST=\n", "MAIL_HOST=x\n", []],
    ["SMTP_HOST=\n", "MAIL_HOST=\n", []],
    ["# Formerly OLD.\nFRESH=\nBB=\n", "OLD=1\nBB=${OLD}\n", ["OLD may be FRESH"]],
  ])("from %j, with %j", (template, text, expected) => expect(renames(template, text)).toEqual(expected));

  test("a key that the code still reads was not renamed", () => {
    expect(renames("SMTP_HOST=\n", "MAIL_HOST=x\n", reading("use(process.env.MAIL_HOST);"))).toEqual([]);
  });

  test("a confirmed rename changes only the key, and the rest is added", () => {
    const file = open("export MAIL_HOST='x' # mine\r\nAA=1\r\n", {
      files: { ".env.example": "SMTP_HOST=\nAA=\nBB=2\n" },
    });
    expect(synced(file, syncOf(file, ["MAIL_HOST"])).document.text).toBe(
      "export SMTP_HOST='x' # mine\r\nAA=1\r\nBB=2\r\n",
    );
  });

  test("the editor says it once, unless missing-keys is off", () => {
    const summary = (text) => {
      const file = open(text, { files: { ".env.example": "AA=\nBB=\n" } });
      return setupStatusOf({ file, findings: [] }).catchUp?.summary;
    };
    expect(summary("AA=1\nGONE=1\n")).toBe(
      ".env.example has 1 key that this file lacks and does not have 1 key of this file",
    );
    expect([summary("AA=1\nBB=1\n"), summary("# envsight: disable=missing-keys\nAA=1\n")]).toEqual([
      undefined,
      undefined,
    ]);
  });
});
