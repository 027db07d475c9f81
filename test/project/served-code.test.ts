import { expect, test } from "vitest";
import { envFilesServing, serves } from "../../server/src/project/served-code";
import { npm, projectOf, ROOT } from "../support/project";

const named = (name: string, ...dependencies: string[]) =>
  JSON.stringify({ name, ...JSON.parse(npm(...dependencies)) });
const SET = "KEY=1\n";

test.each([
  [
    "npm packages, transitively and in a circle",
    "web/.env",
    {
      "web/package.json": npm("next", "mail"),
      "mail/package.json": named("mail", "log"),
      "log/package.json": named("log", "mail"),
      "idle/package.json": named("idle"),
    },
    ["web/a.js", "mail/a.js", "log/a.js"],
    ["idle/a.js", "a.js"],
  ],
  [
    "a dependency that has an env file too",
    "web/.env",
    { "web/package.json": npm("next", "db"), "db/package.json": named("db"), "db/.env": SET },
    ["db/a.js"],
    [],
  ],
  [
    "Cargo",
    "app/.env",
    {
      "app/Cargo.toml": '[dependencies]\ncore = { workspace = true }\nx = { path = "../other" }',
      "core/Cargo.toml": '[package]\nname = "core"',
      "other/Cargo.toml": "",
      "idle/Cargo.toml": "",
    },
    ["core/a.rs", "other/a.rs"],
    ["idle/a.rs"],
  ],
  [
    "Go",
    "app/.env",
    {
      "app/go.mod": "module x/app\nrequire x/lib v0.0.0\n",
      "lib/go.mod": "module x/lib\n",
      "idle/go.mod": "module x/idle\n",
    },
    ["lib/a.go"],
    ["idle/a.go"],
  ],
  [
    "Python",
    "app/.env",
    {
      "app/requirements.txt": "-e ../lib\nMy_Tools\n",
      "lib/setup.py": "",
      "tools/pyproject.toml": '[project]\nname = "my-tools"',
      "idle/setup.py": "",
    },
    ["lib/a.py", "tools/a.py"],
    ["idle/a.py"],
  ],
  [
    "a reader in another folder",
    "secrets/api.env",
    {
      "api/package.json": npm("dotenv"),
      "api/main.js": 'require("dotenv").config({ path: "../secrets/api.env" });',
      "web/package.json": "{}",
    },
    ["api/lib/a.js"],
    ["web/a.js"],
  ],
  [
    "a shared file, but not a framework that does not load it",
    ".env",
    {
      "api/package.json": npm("dotenv"),
      "api/main.js": 'require("dotenv").config({ path: "../.env" });',
      "web/package.json": npm("next"),
      "jobs/package.json": "{}",
    },
    ["api/a.js", "jobs/a.js", "scripts/a.js"],
    ["web/a.js"],
  ],
  [
    "Compose's interpolation",
    "ops/.env",
    { "ops/compose.yaml": "services:\n  api:\n    build: ../api\n    environment:\n      KEY: ${KEY}\n" },
    ["ops/compose.yaml", "api/a.py"],
    ["web/a.py"],
  ],
  [
    "a script that loads it",
    "ops/prod.env",
    { "bin/run.sh": "#!/bin/sh\n. ../ops/prod.env\necho $KEY\n" },
    ["bin/run.sh"],
    [],
  ],
  [
    "imports through tsconfig paths and relative paths, but not of types or in comments",
    "web/.env",
    {
      "web/package.json": npm("next"),
      "web/tsconfig.json": '{ "compilerOptions": { "paths": { "@mail/*": ["../mail/*"] } } }',
      "web/a.ts": `import { send } from "@mail/send";
        import type { Router } from "../api/router";
        // import "../api/old";
        const { log } = require("../shared/log.js");`,
      "web/a.test.ts": 'import "../api/server";',
      "mail/package.json": named("mail"),
      "mail/send.ts": 'export * from "./smtp";',
      ...Object.fromEntries(
        ["mail/smtp", "mail/idle", "shared/log", "api/router", "api/old", "api/server"].map((name) => [
          `${name}.ts`,
          "",
        ]),
      ),
    },
    ["mail/send.ts", "mail/smtp.ts", "shared/log.ts"],
    ["mail/idle.ts", "api/router.ts", "api/old.ts", "api/server.ts"],
  ],
  [
    "the libraries of a workspace with one package.json",
    "apps/api/.env",
    {
      "package.json": "{}",
      "tsconfig.base.json": '{ "compilerOptions": { "paths": { "@shop/db": ["libs/db/src/index.ts"] } } }',
      "apps/api/main.ts": 'import "@shop/db";',
      "libs/db/src/index.ts": "",
      "libs/ui/src/index.ts": "",
    },
    ["libs/db/src/index.ts"],
    ["libs/ui/src/index.ts"],
  ],
  [
    "a Go workspace, whose modules need not require each other",
    "app/.env",
    {
      "go.work": "use ./app\nuse ./lib\n",
      "app/go.mod": "module x/app\n",
      "app/main.go": 'package main\n\nimport (\n\t"os"\n\tdb "x/lib/db"\n)\n',
      "lib/go.mod": "module x/lib\n",
      "lib/db/a.go": 'package db\n\nimport "x/lib/log"\n',
      "lib/log/a.go": "",
      "lib/idle/a.go": "",
    },
    ["lib/db/a.go", "lib/log/a.go"],
    ["lib/idle/a.go"],
  ],
  [
    "a shared package that loads the root's file for the programs that import it",
    ".env",
    {
      "env/package.json": named("env", "dotenv"),
      "env/index.js": 'require("dotenv").config({ path: require("path").join(__dirname, "../.env") });',
      "web/package.json": npm("next", "env"),
      "web/next.config.js": 'require("env");',
      "docs/package.json": npm("next", "env"),
    },
    ["web/a.js"],
    ["docs/a.js"],
  ],
  ["no reader", "a/.env", { "a/b/.env": SET, "a/c/.env": "OTHER=1\n" }, ["a/x.js", "a/c/x.js"], ["x.js", "a/b/x.js"]],
])("%s", (_name, envFile, files, served, others) => {
  const project = projectOf({ ".git/HEAD": "", ...files, [envFile]: SET });
  const context = project.contextOf(`${ROOT}/${envFile}`);
  const all = [...served, ...others];
  expect(all.filter((name) => serves(project, context, `${ROOT}/${name}`, "KEY"))).toEqual(served);
  expect(all.filter((name) => envFilesServing(project, `${ROOT}/${name}`, "KEY").includes(context.path))).toEqual(
    served,
  );
});

test.each(["ops/start.sh", "ops/my start.sh", "my ops/start.sh"])("%s gets the file that it sources", (script) => {
  const project = projectOf({
    "app/package.json": npm("dotenv"),
    "app/.env": "QUEUE_SIZE=8\n",
    [script]: 'cd "$(dirname "$0")/../app"\n. ./.env\necho "$QUEUE_SIZE"\n',
  });
  expect(envFilesServing(project, `${ROOT}/${script}`)).toEqual([`${ROOT}/app/.env`]);
});
