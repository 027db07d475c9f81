import { expect, test } from "vitest";
import { commentedSetting } from "../../server/src/syntax/scanner";
import { parse } from "../../server/src/syntax/source";
import { contentOf, inlineComment, referencesIn } from "../../server/src/syntax/statements";

const first = (text: string) => parse(text).items[0];

test.each([
  ["A=1", "A", "1", ""],
  ["  export  A = b c  # note\r\n", "A", "b c", "note"],
  ["A=\n", "A", "", ""],
  ["A= # note\n", "A", "", "note"],
  ["A=# a note\n", "A", "", "a note"],
  ["A=#ff8800 # orange\n", "A", "#ff8800", "orange"],
  ["A=abc#def\n", "A", "abc#def", ""],
  ["A=b=c==\r", "A", "b=c==", ""],
  ["export=1\n", "export", "1", ""],
  ["A: b\n", "A", "b", ""],
  ['A="a \\" # b" # c\n', "A", 'a \\" # b', "c"],
  ["A='C:\\dir\\'\nB='x'\n", "A", "C:\\dir\\", ""],
  ["A=`it's`\n", "A", "it's", ""],
  ['A="one\n# two\nB=3"\n', "A", "one\n# two\nB=3", ""],
  ['A="QUJD\nREVGRwa="\n', "A", "QUJD\nREVGRwa=", ""],
  ["A=```\none\n```\n", "A", "\none\n", ""],
  ["\ufeff__proto__=1\n", "__proto__", "1", ""],
])("%j is a setting", (text, key, content, comment) => {
  const setting = first(text);
  expect([setting.key, contentOf(setting), inlineComment(setting), setting.flaw]).toEqual([
    key,
    content,
    comment,
    undefined,
  ]);
});

test.each(['B="w"', 'B=""', 'B="#fff"', 'B_C="\nw\n"', "B=w", '# B="w"\nB=1'])(
  "an unclosed quote leaves %j below it a setting",
  (below) => {
    const settings = parse(`A="v\n${below}\nZ=1\n`).items.filter(({ kind }) => kind === "setting");
    expect(settings.map(({ flaw }) => flaw?.kind)).toEqual(["unclosed-quote", undefined, undefined]);
  },
);

test("references nest, and commands are opaque", () => {
  const { expansions } = first('A="$B ${C:-${D+$E}x} \\$F $$G $(echo $H) ${I%.x} $1"\n');
  expect(referencesIn(expansions).map(({ name, operator }) => name + operator)).toEqual(["B", "C:-", "D+", "E", "I%"]);
  expect(expansions.map(({ kind }) => kind)).toEqual(["reference", "reference", "command", "reference"]);
});

test.each([
  ["# A=1 # note", "A"],
  ["#export a.b=", "a.b"],
  ["# Use A=1 for this", undefined],
  ["# size = width x height", undefined],
])("%j comments out %s", (text, key) => {
  expect(commentedSetting(first(text))?.key).toBe(key);
});
