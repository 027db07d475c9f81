// With the edits that need no confirmation, the project works as before.
import { describe, expect, test } from "vitest";
import { renameKey } from "../../server/src/operations/rename";
import { applyEdits } from "../../server/src/syntax/edits";
import { npm, open, ROOT } from "../support/project";

function renamed(files: Record<string, string>, { key = "OLD", to = "NEW", name = ".env" } = {}) {
  const all = {
    ".git/HEAD": "",
    "package.json": npm("dotenv"),
    "app.js": `process.env.${key};`,
    [name]: `${key}=1\n`,
    ...files,
  };
  const { changes, kept } = renameKey(open(all[name], { name, files: all }), key, to);
  const changeOf = (path: string) =>
    changes.find((each) => each.path === `${ROOT}/${path}`) ?? { edits: [], mentions: [] };
  return {
    after: (path: string) => applyEdits(all[path], changeOf(path).edits),
    withProse: (path: string) => applyEdits(all[path], [...changeOf(path).edits, ...changeOf(path).mentions]),
    kept: kept.map((path) => path.slice(ROOT.length + 1)),
  };
}

/** In a marked text, `KEY` changes on Apply, `PROSE` only once it is confirmed, and `OLD` never. */
function expectMarked(path: string, marked: string, more = {}, options = {}) {
  const { after, withProse } = renamed({ ...more, [path]: marked.replace(/\b(?:KEY|PROSE)\b/g, "OLD") }, options);
  expect(after(path)).toBe(marked.replace(/\bKEY\b/g, "NEW").replace(/\bPROSE\b/g, "OLD"));
  expect(withProse(path)).toBe(marked.replace(/\b(?:KEY|PROSE)\b/g, "NEW"));
}

const WORKFLOW = ".github/workflows/ci.yml";
const job = (body: string) => `on: push\njobs:\n  a:\n    ${body.replaceAll("\n", "\n    ")}\n`;
const service = (body: string) => `services:\n  a:\n    ${body.replaceAll("\n", "\n    ")}\n`;

