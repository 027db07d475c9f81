// The checks that several libraries have. Where they or their versions differ, each refuses only what all refuse.
import type { PatternTest } from "../../../values/declared-types";
import { isUuid } from "../../../values/types";
import { numberOf, type Primitive, textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import {
  ANYTHING,
  isRefusal,
  memberRefusal,
  type Outcome,
  type Refusal,
  UNCHANGED,
  UNTOLD,
  type Validator,
} from "./validator";

export const NOT_A_NUMBER: Refusal = { expected: "a number", about: "number" };
const NOT_AN_INTEGER: Refusal = { expected: "a whole number", about: "number" };
const NOT_SET: Refusal = { expected: "set", about: "other" };

type TextTest = (text: string) => boolean;

/** For a table of a library's checks. A row serves several names if they have spaces between them. */
export function table<T>(rows: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(Object.entries(rows).flatMap(([names, row]) => names.split(" ").map((name) => [name, row])));
}

/** It tells the type, and refuses nothing. */
export function anything(type: string | undefined): Validator {
  return { ...ANYTHING, type };
}

export const TEXT: Validator = { run: (value) => value ?? NOT_SET, type: "string" };

/** It wants what no text is, so something that was not followed must convert it. */
export function converted(type: string): Validator {
  return { run: (value) => (typeof value === "string" ? UNTOLD : (value ?? NOT_SET)), type };
}

function refusingText(refusal: Refusal, passes: TextTest, type?: string): Validator {
  return { run: (value) => (typeof value !== "string" || passes(value) ? value : refusal), type };
}

export function textCheck(expected: string, passes: TextTest, type?: string): Validator {
  return refusingText({ expected, about: "other" }, passes, type);
}

export function integerText(passes: TextTest): Validator {
  return refusingText(NOT_AN_INTEGER, passes, "integer");
}

export function numberText(passes: TextTest): Validator {
  return refusingText(NOT_A_NUMBER, passes, "number");
}

export function booleanText(passes: TextTest): Validator {
  return refusingText({ expected: "true or false", about: "boolean" }, passes, "boolean");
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
export const UUID = textCheck("a UUID", isUuid, "UUID");

function hasEmailShape(text: string): boolean {
  const at = text.lastIndexOf("@");
  return at > 0 && text.slice(at + 2, -1).includes(".") && !/\s/.test(text);
}

/** Undefined if the text is not JSON. */
export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A number as most languages write one, with or without a fraction and an exponent. */
export function isDecimal(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text);
}

/** The same, or a word for a floating-point number that is not finite. */
export function isFloat(text: string): boolean {
  return isDecimal(text) || /^[+-]?(?:inf|infinity|nan)$/i.test(text);
}

/** `read` gives undefined for a text that is no whole number. */
export function integerOfSize(bits: number, isSigned: boolean, read: (text: string) => bigint | undefined): Validator {
  const size = 2n ** BigInt(isSigned ? bits - 1 : bits);
  const [least, most] = [isSigned ? -size : 0n, size - 1n];
  const run = (value: Primitive): Outcome => {
    const number = read(String(value));
    if (number === undefined) return NOT_AN_INTEGER;
    if (number < least) return { expected: `at least ${least}`, about: "number" };
    return number > most ? { expected: `at most ${most}`, about: "number" } : value;
  };
  // The ends of the wide types would only be noise in a hover.
  const isWorthSaying = (end: bigint): boolean => -1_000_000n < end && end < 1_000_000n;
  const limits = [isWorthSaying(least) && `at least ${least}`, isWorthSaying(most) && `at most ${most}`];
  return { run, type: "integer", limits: limits.filter((limit) => limit !== false) };
}

export function separatedList(item: Validator, separator: string): Validator {
  return {
    run: (value) => refusalAmong(String(value).split(separator), item, "a list in which each item"),
    type: "list",
  };
}

/** `subject` names the items in the refusal, as in "a list in which each item". */
export function refusalAmong(items: readonly string[], { run }: Validator, subject: string): Outcome {
  const refusal = items.map(run).find(isRefusal);
  return refusal ? { expected: `${subject} is ${refusal.expected}`, about: "other" } : UNTOLD;
}

export function oneOf(values: readonly Primitive[] | undefined): Validator {
  if (!values || values.length === 0) return { ...UNCHANGED, type: "enum" };
  const members = values.filter((value) => value !== undefined).map(String);
  return {
    run(value) {
      if (values.includes(value)) return value;
      // Something that was not followed may have made a number or a boolean of the text.
      return members.includes(String(value)) ? UNTOLD : memberRefusal(members);
    },
    type: "enum",
    members,
  };
}

/** Nothing unless all the members are texts. For any other, a library may convert the value before it looks it up. */
export function oneOfTexts(members: readonly Primitive[] | undefined): Validator | undefined {
  return members?.every((member) => typeof member === "string") ? oneOf(members) : undefined;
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
