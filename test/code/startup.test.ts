import { describe, expect, test } from "vitest";
import { startUpOf } from "../../server/src/code/startup/early-reads";
import { applyEdits } from "../../server/src/syntax/edits";
import { codeOf, ROOT } from "../support/project";

/** The first file is the entry. */
const earlyReads = (files: Record<string, string>) =>
  startUpOf(codeOf(files), `${ROOT}/${Object.keys(files)[0]}`).earlyReads;
const keys = (files: Record<string, string>) => [...new Set(earlyReads(files).map(({ key }) => key))].join(" ");

const READ = "export const url = process.env.URL;";
const CALL = 'import dotenv from "dotenv";\ndotenv.config();\n';
const IMPORT = 'import { url } from "./db";\nuse(url);\n';
const ES_MODULES = { "package.json": '{ "type": "module" }' };

describe("the order of imports", () => {
  test.each([
    ["a.js", CALL + IMPORT, {}, "URL"],
    ["a.js", `import "dotenv/config";\n${IMPORT}`, {}, ""],
    ["a.js", `${IMPORT}import "dotenv/config";`, {}, "URL"],
    ["a.js", `import "./env";\n${IMPORT}`, { "env.js": CALL }, ""],
    ["a.js", `${CALL}await import("./db");`, {}, ""],
    ["a.js", `import("./db");\n${CALL}`, {}, ""],
    ["a.js", `${CALL}export * from "./db";`, {}, "URL"],
    ["a.js", `import "@prisma/client";\n${IMPORT}${CALL}`, {}, ""],
    ["a.js", `import "./generated/client";\n${IMPORT}${CALL}`, {}, ""],
    ["a.js", `import "custom-env/register";\n${IMPORT}${CALL}`, {}, ""],
    ["a.ts", CALL + IMPORT, {}, ""],
    ["a.ts", CALL + IMPORT, ES_MODULES, "URL"],
    ["a.ts", IMPORT + CALL, {}, "URL"],
    ["a.ts", `import { Db } from "./db";\n${CALL}let db: Db; let all: Array<Db>;`, {}, ""],
    ["a.ts", `import type { Db } from "./db";\n${CALL}export { Db };`, {}, ""],
    ["a.ts", 'const own = process.env.OWN;\nimport "dotenv/config";', {}, ""],
    ["a.js", 'require("./db");\nrequire("dotenv").config();', {}, "URL"],
    ["a.js", 'require("dotenv").config();\nrequire("./db");', {}, ""],
    ["a.js", 'require(name);\nrequire("./db");\nrequire("dotenv").config();', {}, ""],
    ["a.js", 'if (late) require("./db");\nrequire("dotenv").config();', {}, ""],
    ["a.js", 'require("./b");\nprocess.loadEnvFile();', { "b.js": 'require("./a"); require("./db");' }, "URL"],
  ])("%s: %j with %j", (name, text, more, expected) => {
    expect(keys({ [name]: text, "db.js": READ, ...more })).toBe(expected);
  });
});

describe("what runs while a module loads", () => {
  test.each([
    ["const { A, B = 1 } = process.env;", "A B"],
    ["export default { a: process.env.A || process.env.B, c: given || process.env.C };", "A B"],
    ["export const a = () => process.env.A;", ""],
    ["export default { get a() { return process.env.A; } };", ""],
    ["function get(key) { return process.env[key]; }\nexport const a = get('A');", "A"],
    ["function get() { if (known) return known; return process.env.A; }\nget();", ""],
    ["async function start() { await ready; use(process.env.A); }\nstart();", ""],
    ["app.get('/', () => process.env.A);", ""],
    ["class Db { url = process.env.A; }", ""],
    ["class Db { url = process.env.A; constructor() { use(process.env.B); } }\nnew Db();", "A B"],
    ["@Module({ secret: process.env.A })\nexport class Auth {}", "A"],
    ["if (process.env.NODE_ENV === 'production') use(process.env.A);", ""],
    ["process.env.A = 'x';\nuse(process.env.A);", ""],
    ["for (const [key, value] of pairs) process.env[key] = value;\nuse(process.env.A);", ""],
    ["Object.assign(process.env, parsed);\nuse(process.env.A);", ""],
    ["const a = process.env.A;\nexport const get = () => a ?? process.env.A;", ""],
    ["import { z } from 'zod';\nexport const env = z.object({ A: z.string() }).parse(process.env);", "A"],
    [
      "import { z } from 'zod';\nconst all = z.object({ A: z.string() });\nexport const env = () => all.parse(process.env);",
      "",
    ],
  ])("%j", (text, expected) => {
    expect(keys({ "a.ts": `import "./b";\n${CALL}`, "b.ts": text })).toBe(expected);
  });

  test.each([
    "const stage = process.env.STAGE;\nconst path = `.env.${stage}`;\nrequire('dotenv').config({ path });",
    "if (!process.env.URL) require('dotenv').config();",
    "const { DYNO } = process.env;\nDYNO || require('dotenv').config();",
  ])("a read that decides what to load is meant: %j", (text) => {
    expect(keys({ "a.js": text })).toBe("");
  });
});

