import { describe, expect, test } from "vitest";
import { checkProject, open, projectFindingsOf, projectOf, repaired } from "../support/project";

const manifest = (scripts: object, more: object = { dependencies: { dotenv: "17" } }) => ({
  "package.json": JSON.stringify({ scripts, ...more }),
});
const start = (command: string) => manifest({ start: command });
const messageOf = (files) => projectFindingsOf(projectOf(files))[0].message;
const ENV = { ".env": "STOCK_URL=https://stock.example\n" };

describe("read-before-load", () => {
  const late = {
    ...ENV,
    ...start("node server.js"),
    "server.js": 'const stock = require("./stock");\nrequire("dotenv").config();\n',
    "stock.js": "module.exports = connect(process.env.STOCK_URL);\n",
  };
  const container = (command: string) => ({
    Dockerfile: `FROM node\n${command}\n`,
    "compose.yaml": "services:\n  api:\n    build: .\n    env_file: .env\n",
  });
  const found = ['warning read-before-load server.js[require("./stock")]'];

  test.each([
    [{}, found],
    [start("nodemon --watch src server"), found],
    [manifest({ start: "npm run serve", serve: "cross-env NODE_ENV=x node ./server.js" }), found],
    [manifest({}), found],
    [start("eslint . && node server.js"), found],
    [{ "compose.yaml": "services:\n  db:\n    image: postgres\n    env_file: .env\n" }, found],
    [{ ...manifest({ dev: "node server.js" }), ...container('CMD ["node", "server.js"]') }, found],
    [{ ...manifest({ dev: "node server.js" }), ...container("CMD npm run dev") }, []],
    [manifest({ start: "vault-run -- npm run inner", inner: "node server.js" }), []],
    [{ Procfile: "web: npm start" }, found],
    [{ "stock.js": 'connect(process.env.STOCK_URL ?? "x");' }, [found[0].replace("warning", "information")]],
    [{ ".env": "OTHER=1\n" }, []],
    [start("node -r dotenv/config server.js"), []],
    [start("node --import ./set-up.js server.js"), []],
    [start("NODE_OPTIONS='-r dotenv/config' node server.js"), []],
    [start("node --env-file=.env server.js"), []],
    [start("STOCK_URL=x node server.js"), []],
    [start("vault-run -- node server.js"), []],
    [start(". ./set-up.sh && node server.js"), []],
    [manifest({ dev: "dotenv -- npm start", start: "node server.js" }), []],
    [{ ...start("nodemon server.js"), "nodemon.json": "{}" }, []],
    [{ ".envrc": "dotenv\n" }, []],
    [{ "compose.yaml": "services:\n  api:\n    build: .\n    env_file: .env\n" }, []],
    [{ ...manifest({}), "main.js": 'require("dotenv").config();\nrequire("./server");' }, []],
    [{ ...manifest({ dev: "node --env-file=.env server.js", start: "node server.js" }), Procfile: "" }, []],
  ])("with %j", (more, expected) => {
    expect(checkProject({ ...late, ...more })).toEqual(expected);
  });

  test("names the key, the file that reads it and the reason", () => {
    const server = 'import dotenv from "dotenv";\ndotenv.config();\nimport "./stock.js";\n';
    expect(messageOf({ ...late, "server.js": server })).toBe(
      "STOCK_URL is read in stock.js before .env is loaded, so the code does not get it. Imports run before the rest of a module, so load the file in the first import.",
    );
    expect(checkProject(repaired({ ...late, "server.js": server }))).toEqual([]);
  });

  test("a call below an ES import cannot simply move up", () => {
    const server = 'import dotenv from "dotenv";\nimport "./stock.js";\ndotenv.config({ quiet: true });\n';
    expect(messageOf({ ...late, "server.js": server })).toContain("load the file in the first import");
  });

  test("the fix ends the finding", () => {
    expect(checkProject(repaired(late))).toEqual([]);
  });

  test("a NestJS module reads a key before the root module loads the file", () => {
    const files = {
      ...ENV,
      ...manifest({ start: "nest start" }, { dependencies: { "@nestjs/config": "4" } }),
      "src/main.ts": 'import { App } from "./app";\ncreate(App);',
      "src/app.ts":
        'import { ConfigModule } from "@nestjs/config";\nimport { Stock } from "./stock";\n@Module({ imports: [ConfigModule.forRoot(), Stock] })\nexport class App {}',
      "src/stock.ts": "@Module({ imports: [Client.register({ url: process.env.STOCK_URL })] })\nexport class Stock {}",
    };
    expect(checkProject(files)).toEqual(['warning read-before-load src/app.ts["./stock"]']);
  });

  test.each([
    [{}, 1],
    [{ Makefile: "run:\n\tuvicorn main:app --reload\n" }, 1],
    [{ Makefile: "run:\n\tuv run --env-file .env python main.py\n" }, 0],
    [{ Makefile: "include .env\nexport\nrun:\n\tpython main.py\n" }, 0],
    [{ Pipfile: "" }, 0],
    [{ "pyproject.toml": '[tool.pdm.scripts]\n_.env_file = ".env"\n' }, 0],
    [{ "pyproject.toml": "[tool.ruff]\n" }, 1],
    ...["True", "False"].map((reload, count) => [
      { "main.py": `import dotenv, stock, uvicorn\ndotenv.load_dotenv()\nuvicorn.run("main:app", reload=${reload})\n` },
      count,
    ]),
    [{ "requirements.txt": "flask\npython-dotenv\n" }, 0],
  ])("Python with %j", (more, count) => {
    const files = {
      ...ENV,
      "requirements.txt": "python-dotenv\n",
      "main.py": "from dotenv import load_dotenv\nimport stock\nload_dotenv()\n",
      "stock.py": 'import os\nURL = os.getenv("STOCK_URL")\n',
    };
    expect(checkProject({ ...files, ...more })).toEqual(Array(count).fill("warning read-before-load main.py[stock]"));
  });
});

