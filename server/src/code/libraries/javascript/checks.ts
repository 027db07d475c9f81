// The checks that several libraries have. Where they or their versions differ, each refuses only what all refuse.
import type { PatternTest } from "../../../values/declared-types";
import { nodesIn } from "../../parse/tree/nodes";
import { nameAt, resultFor } from "../../semantics";
import { constant, constantOf, numberOf, type Primitive, textOf } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import { UNKNOWN, type Value, type ValueOf } from "../../semantics/value";
import { ANYTHING, type Outcome, type Refusal, UNCHANGED, UNTOLD, type Validator } from "./validator";

export const NOT_A_NUMBER: Refusal = { expected: "a number", about: "number" };

export const TEXT: Validator = {
  run: (value) => (value === undefined ? { expected: "set", about: "other" } : value),
  type: "string",
};

export function textCheck(expected: string, passes: (text: string) => boolean, type?: string): Validator {
  return { run: (value) => (typeof value !== "string" || passes(value) ? value : { expected, about: "other" }), type };
}

export function numberCheck(expected: string, passes: (number: number) => boolean, type?: string): Validator {
  return { run: (value) => (typeof value !== "number" || passes(value) ? value : { expected, about: "number" }), type };
}

export function changing(change: (text: string) => string | number, type?: string): Validator {
  return { run: (value) => (typeof value === "string" ? change(value) : UNTOLD), type };
}

export const TRIM = changing((text) => text.trim());
export const LOWER_CASE = changing((text) => text.toLowerCase());
export const UPPER_CASE = changing((text) => text.toUpperCase());
export const NUMBER = numberCheck("a number", (number) => !Number.isNaN(number), "number");
export const FINITE = numberCheck("a number", Number.isFinite);
export const INTEGER = numberCheck("a whole number", Number.isInteger, "integer");
export const SAFE_INTEGER = numberCheck("a whole number", Number.isSafeInteger, "integer");
export const URL_FORMAT = textCheck("a URL", (text) => URL.canParse(text) || URL.canParse(text.trim()), "URL");
export const EMAIL = textCheck("an email address", hasEmailShape, "email");
export const UUID = textCheck("a UUID", (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text), "UUID");

function hasEmailShape(text: string): boolean {
  const at = text.lastIndexOf("@");
  return at > 0 && text.slice(at + 2, -1).includes(".") && !/\s/.test(text);
}

function parsedJson(text: Primitive): Outcome {
  if (typeof text !== "string") return UNTOLD;
  try {
    const parsed: unknown = JSON.parse(text);
    return typeof parsed === "object" ? UNTOLD : (parsed as Primitive);
  } catch {
    return { expected: "valid JSON", about: "other" };
  }
}

const CONVERSIONS = new Map<string, Validator>([
  ["Number", changing(Number, "number")],
  ["JSON.parse", { run: parsedJson, type: "JSON" }],
  ["parseFloat", changing(parseFloat, "number")],
  ["parseInt", changing((text) => parseInt(text, 10), "integer")],
]);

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

/** The name of the global that a transform is, or that it only hands its value to: `(text) => Number(text)` is `Number`. */
function convertingFunction(callback: Value | undefined): string | undefined {
  if (callback?.kind !== "function") return externalName(callback);
  const text = { ...UNKNOWN };
  const result = resultFor(callback, text);
  if (result.kind !== "call") return undefined;
  const [first, radix] = result.arguments.positional;
  return first === text && (!radix || numberOf(radix) === 10) ? externalName(result.callee) : undefined;
}

/** What a function that is given as a transform does. */
export function conversionBy(callback: Value | undefined): Validator {
  const conversion = CONVERSIONS.get(convertingFunction(callback)?.replace(/^Number\./, "") ?? "");
  // Without a radix, parseInt reads "0x10" as 16.
  if (conversion)
    return { ...conversion, run: (value) => (/^\s*[-+]?0x/i.test(String(value)) ? UNTOLD : conversion.run(value)) };
  return isWorkedOut(callback) ? { run: (value) => resultOf(callback, value) ?? UNTOLD } : ANYTHING;
}

/** What a function that is given as a test does, as in zod's `refine`. */
export function testBy(callback: Value | undefined): Validator {
  if (!isWorkedOut(callback)) return UNCHANGED;
  const refusal: Refusal = { expected: "a value that passes its check", about: "other" };
  return { run: (value) => ((resultOf(callback, value) ?? true) ? value : refusal) };
}

const RELATIONS = {
  "at least": (size: number, bound: number) => size >= bound,
  "at most": (size: number, bound: number) => size <= bound,
  "more than": (size: number, bound: number) => size > bound,
  "less than": (size: number, bound: number) => size < bound,
  exactly: (size: number, bound: number) => size === bound,
};
export type Relation = keyof typeof RELATIONS;

export function valueLimit(relation: Relation, bound: number | undefined): Validator {
  if (bound === undefined) return UNCHANGED;
  const limit = `${relation} ${bound}`;
  return { ...numberCheck(limit, (number) => RELATIONS[relation](number, bound)), limits: [limit] };
}

export function lengthLimit(relation: Relation, bound: number | undefined): Validator {
  if (bound === undefined) return UNCHANGED;
  const limit = `${relation} ${bound} ${bound === 1 ? "character" : "characters"}`;
  // Some count UTF-16 units, and some count code points.
  const passes = (text: string): boolean =>
    RELATIONS[relation](text.length, bound) || RELATIONS[relation](Array.from(text).length, bound);
  return { ...textCheck(`${limit} long`, passes), limits: [limit] };
}

/** For `min` and `max`, which limit a number's value and a text's length. */
export function sizeLimit(relation: Relation, bound: Value | undefined, type: string | undefined): Validator {
  if (type === "number" || type === "integer" || type === "port") return valueLimit(relation, numberOf(bound));
  return type === undefined || type === "list" ? UNCHANGED : lengthLimit(relation, numberOf(bound));
}

export function matching(pattern: Value | undefined, test: PatternTest): Validator {
  if (pattern?.kind !== "pattern") return UNCHANGED;
  const { source, flags } = pattern;
  const check = textCheck(`text that matches /${source}/${flags}`, (text) => test(source, flags, text) !== false);
  return { ...check, limits: [`matches /${source}/${flags}`] };
}

const CONTAINMENTS = { startsWith: "starts with", endsWith: "ends with", includes: "contains" };

export function containing(method: keyof typeof CONTAINMENTS, given: Value | undefined): Validator {
  const part = textOf(given);
  if (part === undefined) return UNCHANGED;
  const limit = `${CONTAINMENTS[method]} "${part}"`;
  return { ...textCheck(`text that ${limit}`, (text) => text[method](part)), limits: [limit] };
}

/** `fold` gives the form in which a text is compared with the words. */
export function booleanWords(
  truthy: readonly string[],
  falsy: readonly string[],
  fold: (text: string) => string,
): Validator {
  const members = [truthy[0], falsy[0]].filter((word) => word !== undefined);
  return {
    run(value) {
      if (typeof value !== "string" && value !== undefined) return UNTOLD;
      const isWord = (word: string): boolean => value !== undefined && fold(word) === fold(value);
      if (truthy.some(isWord)) return true;
      return falsy.some(isWord) ? false : { expected: members.join(" or "), about: "boolean" };
    },
    type: "boolean",
    members,
  };
}
