import { expect, test } from "vitest";
import { commandsOf, pathsOf, startsProgram } from "../../server/src/readers/commands";
import { ROOT } from "../support/project";
import { readersBy } from "../support/readers";

const commands = (files) => readersBy({ find: commandsOf }, files);
const lines = (files) => commands(files).map(({ script, words }) => (script ? `${script}: ` : "") + words.join("|"));
const scripts = (table) => ({ "package.json": JSON.stringify({ scripts: table }) });

test.each([
  [`a "b c" 'd'e\\ f # .env`, ["a|b c|de f"]],
  ["A=1 a .env >out 2>&1 <in &>all; b && c || d | e &", ["a|.env", "b", "c", "d", "e"]],
  ["a \\\r\n  .env\r\nb\r\n", ["a|.env", "b"]],
  ["# source .env\necho source .env\ncat <<-'EOF'\nsource .env\n\tEOF\nb", ["cat", "b"]],
  ["if [ -f .env ]; then . .env; fi", ["[|-f|.env|]", ".|.env"]],
  ["export $(cat .env | xargs)", ["cat|.env", "xargs", "export|$(cat .env | xargs)"]],
  ['bash -c "a .env && b"', ["bash|-c|a .env && b", "a|.env", "b"]],
  ["timeout 30 docker ps; timeout -k 5 --foreground 1m a .env", ["docker|ps", "a|.env"]],
  ["npx -y cross-env A=1 sudo -u me a", ["a"]],
  ['F=.env\nC="a --env-file $F"\n$C up "${G:-x}" $H', ["a|--env-file|.env|up|x|$H"]],
  ['A=(-e .env)\nA+=(-e "b c")\na "${A[@]}"', ["a|-e|.env|-e|b c"]],
  ['a .env "never closed', ["a|.env|never closed"]],
  ["#!/usr/bin/env bash\nnothing that matters", []],
])("the script %j runs %j", (text, expected) => expect(lines({ "a.sh": text })).toEqual(expected));

test.each([
  [{ Makefile: "F ?= .env\nC = a $(F)\nup: b\n\t@$(C) $$X \\\n\t  $(Y)\n" }, ["up: a|.env|$X|${Y}"]],
  [{ "deno.jsonc": '{ // Tasks\n"tasks": { "up": "a .env", } }' }, ["up: a|.env"]],
  [{ justfile: 'f := ".env"\nup x:\n  @a {{ f }}\n' }, ["up: a|.env"]],
  [
    { "Taskfile.yml": "vars: {F: .env}\ntasks:\n  up:\n    cmds:\n      - a {{.F}}\n      - cmd: b" },
    ["up: a|.env", "up: b"],
  ],
  [{ Procfile: "web: a b\n" }, ["web: a|b"]],
  [{ "composer.json": '{"scripts": {"dev": ["a", "b"]}}' }, ["dev: a", "dev: b"]],
  [{ "deno.json": '{"tasks": {"dev": {"command": "a"}}}' }, ["dev: a"]],
  [{ "a.bat": "REM a --env-file x\r\n@a ^\r\n --env-file b\\.env\r\n" }, ["a|--env-file|b/.env"]],
  [{ "x/y/up": "#!/bin/sh\na .env", "x/y/py": "#!/usr/bin/env python\na .env" }, ["a|.env"]],
  [{ "package.json": "{ broken" }, []],
  [scripts({ dev: 'concurrently "a 1" "b 2"' }), ["dev: concurrently|a 1|b 2", "dev: a|1", "dev: b|2"]],
  [scripts({ w: "a --", dev: "pnpm w b" }), ["w: a|--", "dev: pnpm|w|b", "dev: a|--|b", "dev: b"]],
  [scripts({ a: "npm run a" }), ["a: npm|run|a"]],
])("%j runs %j", (files, expected) => expect(lines(files)).toEqual(expected));

test.each([
  ["use .env", [".env"]],
  ["use a.env", ["scripts/a.env"]],
  ["use b.env", ["scripts/b.env"]],
  ['use "$(dirname "$0")/.env"', ["scripts/.env"]],
  ['D="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"\nR=$(dirname "$D")\nuse "$R/api/.env"', ["api/.env"]],
  ['cd "${0%/*}/../api"\nuse .env', ["api/.env"]],
  ["(cd api; b)\nuse .env", [".env"]],
  ["pushd api; popd\nuse .env", [".env"]],
  ["use $ROOT/api/.env", ["api/.env"]],
  ["use api\\.env", ["api/.env"]],
  ['use "${1:-.env.dev}"', [".env.dev"]],
  ["use $HOME/.env", []],
  ["use $ENV_FILE", []],
  ["use .env.$STAGE", []],
])("in scripts/a.sh, %j names %j", (text, expected) => {
  const find = (survey) => {
    const command = commandsOf(survey).at(-1);
    return pathsOf(survey, command, command.words[1]);
  };
  const files = { "scripts/a.sh": text, "api/.env": "", "scripts/a.env": "", "scripts/b.env.example": "" };
  expect(readersBy({ find }, files)).toEqual(expected.map((path) => `${ROOT}/${path}`));
});

test.each([
  ["dev", true],
  ["start:prod", true],
  ["staging:dev", true],
  ["deploy:dev", false],
  ["dev:seed", false],
  ["test", false],
])("whether %s starts the program is %s", (name, expected) => {
  expect(startsProgram(commands(scripts({ [name]: "a" }))[0])).toBe(expected);
});

test.each(["$(".repeat(3000), "a -- ".repeat(3000), "A=$A$A.\n".repeat(200) + "a $A"])(
  "a script that nests or grows without end gives few commands (%#)",
  (text) => expect(commands({ "a.sh": `env\n${text}` }).length).toBeLessThan(20),
);
