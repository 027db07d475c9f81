import { describe, expect, test } from "vitest";
import { check, checkProject, fixed, messages, npm } from "../support/project";

const REPOSITORY = { ".git/HEAD": "ref: refs/heads/main\n", ".gitignore": ".env\n" };
const ZOD =
  'import { z } from "zod";\nexport const env = z.object({ VAULT: z.string(), LEVEL: z.string().optional() }).parse(process.env);';
const PYTHON = 'import os\nvault = os.environ["VAULT"]\n';
const GO = 'package main\nimport ("log"; "os")\n';

const lacking = (files) =>
  checkProject({ ...REPOSITORY, ".env.example": "QUEUE=mail\n", ...files }).filter((each) =>
    each.includes("-template"),
  );

describe("missing-in-template", () => {
  test.each([
    ["env.ts", ZOD],
    ["app.py", PYTHON],
    ["app.py", 'import os\ndef main():\n    run(os.environ["VAULT"])\nif __name__ == "__main__":\n    main()\n'],
    ["app.py", 'import os\nclass Config:\n    vault = os.environ["VAULT"]\n'],
    ["app.py", 'import os\nv = os.getenv("VAULT")\nif v is None:\n    raise RuntimeError("unset")\n'],
    ["app.py", 'import os, sys\nif "VAULT" not in os.environ:\n    sys.exit(1)\n'],
    ["app.py", 'import environ\nenv = environ.Env()\nvault = env.str("VAULT")\n'],
    ["app.py", 'from decouple import config\nvault = config("VAULT", cast=int)\n'],
    [
      "app.py",
      "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    VAULT: str\n    queue: str\ns = S()\n",
    ],
    ["app.rb", 'vault = ENV.fetch("VAULT")\n'],
    ["app.rb", 'raise "unset" unless ENV["VAULT"]\n'],
    ["main.rs", 'use std::env;\nfn main() { let v = env::var("VAULT").expect("unset"); }\n'],
    ["main.go", `${GO}func main() {\n v := os.Getenv("VAULT")\n if v == "" {\n log.Fatal("unset")\n }\n}\n`],
    ["app.js", 'if (!process.env.QUEUE || !process.env.VAULT) throw new Error("unset");'],
    ["app.js", "const { VAULT } = process.env;\nif (!VAULT) { console.error('unset'); process.exit(1); }"],
    ["app.js", 'function need(k) { const v = process.env[k]; if (!v) throw new Error(k); return v; }\nneed("VAULT");'],
  ])("%s stops without the key: %j", (name, text) => {
    expect(lacking({ [name]: text })).toEqual([`warning missing-in-template ${name}[VAULT]`]);
  });

  test.each([
    ["app.py", 'import os\nvault = os.getenv("VAULT")\n'],
    ["app.py", 'import os\nhome, port = os.environ["HOME"], os.environ["PORT"]\n'],
    ["app.py", 'import os\nif archives:\n    vault = os.environ["VAULT"]\n'],
    ["app.py", 'import os\ntry:\n    vault = os.environ["VAULT"]\nexcept KeyError:\n    vault = None\n'],
    ["app.py", 'import os\ndef archive():\n    return os.environ["VAULT"]\n'],
    ["app.py", 'import os\ndef run():\n    if off:\n        return\n    use(os.environ["VAULT"])\nrun()\n'],
    ["app.py", 'import os\nvault = given or os.environ["VAULT"]\n'],
    ["app.py", 'import os\nos.environ.setdefault("VAULT", "a")\nvault = os.environ["VAULT"]\n'],
    ["app.py", 'import environ\nenv = environ.Env(VAULT=(str, "a"))\nvault = env("VAULT")\n'],
    ["app.py", 'import environ\nenv = environ.Env()\nvault = env("VAULT", default=None)\n'],
    ["app.rb", 'vault = ENV.fetch("VAULT") { "a" }\nother = ENV.fetch("OTHER", nil)\nENV.fetch("THIRD") do\n 1\nend\n'],
    ["app.rb", 'begin\n  ENV.fetch("VAULT")\nrescue KeyError\nend\nENV.fetch("OTHER") rescue nil\n'],
    ["app.rb", 'def load\n  ENV.fetch("VAULT")\nrescue KeyError\n  nil\nend\nload()\n'],
    ["main.rs", 'use std::env;\nfn main() { let v = env::var("VAULT").unwrap_or_default(); }\n'],
    ["app.js", "use(process.env.VAULT);"],
    ["app.js", 'if (isLive && !process.env.VAULT) throw new Error("unset");'],
    ["app.js", 'const v = process.env.VAULT;\nif (isLive) { if (!v) throw new Error("unset"); }'],
    ["app.js", 'const v = process.env.VAULT;\nfunction use() { if (!v) throw new Error("unset"); }'],
    ["app.js", 'let v = process.env.VAULT;\nv = other;\nif (!v) throw new Error("unset");'],
    ["app.js", 'if (!process.env.VAULT) { if (isLive) throw new Error("unset"); }'],
    ["app.js", 'function get(k, d) { const v = process.env[k] ?? d; if (!v) throw k; return v; }\nget("VAULT", "a");'],
    ["scripts/backup.py", PYTHON],
    ["tests/test_app.py", PYTHON],
    ["settings/production.py", PYTHON],
  ])("%s can start without it: %j", (name, text) => {
    expect(lacking({ [name]: text })).toEqual([]);
  });

  test.each([
    [{ ".env.example": "# VAULT=\n" }],
    [{ ".env.development": "VAULT=a\n" }],
    [{ ".env.example": "# envsight: disable=missing-in-template\nQUEUE=\n" }],
    [{ Makefile: "run:\n\tVAULT=a python app.py\n" }],
    [{ ".envrc": "export VAULT=a\n" }],
    [{ "next.config.js": "module.exports = { env: { VAULT: vaultName() } };" }],
    [{ "compose.yaml": "services:\n  app:\n    build: .\n    environment:\n      VAULT: a\n" }],
    [{ "boot.py": 'import os\nos.environ["VAULT"] = "a"\n' }],
  ])("is quiet with %j", (files) => {
    expect(lacking({ "app.py": PYTHON, ...files })).toEqual([]);
  });

  test("a developer's own file, or one for tests, makes no difference", () => {
    expect(lacking({ "app.py": PYTHON, ".env": "VAULT=a\n", ".env.test": "VAULT=a\n" })).toHaveLength(1);
  });

  test("a key is reported once, for the package that lacks it", () => {
    const files = { "package.json": npm(), "api/package.json": npm("zod"), "api/env.ts": ZOD };
    expect(lacking({ ...files, "api/.env.example": "VAULT=\n" })).toEqual([]);
    expect(lacking({ ...files, "api/.env.example": "A=\n", "api/.env.staging.example": "A=\n" })).toHaveLength(1);
  });

  test("needs a template", () => {
    expect(checkProject({ ".env": "QUEUE=mail\n", "app.py": PYTHON })).toEqual([]);
  });

  test("leaves a typo and a new spelling to their own rules", () => {
    const reading = (key) => ({ ".env.example": "ARCHIVE_FOLDER=\n", "app.py": `import os\nos.environ["${key}"]\n` });
    expect(lacking(reading("ARCHIVE_FOLDRE"))).toEqual([]);
    expect(lacking(reading("ARCHIVE_FOLDER_PATH"))).toEqual([]);
  });
});

