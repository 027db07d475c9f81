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
