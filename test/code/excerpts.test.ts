import { describe, expect, test } from "vitest";
import { javascriptExcerpt } from "../../server/src/code/dialects/javascript-excerpt";
import { codeOf, ROOT } from "../support/project";

const lines = (...all: string[]) => all.join("\n");

function excerpt(text: string, ...words: string[]) {
  return javascriptExcerpt(text, words)
    .map(({ start, end }) => text.slice(start, end))
    .join("");
}

describe("an excerpt leaves out", () => {
  test("the statements of a block that have none of the words", () => {
    const text = lines("function f() {", "  const a = 1;", "  // Why.", "  use(env.MY_KEY);", "  return a;", "}");
    expect(excerpt(text, "MY_KEY")).toBe(lines("function f() {", "  use(env.MY_KEY);", "  return a;", "}"));
  });

  test("the children of a JSX element", () => {
    const before = ["const page = (", "  <main title={env.MY_KEY}>"];
    const after = ["  </main>", ");"];
    expect(excerpt(lines(...before, "    <p>Hello</p>", ...after), "MY_KEY")).toBe(lines(...before, ...after));
  });

  test("the other keys of an object, but not where it is declared or handed on", () => {
    const kept = ['import { env } from "./env";', "const all = env;"];
    expect(excerpt(lines(...kept, "const b = env.OTHER_KEY;"), "env").trim()).toBe(lines(...kept));
  });

  test("no argument, as that would move the others", () => {
    const text = lines("read(", "  // One.", "  first(),", "  // Two.", '  second("MY_KEY"),', ");");
    expect(excerpt(text, "MY_KEY")).toBe(text);
  });
});

describe("the reads of one key are those that the whole file shows", () => {
  const others = {
    "env.ts": "export const env = { MY_KEY: process.env.MY_KEY };",
    "get.ts": lines(
      "export const get = (name) => process.env[name.toUpperCase()];",
      "export const getKey = (name) => process.env[`${name}_KEY`];",
    ),
  };
  const inFunction = (...body: string[]) =>
    lines("export function f() {", ...body.map((line) => `  ${line}`), "  done();", "}");

  test.each([
    ["a test", inFunction("const a = process.env.MY_KEY;", "if (a) run();"), ["truthiness"]],
    [
      "a use two variables on",
      inFunction("const a = process.env.MY_KEY;", "const b = a;", "if (a && b) run();", "send(b);"),
      [undefined],
    ],
    [
      "an unescaping two variables on",
      inFunction("const a = process.env.MY_KEY;", 'const b = a ?? "";', 'send(b.replaceAll("\\\\n", "\\n"));'),
      ["unescapes"],
    ],
    ["an alias", inFunction("const all = process.env;", "pause();", "send(all.MY_KEY);"), [undefined]],
    [
      "an object that is passed beside the key",
      lines('import { env } from "./env";', inFunction('send(Reflect.get(env, "MY_KEY"));')),
      [undefined],
    ],
    ["a local namesake", inFunction("const process = fake();", "pause();", "send(process.env.MY_KEY);"), []],
    [
      "helpers that change the name",
      lines(
        'import { get, getKey } from "./get";',
        inFunction("send(process.env.MY_KEY);", 'send(get("my_key"));', 'send(getKey("MY"));'),
      ),
      [undefined, undefined, undefined],
    ],
  ])("%s", (_name, text, treatments) => {
    const path = `${ROOT}/a.ts`;
    const reads = codeOf({ ...others, "a.ts": text }).readsOf("MY_KEY", (each) => each === path);
    expect((reads.get(path) ?? []).map(({ treatment }) => treatment?.kind)).toEqual(treatments);
  });
});