test.each([
  [WORKFLOW, job("env:\n  KEY: ${{ secrets.OLD || vars.OLD }} # PROSE\nsteps:\n  - run: echo $KEY ${{ env.KEY }}")],
  [
    WORKFLOW,
    job('steps:\n  - run: |\n      # PROSE=1\n      echo "KEY=1" >> $GITHUB_ENV\n      echo "OLD=1" >> $GITHUB_OUTPUT'),
  ],
  [WORKFLOW, job("uses: ./.github/workflows/b.yml\nsecrets:\n  OLD: ${{ secrets.OLD }}\nwith:\n  OLD: 1")],
  [WORKFLOW, job("services:\n  b: {image: acme/queue, env: {OLD: 1}}\nenv: {KEY: 1}")],
  [
    WORKFLOW,
    job(
      "steps:\n  - uses: docker/build-push-action@v6\n    with:\n      build-args: |\n        KEY=${{ vars.OLD }}\n      secrets: OLD=1",
    ),
  ],
  [".gitlab-ci.yml", "build:\n  script: docker build --build-arg KEY=$OLD .\n"],
  [".gitlab-ci.yml", "variables:\n  KEY: 1\nbuild:\n  script: echo $KEY\n"],
  [
    "Dockerfile",
    'FROM node\n# PROSE\nENV A=1 \\\n  KEY=2\nRUN KEY=3 node app.js\nRUN --mount=type=secret,id=OLD,env=KEY a\nCMD ["a", "$KEY"]\n',
  ],
  ["compose.yaml", service("image: node\nvolumes: [.:/app]\nenvironment: {KEY: 1}\ncommand: echo $$KEY")],
  ["compose.yaml", service("image: acme/queue\nenvironment:\n  OLD: ${KEY}\ncommand: echo $$OLD")],
  ["compose.yaml", service("image: acme/queue\nenv_file: .env\ncommand: echo $$KEY")],
  [
    "package.json",
    '{"dependencies":{"dotenv":"17"},"description":"Set PROSE.","scripts":{"a":"cross-env KEY=1 a %KEY% $KEY"}}',
  ],
  ["turbo.jsonc", '{"globalEnv":["A","KEY"], // PROSE\n"tasks":{"a":{"passThroughEnv":["!KEY"]}}}'],
  ["nx.json", '{"namedInputs":{"a":[{"env":"KEY"}]}}'],
  [".vscode/launch.json", '{"configurations":[{"env":{"KEY":"${env:KEY}"}}]}'],
  ["render.yaml", "services:\n  - type: web\n    envVars:\n      - key: KEY\n        value: 1\n"],
  ["k8s/a.yaml", "env:\n  - name: KEY\n    valueFrom: {secretKeyRef: {name: a, key: OLD}}\n"],
  [
    "k8s/a.yaml",
    "kind: ConfigMap\ndata: {KEY: a}\n---\nenv:\n  - name: KEY\n    valueFrom: {configMapKeyRef: {key: KEY}}\n",
  ],
  ...["secretKeyRef: {name: a", "configMapKeyRef: {name: b"].map((reference) => [
    "k8s/a.yaml",
    `kind: ConfigMap\nmetadata: {name: a}\ndata: {KEY: a}\n---\nenv:\n  - name: KEY\n    valueFrom: {${reference}, key: OLD}}\n`,
  ]),
  ["config/deploy.yml", "env:\n  clear: {KEY: 1}\n  secret:\n    - KEY\n"],
  ["tox.ini", "[testenv]\npassenv =\n    HOME\n    KEY\ndescription = PROSE\n"],
  ["task.json", '{"containerDefinitions":[{"secrets":[{"name":"KEY","valueFrom":"arn"}]}]}'],
  [".kamal/secrets", "KEY=$OLD\n"],
  ["k8s/a.yaml", "kind: Secret\nstringData: {OLD: a}\nsops: {mac: a}\n"],
  ["chart/a.yaml", "env:\n{{- if a }}\n  - name: KEY\n    value: {{ .Values.secrets.OLD }}\n{{- end }}\n"],
  ["config/database.yml", 'url: <%= ENV.fetch("KEY") %>\n'],
  ["fly.toml", '# PROSE = "1"\n[env]\n  KEY = "1"\n'],
  ["fly.toml", '[build]\na = "PROSE"\n[env]\n"KEY" = "1"\n[labels]\nOLD = 1\n[build.args]\nKEY = "1"\n'],
  ["mise.toml", 'env.KEY = "1"\n[tasks.a]\nenv = { KEY = "2" }\nrun = "KEY=3 a $KEY"\n[[tasks.b.env]]\nKEY = 1\n'],
  ["pyproject.toml", '[tool.pytest.ini_options]\nenv = ["A=1", "KEY=1"]\n'],
  ["db/config.toml", '[auth]\nsecret = "env(KEY)"\n'],
  ["phpunit.xml.dist", '<php>\n  <env name="KEY" value="1"/>\n</php>\n'],
  ["app.service", '[Service]\nEnvironment="KEY=1"\n'],
  ["nginx.conf.template", "listen ${KEY};\n"],
  ["Procfile", "web: KEY=1 node app.js\n"],
  ["Makefile", "a:\n\tKEY=1 node app.js $$KEY\n"],
  ["Makefile", "export KEY := 1\na:\n\techo $(KEY)\n"],
  ["Makefile", "OLD := 1\na:\n\tKEY=$(OLD) node app.js\n"],
  ["run.sh", "export KEY=1\nnode app.js\n"],
  ["run.sh", "KEY=1\nexport KEY\nnode app.js $KEY\n"],
  ["run.sh", 'OLD=$(make-one)\necho "KEY=$OLD" >> .env\necho "PROSE is set"\n'],
  ["run.sh", "sed -i 's/^KEY=.*/KEY=2/' .env\ngrep KEY .env\nrequire KEY\ndocker run -e KEY app\n"],
  ["run.sh", "cat > .env <<END\nKEY=1\nEND\ngh secret set OLD\n"],
  ["bin/serve", "#!/usr/bin/env node\nlisten(process.env.KEY); // PROSE\n"],
  ["a.ipynb", '{"cells":[{"source":["os.environ[\\"KEY\\"]"]}]}'],
  ["README.md", "Set `PROSE=1`, or `secrets.OLD` in CI.\n"],
])("in %s: %j", (path, marked) => expectMarked(path, marked));

