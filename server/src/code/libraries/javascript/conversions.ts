// `parseInt` and its kin refuse nothing themselves, so they count where the code throws at a result that is no number.
import type { Program } from "../../program";
import { stopsIfTrue } from "../../reads/certainty";
import { nameAt } from "../../semantics";
import * as checks from "../common/checks";
import type { Conversion, Converter } from "../common/conversions";
import type { Call } from "../common/syntax";
import { javascript } from "../languages/javascript";
import { parsingOf } from "./callbacks";
import { afterThrow } from "./control-flow";

/** Each with the numbers that it lets through. `isNaN` stands alone in a test, and the others after a `!`. */
const TESTS = new Map<string, (number: number) => boolean>([
  ["isNaN", (number) => !Number.isNaN(number)],
  ["isFinite", Number.isFinite],
  ["isInteger", Number.isInteger],
  ["isSafeInteger", Number.isSafeInteger],
]);

function conversionAt(program: Program, call: Call): Conversion | undefined {
  const { file, node } = call;
  const name = nameAt(file, node.callee).replace(/^Number\./, "");
  const passes = TESTS.get(name);
  if (!passes) return undefined;
  const parent = file.outline.parentOf(node);
  const negation = parent?.kind === "unary" && parent.operator === "!" ? parent : undefined;
  const failure = name === "isNaN" ? node : negation;
  if (!failure || !stopsIfTrue(file, failure)) return undefined;
  const { input, parser } = parsingOf(program.argumentsOf(call).positional[0]) ?? {};
  const stopping = afterThrow(call);
  if (!input || !parser || parser.type === "JSON" || stopping === "never") return undefined;
  const check = parser.type === "integer" || name.endsWith("Integer") ? checks.integerText : checks.numberText;
  const validator = check((text) => passes(Number(parser.run(text))));
  return { input, validator, stopsProgram: stopping === "always" };
}

export const javascriptConverter: Converter = {
  language: "JavaScript",
  reading: javascript,
  words: [...TESTS.keys()],
  alwaysAccepts: (value) => /^\d{1,15}$/.test(value),
  conversionAt,
};