describe("outdated-key", () => {
  const reading = (read, files = {}) => ({
    name: ".env.example",
    files: { ...REPOSITORY, "app.js": `use(process.env.QUEUE, ${read});`, ...files },
  });

  test.each([
    ["RELAY_FROM", "RELAY_FROM_ADDRESS"],
    ["RELAY_API_TOKEN", "RELAY_TOKEN"],
    ["RELAY_PASS", "RELAY_PASSWORD"],
    ["ENABLE_RELAY", "RELAY_ENABLED"],
    ["REACT_APP_RELAY_URL", "VITE_RELAY_URL"],
  ])("%s is now %s", (old, now) => {
    const options = reading(`process.env.${now}`, { "README.md": `Set ${old}.`, ".env": `${now}=a\n` });
    expect(check(`QUEUE=\n${old}=\n`, options)).toEqual([`outdated-key[${old}]`]);
    expect(fixed(`QUEUE=\n${old}=\n`, options)).toEqual([`QUEUE=\n${now}=\n`]);
  });

  test("names the read", () => {
    expect(messages("QUEUE=\nRELAY_PASS=\n", reading("process.env.RELAY_PASSWORD"))).toEqual([
      "Nothing reads RELAY_PASS, but app.js reads RELAY_PASSWORD, which this template lacks. Rename it to RELAY_PASSWORD.",
    ]);
  });

  test.each([
    ["both are read", "", "process.env.RELAY_FROM_ADDRESS ?? process.env.RELAY_FROM", {}],
    ["both are declared", "# RELAY_FROM_ADDRESS=\n", "process.env.RELAY_FROM_ADDRESS", {}],
    ["the read is another setting", "", "process.env.RELAY_FROM_TIMEOUT", {}],
    ["two reads fit", "", "process.env.RELAY_FROM_ADDRESS, process.env.RELAY_FROM_NAME", {}],
    ["a script uses the old one", "", "process.env.RELAY_FROM_ADDRESS", { "go.sh": "echo $RELAY_FROM" }],
    ["a dependency may read it", "", "process.env.RELAY_FROM_ADDRESS", { "package.json": npm("relay") }],
    ["only a test reads the new one", "", "1", { "a.test.js": "process.env.RELAY_FROM_ADDRESS" }],
  ])("is quiet where %s", (_, more, read, files) => {
    expect(check(`QUEUE=\nRELAY_FROM=\n${more}`, reading(read, files)).join()).not.toContain("outdated-key");
  });
});
