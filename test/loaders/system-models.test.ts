import { expect, test } from "vitest";
import { readText, scanText } from "../../server/src/loaders";
import { gotenv } from "../../server/src/loaders/gotenv";
import { isRuntime } from "../../server/src/loaders/loader";
import { make } from "../../server/src/loaders/make";
import { systemd } from "../../server/src/loaders/systemd";
import { xargs } from "../../server/src/loaders/xargs";

const models = { gotenv, make, systemd, xargs };

test.each([
  ["gotenv", 'export A = "x y" # note\n', 'A = "x y"', '"x y"'],
  ["systemd", "  A = x # y  \n", "A = x # y", "x # y"],
  ["make", "export A ?= x \\\n  y # note\n", "A ?= x \\\n  y ", "x \\\n  y "],
  ["xargs", 'export A="x"y z\n', 'A="x"y', '"x"y'],
])("%s finds the key and the value in %j", (id, text, setting, value) => {
  const [{ keyStart, valueStart, valueEnd }] = scanText(models[id], text)[0].assignments;
  expect([text.slice(keyStart, valueEnd), text.slice(valueStart, valueEnd)]).toEqual([setting, value]);
});

test.each([
  ["gotenv", "OUT=file\nA=$OUT\n", "outside"],
  ["make", "OUT=file\nA=$(OUT)\n", "file"],
  ["make", "OUT?=file\nA=$(OUT)\n", "outside"],
  ["make", "ifdef OUT\nA=set\nelse\nA=unset\nendif\n", "set"],
  ["systemd", "A=$OUT\n", "$OUT"],
])("%s reads %j with OUT in the environment", (id, text, value) => {
  const reading = readText(models[id], text, (name) => (name === "OUT" ? "outside" : undefined));
  expect(reading.values.get("A")).toBe(value);
});

test.each(["A=$(shell date)\n", "A != date\n", "A=1\nifeq ($(shell uname),Linux)\nA=2\nendif\n"])(
  "make leaves %j to run time",
  (text) => expect(isRuntime(readText(make, text).values.get("A"))).toBe(true),
);

test("xargs loses the lines after an open quote, which join its chunk", () => {
  const text = "A=1\nB=it's\nC=3\n";
  expect(scanText(xargs, text).map((chunk) => chunk.hasSideEffects)).toEqual([false, true]);
  expect([...readText(xargs, text).values]).toEqual([["A", "1"]]);
});