test.each([
  ["a.test.js", 'process.env = { ...process.env, KEY: "1" }; // PROSE'],
  ["a.test.js", 'process.env = { KEY: "1" }; Object.assign(process.env, { "KEY": "2" });'],
  ["a.test.js", 'const given = { KEY: "1" }; jest.replaceProperty(process, "env", { ...given });'],
  ["a.js", 'spawn("node", [], { env: { KEY: "1" } });'],
  ["a.js", "write('.env', `A=1\nKEY=${a}\n`);"],
  ["vitest.config.ts", 'export default { test: { env: { KEY: "1" } } };'],
  [
    "test_a.py",
    'import os\nfrom unittest.mock import patch\npatch.dict(os.environ, {"KEY": "1"})\nos.environ.update(KEY="1")\n',
  ],
  ["test_a.py", 'def test(monkeypatch):\n    monkeypatch.setenv("KEY", "1")\n'],
  ["a_test.go", 'package a\nfunc a(t *testing.T) { t.Setenv("KEY", "1"); c.Env = append(c.Env, "KEY=1") }'],
  ["a_spec.rb", 'ClimateControl.modify(KEY: "1") { a }\nstub_const("ENV", ENV.to_hash.merge("KEY" => "1"))\n'],
  ["a.js", "const OLD = process.env.KEY; // PROSE\nif (!OLD) throw new Error(`Set PROSE, not ${OLD}`);"],
  ["a.rs", 'fn f() { command.env("KEY", "1").env_remove("KEY"); }'],
  ["a.ts", "enum Age { OLD } const ages = { OLD: Age.OLD }; ages.OLD;"],
  ["a.py", 'import os\nOLD = os.getenv("KEY")\napp.config["OLD"] = settings.OLD\n'],
  ["A.kt", 'val OLD = System.getenv("KEY") // PROSE\nprintln(OLD)\n'],
])("in the code of %s: %j", (path, marked) => expectMarked(path, marked));

const SETTINGS =
  "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    OLD: str\nsettings = S()\nsettings.OLD\n";

test.each([
  ["a.test.js", 'mock((name) => ({ KEY: "1" })[name]);', {}],
  ["a.test.js", 'mock("./app.js", () => ({ OLD: "1" }));', { "app.js": "export const OLD = process.env.OLD;" }],
  ["test_a.py", 'fake.KEY = "1"\npatch("app.settings.KEY")\n', { "app.py": SETTINGS }],
  ["test_a.py", 'fake.OLD = "1"\npatch("app.settings.OLD")\n', { "app.py": 'import os\nOLD = os.getenv("OLD")\n' }],
])("a stand-in follows what it stands for, in %s: %j", (path, marked, more) => expectMarked(path, marked, more));

test("a list of the settings' names follows", () => {
  expectMarked(
    "b.py",
    'from app import settings\nnames = ["KEY", "B"]\n[getattr(settings, name) for name in names]\n',
    { "app.py": SETTINGS },
  );
});

test("a Compose file that adds to a service of the folder above follows", () => {
  expectMarked("docker/compose.extra.yaml", service("environment: [KEY=1]"), { "compose.yaml": service("build: .") });
});

test("a shorthand keeps its variable", () => {
  const { after } = renamed({ "a.test.js": 'const OLD = "1"; process.env = { OLD };' });
  expect(after("a.test.js")).toBe('const OLD = "1"; process.env = { NEW: OLD };');
});

test("the files in which the name stays are given", () => {
  expect(renamed({ [WORKFLOW]: job("env:\n  OLD: ${{ secrets.OLD }}") }).kept).toEqual([WORKFLOW]);
});

