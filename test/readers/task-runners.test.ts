// One small model-written project for each tool that loads env files and then runs a command.
import { expect, test } from "vitest";
import { readersOf } from "../support/placements";

test.each([
  ...['F=.env\nexport $(grep -v "^#" "$F" | xargs)', "export `cat .env | xargs`", "env $(xargs < .env) app"].map(
    (script) => [".env", { "run.sh": script }, ["xargs/xargs .env"]],
  ),
  [
    "conf/a.env",
    { "deploy/a.service": "[Service]\nEnvironmentFile=-/opt/app/conf/a.env" },
    ["systemd/systemd conf/a.env"],
  ],
  [".env", { "deploy/a.service": "[Service]\nEnvironmentFile=/etc/other/.env" }, []],
  [".env", { Makefile: "FILE ?= .env\n-include $(FILE)\nexport\n" }, ["make/make .env"]],
  [
    ".env",
    { Makefile: "include .env\nexport\nup:\n\tdocker compose up\n\t@uv run ruff check\n" },
    ["make/make .env (some keys)"],
  ],
  [".env", { Makefile: "include .env\nexport\nup:\n\tdocker compose up -d && go run .\n" }, ["make/make .env"]],
  [".env", { "Taskfile.yml": "dotenv: ['.env', '{{.HOME}}/.env']" }, ["Task/task .env"]],
  [".env.dev", { "Taskfile.yml": "vars: {S: dev}\ndotenv: ['.env.{{.S}}']" }, ["Task/task .env.dev"]],
  [".env.dev", { "Taskfile.yml": "env: {S: dev}\ndotenv: ['.env.{{.S}}']" }, ["Task/task .env.dev"]],
  [
    ".env.dev",
    { "Taskfile.yml": `vars: {S: '{{.S | default "dev"}}'}\ndotenv: ['.env.{{.S}}']` },
    ["Task/task .env.dev"],
  ],
  [
    ".env.ci",
    { "Taskfile.yml": "vars: {S: dev}\ntasks:\n  a:\n    vars: {S: ci}\n    dotenv: ['.env.{{.S}}']" },
    ["Task/task .env.ci"],
  ],
  [".env.dev", { "Taskfile.yml": "vars: {S: {sh: cat stage}}\ndotenv: ['.env.{{.S}}']" }, []],
  ["api/.env", { "Taskfile.yml": "tasks:\n  a:\n    dir: api\n    dotenv: [.env]" }, ["Task/task api/.env"]],
  [".env", { justfile: "set dotenv-load\n" }, ["just/dotenvy .env"]],
  [".env", { justfile: "set dotenv-load := false\n" }, []],
  ["a.env", { justfile: "set dotenv-filename := 'a.env'\n" }, ["just/dotenvy a.env"]],
  [".env", { Makefile: "include .env\n" }, ["make/make .env (some keys)"]],
  [".env", { "a.sh": "export $(grep -v '^#' .env | xargs)" }, ["xargs/xargs .env"]],
  [".env", { "a.sh": "env $(cat .env | xargs) ./server" }, ["xargs/xargs .env"]],
  [".env", { Makefile: "run:\n\texport $$(xargs < .env) && ./server" }, ["xargs/xargs .env"]],
])("%s in %j", (name, files, expected) => {
  expect(readersOf(name, files)).toEqual(expected);
});
