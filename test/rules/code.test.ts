import { describe, expect, test } from "vitest";
import { checkedSources, findSourceProblems } from "../../server/src/checking/source-checker";
import { applyEdits } from "../../server/src/syntax/edits";
import { testInvariants } from "../support/invariants";
import { check, fixed, npm, projectOf, ROOT } from "../support/project";

function problemsIn(name: string, text: string, files) {
  const project = projectOf({ ...files, [name]: text });
  const path = `${ROOT}/${name}`;
  const problems = findSourceProblems(project, path, text);
  // The command line must find them too.
  if (problems.length > 0) expect(checkedSources(project, project.codeOf(path))).toContain(path);
  return problems;
}

const rulesIn = (name: string, text: string, files) => problemsIn(name, text, files).map(({ rule }) => rule.name);

describe("misspelt-key", () => {
  const files = { ".env": "DATABASE_URL=a\nMAIL_HOST=a\nSES_REGION=a\nNODE_1_NAME=a" };
  test.each([
    ["process.env.DATABSE_URL", {}, true],
    ["process.env.MAIL_HSOT", {}, true],
    ["process.env.DATABASE_URL ?? process.env.DATABSE_URL", {}, false],
    ["process.env.DATABSE_URL", { "README.md": "Set DATABSE_URL." }, false],
    ["const DATABSE_URL = 1", {}, false],
    ["process.env.MAIL_HOSTS", {}, false],
    ["process.env.MAIL_PORT", {}, false],
    ["process.env.SQS_REGION", {}, false],
  ])("%s with %j", (text, more, isFound) => {
    expect(rulesIn("a.js", text, { ...files, ...more })).toEqual(isFound ? ["misspelt-key"] : []);
  });

  test("the fix corrects the read", () => {
    const text = 'import os\nos.getenv("DATABSE_URL")';
    const [{ fixes }] = problemsIn("a.py", text, files);
    expect(applyEdits(text, fixes[0].edits)).toBe('import os\nos.getenv("DATABASE_URL")');
  });
});

describe("unreachable-key", () => {
  const env = "CATALOG=a\nMODE=a\nEXPO_PUBLIC_API=a";
  const meta = "import.meta.env.CATALOG";
  const client = '"use client";\nprocess.env.CATALOG';
  const vite = (options: string) => ({ "vite.config.ts": `export default { ${options} };` });
  test.each([
    ["vite", "src/a.ts", meta, {}, true],
    ["vite", "src/a.ts", "import.meta.env.MODE", {}, false],
    ["vite", "src/a.test.ts", meta, {}, false],
    ["vite", "src/a.ts", `import.meta.env.VITE_CATALOG ?? ${meta}`, {}, false],
    ["vite", "src/a.ts", meta, vite('envPrefix: ["CAT"]'), false],
    ["vite", "src/a.ts", meta, vite("envPrefix: prefixes()"), false],
    ["vite", "src/a.ts", meta, vite(`define: { "${meta}": "1" }`), false],
    ["vite astro", "src/a.ts", meta, {}, false],
    ["vite vike", "src/a.ts", meta, {}, false],
    ["next", "app/a.tsx", client, {}, true],
    ["next", "app/a.tsx", "process.env.CATALOG", {}, false],
    ["next", "app/a.tsx", client, { "next.config.js": "module.exports = { env: { CATALOG: 1 } };" }, false],
    ["next", "app/a.tsx", client, { "next.config.js": "module.exports = { env: parsed };" }, false],
    ["expo", "app/a.tsx", "const { EXPO_PUBLIC_API } = process.env;", {}, true],
    ["expo", "app/a.tsx", 'process.env["EXPO_PUBLIC_API"]', {}, true],
    ["expo", "app/a.tsx", "process.env.EXPO_PUBLIC_API", {}, false],
    ["expo", "app.config.ts", "const { EXPO_PUBLIC_API } = process.env;", {}, false],
  ])("%s, %s: %j with %j", (dependencies, name, text, more, isFound) => {
    const files = { "package.json": npm(...dependencies.split(" ")), ".env": env, ...more };
    expect(rulesIn(name, text, files)).toEqual(isFound ? ["unreachable-key"] : []);
  });
});