describe("never-loaded", () => {
  const program = { ...ENV, "server.js": "connect(process.env.STOCK_URL);\n" };
  const uncalled = { ...program, ...start("node server.js") };
  const scripted = { ...program, ...manifest({ dev: "node --env-file=.env server.js", start: "node server.js" }, {}) };
  const unit = (lines: string) => ({ "deploy/shop.service": `[Service]\nWorkingDirectory=/srv/shop\n${lines}\n` });
  const NPM = "ExecStart=/usr/bin/npm start";
  const warning = "warning never-loaded package.json[node server.js]";
  const information = "information never-loaded package.json[node server.js]";

  test.each([
    [uncalled, [warning]],
    [{ ...uncalled, "tsconfig.json": '{ "ts-node": { "require": ["dotenv/config"] } }' }, []],
    [{ ...program, ...manifest({ start: "node server.js" }, {}) }, []],
    [{ ...program, ...start("node -r dotenv/config server.js") }, []],
    [{ ...uncalled, "lib/env.js": 'parse(read(".env"));' }, []],
    [
      {
        ...program,
        ...manifest({ start: "node server.js" }, { dependencies: { dotenv: "17", "@prisma/client": "5" } }),
      },
      [],
    ],
    [{ ...uncalled, "server.js": "serve();", "page.js": "get(process.env.STOCK_URL);" }, []],
    [{ ...uncalled, "tsup.config.js": 'require("dotenv").config();' }, []],
    [{ ...uncalled, "scripts/seed.js": 'require("dotenv").config();' }, [warning]],
    [{ ...uncalled, Dockerfile: "FROM node" }, []],
    [{ ...program, ...manifest({ dev: "node -r dotenv/config server.js", start: "node server.js" }) }, [information]],
    [scripted, [information]],
    [{ ...scripted, Procfile: "web: npm start" }, []],
    [{ ...scripted, ...unit(NPM) }, [warning]],
    [{ ...scripted, ...unit(`EnvironmentFile=/etc/default/shop\n${NPM}`) }, []],
    [{ ...scripted, ...unit(`EnvironmentFile=/srv/shop/.env\n${NPM}`) }, []],
    [{ ...scripted, ...unit(`Environment=STOCK_URL=x\n${NPM}`) }, []],
    [{ ...scripted, ...unit("ExecStart=/usr/bin/node --env-file=.env server.js") }, []],
    [
      { ...scripted, ...unit("ExecStart=/usr/bin/node server.js") },
      ["warning never-loaded deploy/shop.service[/usr/bin/node server.js]"],
    ],
  ])("%j", (files, expected) => {
    expect(checkProject(files)).toEqual(expected);
  });

  test.each([[uncalled], [scripted]])("the fix ends the finding in %j", (files) => {
    expect(checkProject(repaired(files))).toEqual([]);
  });

  test("a loader that only the tests call is not the program's reader", () => {
    const files = {
      ...ENV,
      "requirements.txt": "python-dotenv\n",
      Makefile: "run:\n\tpython report.py\n",
      "report.py": 'import os\nos.environ["STOCK_URL"]\n',
      "tests/conftest.py": "from dotenv import load_dotenv\nload_dotenv()\n",
    };
    expect(messageOf(files)).toBe(
      "With make run, the program does not get STOCK_URL: only tests/conftest.py loads .env. Load the file at the top of report.py.",
    );
    expect(open(ENV[".env"], { files }).selection.readers.map(({ role }) => role)).toEqual(["helper"]);
  });
});

test.each([
  [{}, "warning"],
  [{ "deploy.sh": "php8.3 artisan optimize" }, "warning"],
  [{ "app/Stock.php": "<?php env('STOCK_URL', 'x');" }, "information"],
  [{ "app/Stock.php": "<?php config('stock.url', env('STOCK_URL'));" }, "information"],
  [{ "deploy.sh": "php artisan migrate" }, undefined],
  [{ "deploy.sh": "php artisan config:cache\nphp artisan config:clear" }, undefined],
  [{ Dockerfile: "FROM php" }, undefined],
  [{ "app/Stock.php": "", "config/stock.php": "<?php return [env('STOCK_URL')];" }, undefined],
  [{ "app/Stock.php": "", "tests/StockTest.php": "<?php env('STOCK_URL');" }, undefined],
])("cached-config with %j", (more, severity) => {
  const files = {
    ...ENV,
    "composer.json": '{ "require": { "laravel/framework": "^12" } }',
    "deploy.sh": "php artisan config:cache",
    "app/Stock.php": "<?php env('STOCK_URL');",
  };
  expect(checkProject({ ...files, ...more })).toEqual(
    severity ? [`${severity} cached-config app/Stock.php[STOCK_URL]`] : [],
  );
});