describe("Python", () => {
  const LOAD = "from dotenv import load_dotenv\nload_dotenv()\n";
  const read = 'import os\nURL = os.getenv("URL")\n';
  const setUp = "from dotenv import load_dotenv\ndef set_up():\n    load_dotenv()\n";
  test.each([
    [`import db\n${LOAD}`, { "db.py": read }, "URL"],
    [`${LOAD}import db\n`, { "db.py": read }, ""],
    [`from app import db\n${LOAD}`, { "app/__init__.py": "", "app/db.py": read }, "URL"],
    [`import app.db\n${LOAD}`, { "app/__init__.py": LOAD, "app/db.py": read }, ""],
    [`import app\n${LOAD}`, { "app/__init__.py": "import logging", "app/logging.py": read }, ""],
    [`import litellm\nimport db\n${LOAD}`, { "db.py": read }, ""],
    [`import db\n${LOAD}`, { "db.py": 'import os\nclass Config:\n    url = os.environ["URL"]\n' }, "URL"],
    [`import db\n${LOAD}`, { "db.py": 'import os\ndef connect(url=os.getenv("URL")): pass\n' }, "URL"],
    [`import db\n${LOAD}`, { "db.py": 'import os\nif __name__ == "__main__":\n    os.getenv("URL")\n' }, ""],
    [`import db\n${LOAD}`, { "db.py": 'import os\nos.environ.setdefault("URL", "x")\n' }, ""],
    ["from env import set_up\nset_up()\nimport db\n", { "env.py": setUp, "db.py": read }, ""],
    ["from env import set_up\nimport db\nset_up()\n", { "env.py": setUp, "db.py": read }, "URL"],
    ["import env\nfind_hook().run()\nimport db\n", { "env.py": setUp, "db.py": read }, ""],
    [
      `import db\n${LOAD}`,
      { "db.py": "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    url: str\ns = S()\n" },
      "URL",
    ],
  ])("%j with %j", (text, more, expected) => {
    expect(keys({ "main.py": text, ...more })).toBe(expected);
  });
});

test.each([
  ["a.js", CALL + IMPORT, `import "dotenv/config";\n${IMPORT}`],
  [
    "a.js",
    "import { config } from 'dotenv'\r\nimport './db'\r\nconfig()\r\n",
    "import 'dotenv/config'\r\nimport './db'\r\n",
  ],
  ["a.js", `${IMPORT}import "./routes";\n`, undefined],
  ["a.js", `${IMPORT}import "./env"; // First.\n`, `import "./env"; // First.\n${IMPORT}`],
  ["a.js", `import dotenv from "dotenv";\ndotenv.config({ path: "a.env" });\n${IMPORT}`, undefined],
  [
    "a.js",
    'const db = require("./db");\nconst dotenv = require("dotenv");\ndotenv.config();',
    'const dotenv = require("dotenv");\ndotenv.config();\nconst db = require("./db");\n',
  ],
  ["a.js", 'const db = require("./db");\nrequire("dotenv").config({ path: db.path });', undefined],
  ["a.js", 'const db = require("./db"),\n  dotenv = require("dotenv");\ndotenv.config();', undefined],
  [
    "a.py",
    "import os\nimport db\nfrom dotenv import find_dotenv, load_dotenv\nload_dotenv(find_dotenv())\n",
    "import os\nfrom dotenv import find_dotenv, load_dotenv\nload_dotenv(find_dotenv())\nimport db\n",
  ],
  ["a.py", 'import db\nimport dotenv\nif __name__ == "__main__":\n    dotenv.load_dotenv()\n    db.run()\n', undefined],
])("the edit for %s: %j", (name, text, expected) => {
  const others = {
    "db.js": READ,
    "env.js": CALL,
    "routes.js": 'import "./env";',
    "db.py": 'import os\nos.getenv("URL")',
  };
  const [{ reordering }] = earlyReads({ [name]: text, ...others });
  expect(reordering && applyEdits(text, reordering.edits)).toBe(expected);
});
