import { expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { declarationOf, keysOf, refusedOf, renamedIn } from "../../support/declarations";

const django = (body: string, scheme = "") => ({
  "settings.py": `import environ\nenv = environ.Env(${scheme})\n${body}\n`,
});
const environs = (body: string) => ({ "settings.py": `from environs import Env\nenv = Env()\n${body}\n` });
const decouple = (body: string) => ({ "settings.py": `from decouple import Choices, config\n${body}\n` });

test.each([
  [django('env.int("A")'), ["1_0", " 2", "$OTHER"], ["", "1.0", "x"]],
  [django('env.int("A", default=None)'), [""], ["x"]],
  [django('env("A", cast=int)'), ["1"], ["x"]],
  [django('env("A", default=60 * 60)'), ["1"], ["1.5"]],
  [django('env("A", default=1.0)'), ["1.5", "1,5 EUR"], ["x"]],
  [django('env.smart_cast = False\nenv("A", default=1)'), ["x"], []],
  [django('env("A")', "A=(int, 1)"), ["1"], ["x"]],
  [django('env.bool("A")'), ["maybe"], []],
  [django('if x:\n    env.int("A")'), [""], ["x"]],
  [django('try:\n    env.int("A")\nexcept ValueError:\n    pass'), ["x"], []],
  [environs('env.bool("A")'), ["Yes", "OFF"], ["yEs", ""]],
  [environs('env.list("A", subcast=int)'), ["1, 2", ""], ["1,x"]],
  [environs('def load(given: Env):\n    return given.int("B"), env.int("A")'), ["1"], ["x"]],
  [decouple('config("A", cast=bool)'), ["", "oN"], ["maybe"]],
  [decouple('config("A", 1, int)'), ["1"], ["x"]],
  [decouple('config("A", cast=Choices(["x", "y"]))'), ["x"], ["z"]],
])("%j judges values", (files, good, bad) => {
  expect(refusedOf(files, "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  [
    django('env("A")\nenv("B", default="")\nenv.int("C", 1)\nenv("D")\nenv.read_env("E")', "D=(bool, False)"),
    "A! B C D",
  ],
  [django('if x:\n    env("A")\ndef f():\n    env("B")\nx or env("C")'), "A B C"],
  [django('import os\nos.environ.setdefault("A", "1")\nenv("A")'), "A"],
  [django('env("A")\nenv.prefix = "P_"\nenv("B")'), "A! P_B!"],
  [
    environs('with env.prefixed("P_"):\n    with env.prefixed("Q_"):\n        env("A")\n    env("B", 1)\nenv("C")'),
    "P_Q_A! P_B C!",
  ],
  [environs('def load(env: Env):\n    return env.str("A")'), "A"],
  [{ "settings.py": 'import environ\nreal = environ.Env()\nenv = Other()\nenv.int("A")\n' }, ""],
  [
    {
      "config/env.py": "import environ\nenv = environ.Env()\n",
      "config/base.py": 'from config.env import env\nenv("A")\nfrom config.mail import *\n',
      "config/mail.py": 'from config.env import env\nenv("B")\n',
      "config/production.py": 'from .base import *\nenv("C")\n',
    },
    "A! B! C",
  ],
])("keys of %j", (files, keys) => {
  expect(keysOf(files)).toBe(keys);
});

test("a read that may not run does not stop the program", () => {
  expect(declarationOf(django('env.int("A")'), "A").judge("x").stopsProgram).toBe(true);
  expect(declarationOf(django('if x:\n    env.int("A")'), "A").judge("x").stopsProgram).toBe(false);
});

const database = (body: string) => ({ "settings.py": `import dj_database_url\n${body}\n` });

test.each([
  [django("env.db()"), "DATABASE_URL", 'env.db("NEW")'],
  [django('env.cache_url(default="x")'), "CACHE_URL", 'env.cache_url("NEW", default="x")'],
  [database("dj_database_url.config()"), "DATABASE_URL", 'config("NEW")'],
  [database("dj_database_url.config(\n  conn_max_age=1,\n)"), "DATABASE_URL", '"NEW", conn_max_age=1'],
  [database('dj_database_url.config(env="A")'), "A", 'config(env="NEW")'],
  [{ "db.py": "from dj_database_url import config\nconfig()" }, "DATABASE_URL", 'config("NEW")'],
])("%j reads %s, and a rename names the key", (files, key, after) => {
  expect(keysOf(files).replace("!", "")).toBe(key);
  expect(renamedIn(files, key, "NEW")).toContain(after);
});

test.each(["dj_database_url.config(**options)", "dj_database_url.config(name)", 'dj_database_url.parse("A")'])(
  "%s declares nothing",
  (call) => expect(keysOf(database(call))).toBe(""),
);

test("a rename keeps the prefix", () => {
  const files = environs('with env.prefixed("P_"):\n    env("A")');
  expect(renamedIn(files, "P_A", "P_B")).toContain('env("B")');
  expect(renamedIn(files, "P_A", "B")).toBeUndefined();
});

testInvariants();
