import { expect, test } from "vitest";
import { docker } from "../../server/src/readers/tools/docker";
import { dotenvCli } from "../../server/src/readers/tools/dotenv-cli";
import { kubectl } from "../../server/src/readers/tools/kubectl";
import { kustomize } from "../../server/src/readers/tools/kustomize";
import { node } from "../../server/src/readers/tools/node";
import { sail } from "../../server/src/readers/tools/sail";
import { shell } from "../../server/src/readers/tools/shell";
import { readersBy, summaryOf } from "../support/readers";

const TOOLS = [docker, dotenvCli, kubectl, kustomize, node, sail, shell];
const found = (files) => TOOLS.flatMap((tool) => readersBy(tool, files)).map(summaryOf);
const SAIL = { "composer.json": '{"require-dev": {"laravel/sail": "^1"}}' };

test.each([
  ["docker run --rm -p 80:80 --env-file a.env --env-file=b.env app", ["docker container: b.env>a.env"]],
  ["sudo podman container create $FLAGS --env-file .env app", ["docker container: .env"]],
  ["docker run -it app --env-file .env", []],
  ["kubectl create secret generic a --from-env-file=.env -o yaml | kubectl apply -f -", ["docker container: .env"]],
  ["[ -f .env ] && source .env\n. ./.env.local", ["bash helper: .env.local>.env"]],
  [". .env\nif a; then . a.env; else . b.env; fi", ["bash helper: a.env>.env", "bash helper: b.env>.env"]],
  ["case $1 in\n a) . a.env;;\n b) . b.env;;\nesac", ["bash helper: a.env", "bash helper: b.env"]],
  ["cd api\nsource .env", ["bash helper: api/.env"]],
  ["source .venv/bin/activate; source env.sh; source ~/.cargo/env", []],
  ["dotenv -f .env run app; dotenv rails s", []],
  ["npx dotenv -e a.env -- app", ["dotenv-expand helper: a.env"]],
])("the script %j has %j", (text, expected) => expect(found({ "job.sh": text })).toEqual(expected));

test.each([
  [{ dev: "node --env-file=a.env --env-file-if-exists b.env app.js" }, ["node framework: b.env>a.env"]],
  [{ seed: "tsx --env-file=.env seed.ts" }, ["node helper: .env"]],
  [{ seed: "tsx --env-file=.env seed.ts", dev: "tsx watch --env-file=.env app.ts" }, ["node framework: .env"]],
  [{ dev: "nodemon --exec 'node --env-file=.env app.js'" }, ["node framework: .env"]],
  [{ dev: "bun --env-file=.env app.js && deno run --env-file=.env app.ts" }, []],
  [{ dev: "dotenv next dev" }, ["dotenv-expand framework: .env"]],
  [{ test: "dotenv -e a.env -e b.env -- jest -e c.env" }, ["dotenv-expand helper: a.env>b.env"]],
  [{ test: "yarn dotenv -o --no-expand -e a.env -e b.env -- jest" }, ["dotenv helper: b.env>a.env"]],
  [{ test: "dotenv -c -- jest" }, ["dotenv-expand helper: .env.local>.env"]],
  [{ test: "dotenv -c ci -- jest" }, ["dotenv-expand helper: ci=.env.ci.local>.env.local>.env.ci>.env"]],
  [{ "with-env": "dotenv -e .env --", dev: "pnpm with-env next dev" }, ["dotenv-expand framework: .env"]],
  [{ dev: "dotenv run flask run" }, []],
])("the package scripts %j have %j", (scripts, expected) => {
  expect(found({ "package.json": JSON.stringify({ scripts }) })).toEqual(expected);
});

test.each([
  [{ "package.json": '{"devDependencies": {"dotenv-cli": "11"}}' }, ["dotenv-expand presumed: .env"]],
  [{ "a/b/package.json": '{"scripts": {"dev": "dotenv -e ../../.env -- a"}}' }, ["dotenv-expand framework: .env"]],
  [{ Makefile: "FILE ?= .env\nrun:\n\tdocker run --env-file $(FILE) app\n" }, ["docker container: .env"]],
  [{ Makefile: 'help:\n\t@echo "source .env first"\n' }, []],
  [{ Makefile: "a:\n\tcd api\n\t. ./.env\n" }, ["bash helper: .env"]],
  [{ "k/kustomization.yaml": "configMapGenerator:\n- envs: [a.env]\n" }, ["docker container: k/a.env"]],
  [{ "kustomization.yml": "secretGenerator:\n- env: a.env\n- files: [b.env]\n" }, ["docker container: a.env"]],
  [{ ...SAIL, "compose.yaml": "services: {a: {build: ./vendor/laravel/sail/runtimes/8.4}}" }, ["bash helper: .env"]],
  [{ ...SAIL, "compose.yaml": "services: {a: {image: mysql}}" }, []],
  [SAIL, []],
  [{ Makefile: "a:\n\t. ./a.env; x\n\t. ./b.env; y\n" }, ["bash helper: a.env", "bash helper: b.env"]],
  [{ Makefile: "a:\n\t$(SUDO) docker run --env-file .env app\n" }, ["docker container: .env"]],
  [{ "a/package.json": "{}", "a/db/scripts/up.sh": ". ../.env", ".env.dev.example": "" }, ["bash helper: .env"]],
])("%j has %j", (files, expected) => expect(found(files)).toEqual(expected));

test.each([
  ['CMD ["node", "--env-file=.env", "app.js"]', ["node framework: .env"]],
  ["WORKDIR /app\nentrypoint node \\\n  --env-file /app/a.env app.js", ["node framework: a.env"]],
  ['ENTRYPOINT ["node"]\nCMD ["--env-file", ".env", "app.js"]', ["node framework: .env"]],
  ['ENTRYPOINT ["tini", "--"]\nCMD ["sh", "-c", "migrate && node --env-file=.env a.js"]', ["node framework: .env"]],
  ["CMD node --env-file=a.env a.js\nCMD node --env-file=b.env a.js", ["node framework: b.env"]],
  ["# CMD node --env-file=.env a.js\nRUN node --env-file=.env build.js", []],
])("a Dockerfile with %j has %j", (text, expected) =>
  expect(found({ Dockerfile: `FROM node\n${text}` })).toEqual(expected),
);