test.each([
  ["PAGE_LIMIT", '{"globalEnv":["PAGE_*"]}'],
  ["ROWS", '{"globalEnv":["ROWS", "PAGE_*"]}'],
])("Turborepo still passes on %s, which a wildcard matched", (to, expected) => {
  const { after } = renamed({ "turbo.json": '{"globalEnv":["PAGE_*"]}' }, { key: "PAGE_SIZE", to });
  expect(after("turbo.json")).toBe(expected);
});

test("Supervisor's spelling of a key follows it", () => {
  expect(renamed({ "web.conf": "command=serve %(ENV_OLD)s\n" }).after("web.conf")).toBe("command=serve %(ENV_NEW)s\n");
});

describe("a file above the program", () => {
  const SHOP = {
    "app.js": "",
    "package.json": "{}",
    "shop/package.json": npm("dotenv"),
    "shop/a.js": "process.env.OLD",
  };
  const BLOG = { "blog/package.json": npm("dotenv"), "blog/.env": "OLD=2\n", "blog/a.js": "process.env.OLD" };
  const inShop = { name: "shop/.env" };

  test.each([
    [WORKFLOW, job("env: {KEY: 1}")],
    ["turbo.json", '{"globalEnv":["KEY"]}'],
    [
      "compose.yaml",
      "services:\n  a: {build: shop, environment: {KEY: 1}}\n  b: {build: other, environment: {OLD: 1}}\n",
    ],
    ["compose.yaml", "services:\n  a: {build: shop, image: shop}\n  b: {image: shop, environment: [KEY=1]}\n"],
    ["compose.yaml", service("image: acme/queue\nenv_file: shop/.env\ncommand: echo $$KEY")],
  ])("follows: %s", (path, marked) => expectMarked(path, marked, SHOP, inShop));

  test("changes only what is for this program", () => {
    const compose = "services:\n  a: {build: shop, environment: {KEY: 1}}\n  b: {build: blog, environment: {OLD: 1}}\n";
    expectMarked("compose.yaml", compose, { ...SHOP, ...BLOG }, inShop);
  });

  test.each([
    [WORKFLOW, job("env:\n  OLD: 1"), job("env:\n  NEW: 1\n  OLD: 1")],
    [
      "a.yaml",
      "env:\r\n  - name: OLD\r\n    value: 1\r\n",
      "env:\r\n  - name: NEW\r\n    value: 1\r\n  - name: OLD\r\n    value: 1\r\n",
    ],
    ["turbo.json", '{"globalEnv":[\n  "OLD"\n]}', '{"globalEnv":[\n  "NEW",\n  "OLD"\n]}'],
    ["mise.toml", "[[env]]\nOLD = 1\n", "[[env]]\nNEW = 1\nOLD = 1\n"],
    ["mise.toml", "env.OLD = 1\n", "env.NEW = 1\nenv.OLD = 1\n"],
    ["mise.toml", "a = { env.OLD = 1 }\n", "a = { env.NEW = 1, env.OLD = 1 }\n"],
    ["a.toml", '[[env]]\nname = "OLD"\n', '[[env]]\nname = "NEW"\n[[env]]\nname = "OLD"\n'],
  ])("gets both names if another program has the old one: %s", (path, before, expected) => {
    expect(renamed({ ...SHOP, ...BLOG, [path]: before }, inShop).after(path)).toBe(expected);
  });
});

