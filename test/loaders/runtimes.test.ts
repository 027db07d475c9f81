import { expect, test } from "vitest";
import { firstFailure, readText } from "../../server/src/loaders";
import { bun } from "../../server/src/loaders/bun";
import { deno } from "../../server/src/loaders/deno";
import { dotenvx } from "../../server/src/loaders/dotenvx";
import { dotenvy } from "../../server/src/loaders/dotenvy";
import { isRuntime } from "../../server/src/loaders/loader";

const models = { bun, deno, dotenvx, dotenvy };

test.each([
  ["bun", "B=\nA='${B:-d}${C:-e}'\n", "e"],
  ["bun", 'A="a" dropped\n', "a"],
  ["deno", "B=1\nB=2\nA=$B\n", "2"],
  ["deno", 'A="a"b" # "c"\n', 'a"b'],
  ["deno", 'A="a"b"c\n', "a"],
  ["deno", "B=a\0b\nA=1\n", undefined],
  ["dotenvx", "A=encrypted:$B\n", "encrypted:$B"],
  ["dotenvx", "C=1\nB='$C'\nA=$B/$C\n", "$C/$C"],
  ["dotenvy", "B=1\nB=2\nA=$B\n", "1"],
  ["dotenvy", "B=1\nB_C=2\nA=$B_C\n", "1_C"],
])("%s reads A in %j as %j", (id, text, value) => {
  expect(readText(models[id], text).values.get("A")).toBe(value);
});

test.each(['A="$B"\n', "A=1 ", "A=1  # it's\n", 'A="a\\tb"\n'])("dotenvy rejects %j", (text) => {
  expect(firstFailure(readText(dotenvy, text))?.kind).toBe("rejects");
});

test("dotenvx leaves a command, and what refers to it, to run time", () => {
  const { values } = readText(dotenvx, "A=$(true)\nB=${A:+x}\n");
  expect([...values.values()].map(isRuntime)).toEqual([true, true]);
});

test.each(Object.values(models))("references in $id prefer the process environment", (loader) => {
  const environment = (name) => (name === "B" ? "outside" : undefined);
  expect(readText(loader, "B=1\nA=${B}\n", environment).values.get("A")).toBe("outside");
});
