import fs from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";

await oniguruma.loadWASM(fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(fs.readFileSync("syntaxes/dotenv.tmLanguage.json", "utf8")),
}).loadGrammar("source.dotenv");

/** The innermost scope at the first place where `part` stands. */
function scopeOf(text: string, part: string) {
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    if (line.includes(part)) return tokens.findLast((token) => token.startIndex <= line.indexOf(part)).scopes.at(-1);
  }
}

test.each([
  ["export KEY=v", "export", "keyword.other.export"],
  ["export KEY=v", "KEY", "variable.other.key"],
  ["KEY = two words # note", "words", "string.unquoted"],
  ["KEY = two words # note", "note", "comment.line.number-sign"],
  ["KEY=abc#def", "def", "string.unquoted"],
  ["KEY=#fff", "fff", "string.unquoted"],
  ["KEY= # note", "note", "comment.line.number-sign"],
  ["KEY=it's\nNEXT=1", "NEXT", "variable.other.key"],
  ["KEY=\nNEXT=1", "NEXT", "variable.other.key"],
  ['KEY="a\\nb"', "\\n", "constant.character.escape"],
  ['KEY="a" # note', "note", "comment.line.number-sign"],
  ['KEY="one\n# two\nthree"\nNEXT=1', "two", "string.quoted.double"],
  ['KEY="one\n# two\nthree"\nNEXT=1', "NEXT", "variable.other.key"],
  ['KEY="open\nNEXT="1"', "NEXT", "variable.other.key"],
  ["KEY='one\n$TWO'", "TWO", "string.quoted.single"],
  ["KEY=`one\ntwo`", "two", "string.quoted.backtick"],
  ["KEY=x$ONE", "ONE", "variable.other.reference"],
  ['KEY="${ONE:-${TWO}}"', "TWO", "variable.other.reference"],
  ['KEY="${ONE:-x}"', ":-", "keyword.operator.expansion"],
  ['KEY="\\$ONE"', "ONE", "string.quoted.double"],
  ['KEY="${ONE"\nNEXT=1', "NEXT", "variable.other.key"],
  ["KEY=$(date)", "date", "string.interpolated.command"],
  ["# @type=port @required", "@required", "storage.type.decorator"],
  ["KEY=1 # @type=port", "port", "entity.name.type"],
  ["# mail me @home", "@home", "comment.line.number-sign"],
])("in %j, %s is %s", (text, part, scope) => {
  expect(scopeOf(text, part)).toBe(`${scope}.dotenv`);
});
