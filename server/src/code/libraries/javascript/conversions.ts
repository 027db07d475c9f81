// `parseInt` and its kin refuse nothing themselves, so they count where the code throws at a result that is no number.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { numberOf } from "../../semantics/constants";
import { dottedName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import type { Located } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import type { Node } from "../../parse/tree/nodes";
import type { Call, Conversion, Converter } from "../common/conversions";
import { expecting, NOT_A_NUMBER, NOT_AN_INTEGER } from "../common/expectation";
import { afterThrow, alwaysStops, runsWithModule } from "./control-flow";

/** Each with the numbers that it lets through. `isNaN` stands alone in a test, and the others after a `!`. */
const TESTS = new Map<string, (number: number) => boolean>([
  ["isNaN", (number) => !Number.isNaN(number)],
  ["isFinite", Number.isFinite],
  ["isInteger", Number.isInteger],
  ["isSafeInteger", Number.isSafeInteger],
]);

function parserOf(name: string, radix: Value | undefined): ((text: string) => number) | undefined {
  if (name === "Number") return Number;
  if (name === "parseFloat") return parseFloat;
  const base = radix ? numberOf(radix) : 0;
  return name === "parseInt" && base !== undefined ? (text) => parseInt(text, base) : undefined;
}

/** Whether the program throws or exits whenever this part of an `if`'s test is true. */
function stopsIfTrue({ file, node }: Located): boolean {
  const parent = file.outline.parentOf(node);
  if (parent?.kind === "binary" && parent.operator === "||") return stopsIfTrue({ file, node: parent });
  return parent?.kind === "conditional" && parent.test === node && alwaysStops({ file, node: parent.then });
}

function conversionAt(program: Program, call: Call): Conversion | undefined {
  const { file, node } = call;
  const name = nameAt(file, node.callee).replace(/^Number\./, "");
  const passes = TESTS.get(name);
  if (!passes) return undefined;
  const parent = file.outline.parentOf(node);
  const negation: Node | undefined = parent?.kind === "unary" && parent.operator === "!" ? parent : undefined;
  const failure = name === "isNaN" ? node : negation;
  if (!failure || !stopsIfTrue({ file, node: failure })) return undefined;
  const [tested] = program.argumentsOf(call).positional;
  if (tested?.kind !== "call") return undefined;
  const [input, radix] = tested.arguments.positional;
  const parser = dottedName(tested.callee).replace(/^Number\./, "");
  const parse = parserOf(parser, radix);
  if (!input || !parse) return undefined;
  const isWhole = parser === "parseInt" || name.endsWith("Integer");
  const accepts = (value: string): boolean => passes(parse(value));
  const expectation = isWhole
    ? expecting("integer", NOT_AN_INTEGER, accepts)
    : expecting("number", NOT_A_NUMBER, accepts);
  return { input, expectation, stopsProgram: afterThrow(call) === "always" };
}

export const javascriptConverter: Converter = {
  language: "JavaScript",
  files: /\.[cm]?[jt]sx?$/,
  mayRefuse: (text, value) => !/^\d{1,15}$/.test(value) && [...TESTS.keys()].some((name) => hasWord(text, name)),
  isRead: (value, key) => value.kind === "variable" && value.key === key,
  conversionAt,
  runsAtStart: runsWithModule,
};
