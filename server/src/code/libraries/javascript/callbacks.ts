// What the project's own functions do with a value, where a schema is given them as a transform or a test.
import { nodesIn } from "../../parse/tree/nodes";
import { nameAt, resultFor } from "../../semantics";
import { constant, constantOf, numberOf, type Primitive } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import { UNKNOWN, type Value, type ValueOf } from "../../semantics/value";
import * as checks from "../common/checks";
import { ANYTHING, type Outcome, type Refusal, UNCHANGED, UNTOLD, type Validator } from "../common/validator";

/** A call of `Number`, `parseInt`, `parseFloat` or `JSON.parse`. */
export interface Parsing {
  readonly input: Value;
  readonly parser: Validator;
}

function parsedJson(text: Primitive): Outcome {
  if (typeof text !== "string") return UNTOLD;
  const parsed = checks.parsedJson(text);
  if (parsed === undefined) return { expected: "valid JSON", about: "other" };
  return typeof parsed === "object" ? UNTOLD : (parsed as Primitive);
}

function parserOf(callee: Value | undefined, radix?: Value): Validator | undefined {
  const name = externalName(callee)?.replace(/^Number\./, "");
  if (name === "Number") return checks.changing(Number, "number");
  if (name === "parseFloat") return checks.changing(parseFloat, "number");
  if (name === "JSON.parse" && !radix) return { run: parsedJson, type: "JSON" };
  const base = radix ? numberOf(radix) : 0;
  if (name !== "parseInt" || base === undefined) return undefined;
  return checks.changing((text) => parseInt(text, base), "integer");
}

/** Nothing unless the value is the result of such a call. */
export function parsingOf(value: Value | undefined): Parsing | undefined {
  if (value?.kind !== "call") return undefined;
  const [input, radix] = value.arguments.positional;
  const parser = parserOf(value.callee, radix);
  return input && parser && { input, parser };
}

/** What the project's function gives for one value. Nothing where that cannot be told. */
function resultOf(callback: ValueOf<"function">, value: Primitive): Primitive {
  return value === undefined ? undefined : constantOf(resultFor(callback, constant(value)));
}

/** The evaluator leaves the working folder out of a path, which a check of its text would then get wrong. */
const PATH_MODULES = new Set(["path", "pathe", "url", "URL", "process", "Deno"]);

/** False too for a variable that changes under a condition, since the rounds of a loop are not followed. */
function isWorkedOut(callback: Value | undefined): callback is ValueOf<"function"> {
  if (callback?.kind !== "function") return false;
  const { file, node } = callback.at;
  return nodesIn(node).every((each) => {
    if (each.kind === "call") return !PATH_MODULES.has(nameAt(file, each.callee).split(".")[0] ?? "");
    return each.kind !== "declaration" || each.reach !== "existing" || file.outline.parentOf(each) === node;
  });
}

/** What a function that is given as a transform does. */
export function conversionBy(callback: Value | undefined): Validator {
  if (callback?.kind !== "function") return parserOf(callback) ?? ANYTHING;
  // It may only hand its value to a parser, as `(text) => Number(text)` does.
  const text = { ...UNKNOWN };
  const parsing = parsingOf(resultFor(callback, text));
  if (parsing?.input === text) return parsing.parser;
  return isWorkedOut(callback) ? { run: (value) => resultOf(callback, value) ?? UNTOLD } : ANYTHING;
}

/** What a function that is given as a test does, as in zod's `refine`. */
export function testBy(callback: Value | undefined): Validator {
  if (!isWorkedOut(callback)) return UNCHANGED;
  const refusal: Refusal = { expected: "a value that passes its check", about: "other" };
  return { run: (value) => ((resultOf(callback, value) ?? true) ? value : refusal) };
}
