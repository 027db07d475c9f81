import { describe, expect, test } from "vitest";
import { testInvariants } from "../support/invariants";
import { codeOf, ROOT } from "../support/project";

const lines = (...all: string[]) => all.join("\n");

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

testInvariants();