describe("process.env under Vite", () => {
  const page = { "index.html": '<script type="module" src="/src/a.js"></script>', ".env": "VITE_API=a\nTOKEN=a" };
  const files = { ...page, "package.json": npm("vite") };
  const read = "get(process.env.VITE_API);";
  const config = (text: string) => ({ "vite.config.js": text });
  test.each([
    [read, {}, true],
    ["const { VITE_API } = process.env;", {}, true],
    ["get(process.env.TOKEN);", {}, true],
    ["get(process.env.TOKEN);", { "server.js": 'import "./src/a.js";' }, false],
    ["get(import.meta.env.VITE_API ?? process.env.VITE_API);", {}, false],
    [`if (typeof process !== "undefined") ${read}`, {}, false],
    [read, config("export default { server: { port: process.env.PORT } };"), true],
    [read, config('export default { define: { "process.env": env } };'), false],
    [read, config("export default { define: { __A__: 1, ...others } };"), false],
    [read, config('import own from "./plugins/own";'), false],
    [read, { "package.json": npm("vite", "vite-plugin-environment") }, false],
    [read, { "package.json": npm("vite", "electron") }, false],
    [read, { "src/shim.js": "window.process = { env: import.meta.env };" }, false],
    [read, { "index.html": "" }, false],
  ])("%j with %j", (text, more, isFound) => {
    expect(rulesIn("src/a.js", text, { ...files, ...more })).toEqual(isFound ? ["unreachable-key"] : []);
  });

  test("the fix reads import.meta.env", () => {
    const [{ fixes }] = problemsIn("src/a.js", read, files);
    expect(applyEdits(read, fixes[0].edits)).toBe("get(import.meta.env.VITE_API);");
  });
});

describe("value-as-key", () => {
  const files = {
    ".env":
      "MAIL_HOST=smtp.shop.example\nPASSWORD=fake-pw-1\nSTAGE=production\nTOKEN_KEY=API_TOKEN\nmail.host=mail.host",
  };
  test.each([
    ["a.php", "<?php env('smtp.shop.example');", true],
    ["a.php", "<?php env('orders@shop.example', 'x');", true],
    ["a.py", 'import os\nos.getenv("postgres://db/shop")', true],
    ["a.js", 'process.env["fake-pw-1"]', true],
    ["a.php", "<?php env('MAIL_HOST', 'smtp.shop.example');", false],
    ["a.php", "<?php env('mail.host'); env('mail.port');", false],
    ["a.js", 'process.env["production"] ?? process.env["API_TOKEN"]', false],
  ])("%s: %j", (name, text, isFound) => {
    expect(rulesIn(name, text, files)).toEqual(isFound ? ["value-as-key"] : []);
  });

  test("the message names the key and not the value, and the fix writes the key", () => {
    const text = "<?php env('fake-pw-1');";
    const [{ message, fixes }] = problemsIn("a.php", text, files);
    expect(message).toMatch(/^This is the value of PASSWORD in .env/);
    expect(message + fixes[0].title).not.toContain("fake-pw");
    expect(applyEdits(text, fixes[0].edits)).toBe("<?php env('PASSWORD');");
  });
});

test.each([
  ["vite", ".env.prod", {}, true],
  ["next", ".env.dev", {}, true],
  ["vite", ".env.prod", { ".gitignore": ".env.prod" }, true],
  ["vite", ".env.staging", {}, false],
  ["vite", ".env.prod", { ".env.production": "" }, false],
  ["vite", ".env.prod", { "build.sh": "vite build --mode prod" }, false],
  ["vite", ".env.prod", { ".github/workflows/a.yml": "run: vite build --mode ${{ inputs.mode }}" }, false],
  ["next", ".env.prod", { Dockerfile: "FROM node\nCOPY .env.prod .env" }, false],
  ["next", ".env.prod", { "deploy.sh": 'cp ".env.$1" .env' }, false],
  ["dotenv-flow", ".env.prod", {}, false],
])("unloaded-mode: %s and %s with %j", (dependency, name, more, isFound) => {
  const files = { "package.json": npm(dependency), ...more };
  expect(check("AA=1", { name, files })).toEqual(isFound ? ["unloaded-mode[AA=1]"] : []);
});

test.each([
  ["TLS=false", { "a.js": "if (process.env.TLS) go();" }, ["truthy-false[false]"]],
  ["TLS=0", { "a.js": "if (process.env.TLS) go();" }, ["truthy-false[0]"]],
  ["TLS=0", { "a.php": "<?php if (getenv('TLS')) go();" }, []],
  ["TLS=true", { "a.js": "if (process.env.TLS) go();" }, []],
  ["TLS=false", { "a.js": "if (process.env.TLS) go();", "b.js": "use(process.env.TLS);" }, []],
  ["TLS=false", { "a.js": 'if (process.env.TLS === "true") go();' }, []],
])("truthy-false: %s with %j", (text, files, expected) => {
  expect(check(text, { files })).toEqual(expected);
});

