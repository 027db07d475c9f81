import { expect, test } from "vitest";
import { firstFailure, readText, scanText } from "../../server/src/loaders";
import { decouple } from "../../server/src/loaders/decouple";
import { djangoEnviron } from "../../server/src/loaders/django-environ";
import { runtimeValue } from "../../server/src/loaders/loader";
import { ruby, ruby2 } from "../../server/src/loaders/ruby";
import { symfony } from "../../server/src/loaders/symfony";

const MODELS = { symfony, ruby, ruby2, decouple, djangoEnviron };

test.each([
  ["symfony", `A='a b'"c"#d # note`, { A: "a bc#d" }],
  ["symfony", "A=${B:=d}\nC=$B", { A: "d", B: "d", C: "d" }],
  ["symfony", "B=1\nA=$B and more", { A: "1 and more", B: "1" }],
  ["symfony", "A=$5 and more", "rejects"],
  ["symfony", "A=${B:-${C}}", "rejects"],
  ["symfony", "A=${B-d}", "rejects"],
  ["ruby", "A=$( $(date)", { A: `$( ${runtimeValue("$(date)")}` }],
  ["ruby", "A=$(f())", { A: "$(f())" }],
  ["ruby2", "export A B\nA=1\nB=2", { A: "1", B: "2" }],
  ["ruby2", "A=1\nexport A B", "rejects"],
  ["decouple", "export A = 'x' # note", { "export A": "'x' # note" }],
  ["djangoEnviron", `A='"x\\y\\n"'\u2028B=2\n C=3`, { A: "xy\\n", B: "2" }],
])("%s reads %j", (name, text, expected) => {
  const reading = readText(MODELS[name], text);
  expect(firstFailure(reading)?.kind ?? Object.fromEntries(reading.values)).toEqual(expected);
});

test.each([
  ["symfony", `  export A='a'"b\nc"d  # note`, `'a'"b\nc"d`],
  ["symfony", "A= # note", ""],
  ["decouple", " A = 'x' \r\n", "'x'"],
  ["djangoEnviron", "export A= x # y\r\n", " x # y"],
])("%s places the key and value of %j", (name, text, value) => {
  const [{ keyStart, valueStart, valueEnd }] = scanText(MODELS[name], text)[0].assignments;
  expect([text[keyStart], text.slice(valueStart, valueEnd)]).toEqual(["A", value]);
});

test("symfony scans on after a rejection", () => {
  const { failures, values } = readText(symfony, "A=a b\nB = 1\nC='open\nD=4\n");
  expect([failures.size, ...values]).toEqual([3, ["D", "4"]]);
});