describe("a name that an image or a command reads", () => {
  const options = { key: "POSTGRES_USER", to: "DB_USER" };
  const WRAPPER = { "db/Dockerfile": "FROM postgres:17\nCOPY a.py /\n", "db/a.py": "" };

  test.each([
    [
      "run.sh",
      "docker run \\\n  -e POSTGRES_USER=$POSTGRES_USER \\\n  postgres:17\n",
      "docker run \\\n  -e POSTGRES_USER=$DB_USER \\\n  postgres:17\n",
    ],
    [
      "package.json",
      '{"scripts":{"a":"docker run -e POSTGRES_USER postgres"}}',
      '{"scripts":{"a":"docker run -e POSTGRES_USER=$DB_USER postgres"}}',
    ],
    [
      "compose.yaml",
      service("build: db\nenvironment:\n  - POSTGRES_USER"),
      service("build: db\nenvironment:\n  - POSTGRES_USER=${DB_USER}"),
    ],
    [
      "k8s/a.yaml",
      "image: postgres\nenv: [{name: POSTGRES_USER}]\n",
      "image: postgres\nenv: [{name: POSTGRES_USER}]\n",
    ],
  ])("is mapped in %s", (path, before, expected) => {
    expect(renamed({ ...WRAPPER, [path]: before }, options).after(path)).toBe(expected);
  });

  test("is refused where the image gets the whole file", () => {
    const files = { ...WRAPPER, "compose.yaml": service("build: db\nenv_file: .env") };
    expect(() => renamed(files, options)).toThrow("the image postgres in compose.yaml");
  });

  test("is refused where a mounted script reads it too", () => {
    const compose = service("image: postgres\nvolumes: [./init.sh:/init.sh]\nenvironment: [POSTGRES_USER]");
    expect(() => renamed({ "compose.yaml": compose, "init.sh": "echo $POSTGRES_USER\n" }, options)).toThrow(
      "compose.yaml:5",
    );
  });
});

test.each(["TZ", "NODE_ENV", "HTTPS_PROXY"])("%s, which the runtime reads, is not renamed", (key) => {
  expect(() => renamed({}, { key })).toThrow(`looks for ${key} by itself`);
});

test.each([
  ["OPENAI_API_KEY", "a.js", 'import OpenAI from "openai";\nnew OpenAI(@);', "{ apiKey }"],
  ["OPENAI_API_KEY", "a.js", 'const { OpenAI } = require("openai");\nnew OpenAI({ timeout: 1, @ });', "...options"],
  ["OPENAI_API_KEY", "a.py", "from openai import AsyncOpenAI\nAsyncOpenAI(@)", "api_key=key"],
  ["OPENAI_API_KEY", "a.js", 'import { createOpenAI } from "@ai-sdk/openai";\ncreateOpenAI(@);', "{ apiKey }"],
  [
    "ANTHROPIC_API_KEY",
    "a.py",
    "from langchain_anthropic import ChatAnthropic\nChatAnthropic(model=a, @)",
    "api_key=key",
  ],
  ["AWS_REGION", "a.ts", 'import { S3Client } from "@aws-sdk/client-s3";\nnew S3Client({ @ });', "region"],
  ["AWS_ACCESS_KEY_ID", "a.py", 'import boto3\nboto3.client("s3", @)', "aws_access_key_id=key"],
  ["SENTRY_DSN", "a.js", 'import * as Sentry from "@sentry/node";\nSentry.init({ @ });', "dsn"],
  ["RESEND_API_KEY", "a.js", 'import { Resend } from "resend";\nnew Resend(@);', "key"],
  ["PGHOST", "a.js", 'import pg from "pg";\nnew pg.Pool(@);', "{ host }"],
])("%s is renamed only if the client in %s is given its value: %j", (key, path, code, given) => {
  expect(() => renamed({ [path]: code.replace("@)", ")").replace("@ }", "}") }, { key })).toThrow(
    `The library that ${path}:2 calls`,
  );
  const passing = code.replace(/@(?=\)| \})/, given);
  expect(renamed({ [path]: passing }, { key }).after("app.js")).toBe("process.env.NEW;");
});

describe("a name that a function builds", () => {
  const KEYS = { "keys.js": "export const keyOf = (name) => process.env[`${name.toUpperCase()}_KEY`];" };
  const options = { key: "MAPS_KEY", to: "GEO_KEY" };

  test("is refused where its piece may get there unseen", () => {
    const files = { ...KEYS, "services.js": 'export const services = [\n  { id: "maps" },\n];' };
    expect(() => renamed(files, options)).toThrow("may make MAPS_KEY from the text at services.js:2");
  });

  test("is no obstacle if nothing spells its piece", () => {
    expect(renamed(KEYS, options).after("app.js")).toBe("process.env.GEO_KEY;");
  });
});