describe("Symfony's resolve:", () => {
  const reading = (processor: string) => ({
    loader: "symfony",
    files: { "config/packages/a.yaml": `url: '%env(${processor}DATABASE_URL)%'\n` },
  });
  test.each([
    ["'mysql://u:fake%23pw%2F9@db/x'", "resolve:", 1],
    ["'mysql://u:fake%C3%A9@db/x'", "resolve:", 1],
    ["'mysql://u:fake%23pw%2F9@db/x'", "", 0],
    ["'mysql://u:fake%23pw@db/x'", "resolve:", 0],
    ["'mysql://u:fake%%23pw%%2F9@db/x'", "resolve:", 0],
    ["'sqlite:///%kernel.project_dir%/%database%.db'", "resolve:", 0],
  ])("%s under %j", (value, processor, count) => {
    expect(check(`DATABASE_URL=${value}`, reading(processor))).toHaveLength(count);
  });

  test.each(["fake%23pw%2F9", "fake#pw/9"])("the fix of %s doubles the percent signs", (password) => {
    const [text] = fixed(`DATABASE_URL='mysql://u:${password}@db/x'`, reading("resolve:"));
    expect(text).toContain("mysql://u:fake%%23pw%%2F9@db/x");
  });
});

test.each([
  ['process.env.PUBLIC_PEM.replaceAll("\\\\n", "\\n")', 0],
  ["use(process.env.PUBLIC_PEM)", 1],
])("changed-escape beside %s", (code, count) => {
  const text = "PUBLIC_PEM=-----BEGIN PUBLIC KEY-----\\nAAAA\\n-----END PUBLIC KEY-----";
  expect(check(text, { loader: "dotenv", files: { "a.js": code } })).toHaveLength(count);
});

test.each([
  ["OLD_FLAG", {}, true],
  ["OLD_FLAG", { "b.js": "spawn(command, { env: { ...process.env } });" }, true],
  ["ALGOLIA_INDEX", { "package.json": npm("@algolia/client-search") }, false],
  ["MEILI_MODE", { "compose.yaml": "services:\n  a:\n    image: getmeili/meili:1\n" }, false],
  ["OAUTH_GITLAB_ID", { "b.js": "for (const name of names) use(process.env[`OAUTH_${name}_ID`]);" }, false],
  ["GITLAB_CLIENT", { "b.js": "for (const name of names) use(process.env[`${name}_CLIENT`]);" }, false],
  ["GITLAB_CLIENT", { "b.js": "getEnv(`${name}_CLIENT`);" }, false],
  ["POOL_SIZE", { "b.py": "import os\nfor name in names:\n    use(os.getenv(name.upper()))\n" }, false],
  ["POOL_SIZE", { "src/main/resources/application.yml": "pool:\n  size: 1\n" }, false],
  ["POOL_SIZE", { "go.mod": "module m\nrequire github.com/spf13/viper v1.0.0\n" }, false],
])("unused-key: %s with %j", (key, more, isFound) => {
  const files = { "a.js": "process.env.PAGE_SIZE", ...more };
  expect(check(`PAGE_SIZE=1\n${key}=1`, { files })).toEqual(isFound ? [`unused-key[${key}]`] : []);
});

test.each([
  ["undeclared-key", "Mail.cs", 'Environment.GetEnvironmentVariable("MAIL_HOST");'],
  ["undeclared-key", "start.sh", 'echo "$MAIL_HOST"'],
  ["misspelt-key", "src/a.js", "const { env } = process;\nenv.DATABSE_URL;"],
  ["unreachable-key", "src/a.js", "fetch(import.meta.env\n  .DATABASE_URL);"],
  ["unreachable-key", "src/a.js", 'fetch(import.meta.env["DATABASE_URL"]);'],
])("%s is found in %s however the read is spelt: %j", (rule, name, text) => {
  const config = JSON.stringify({ rules: { "undeclared-key": "warning" } });
  const files = { ".env": "DATABASE_URL=a\n", "package.json": npm("vite"), "envsight.json": config };
  expect(rulesIn(name, text, files)).toEqual([rule]);
});

testInvariants();
