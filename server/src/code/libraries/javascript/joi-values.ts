// What Joi does with one value. Its methods set flags, so their order matters little. https://joi.dev/api/
import type { PatternTest } from "../../../values/declared-types";
import { constantOf, isConstant, numberOf, type Primitive, textOf } from "../../semantics/constants";
import { listOf, type Value } from "../../semantics/value";
import * as checks from "../common/checks";
import {
  anyOf,
  ANYTHING,
  isRefusal,
  type Outcome,
  sequence,
  UNCHANGED,
  UNTOLD,
  type Validator,
  withoutClaims,
} from "../common/validator";
import { chainOf, constantsOf, type Step, wordSet } from "./chains";

export const NAMESPACE = /^(?:@hapi\/)?joi\./;
const VALID = wordSet("valid equal");
const PRESENCE = wordSet("required exist optional");
/** These are read as flags, or may refuse a value but neither change nor rescue one. */
const NEUTRAL = wordSet(`valid equal allow required exist optional default description trim lowercase uppercase truthy
  falsy sensitive insensitive empty try invalid disallow not label messages message error example note tag meta unit
  strict raw strip unsafe multiple hostname domain ip guid uuid base64 token creditCard isoDuration`);
const PLAIN = new Map<string, Validator>([
  ["integer", checks.INTEGER],
  ["port", checks.numberCheck("a port from 0 to 65535", (n) => Number.isInteger(n) && n >= 0 && n <= 65_535, "port")],
  ["positive", checks.valueLimit("more than", 0)],
  ["negative", checks.valueLimit("less than", 0)],
  ["alphanum", checks.textCheck("made of letters and digits", (text) => /^[a-z\d]+$/i.test(text))],
  ["custom", ANYTHING],
]);
const LIMITS = checks.table<checks.Relation>({
  min: "at least",
  max: "at most",
  length: "exactly",
  greater: "more than",
  less: "less than",
});
const URI = checks.textCheck("a URL", (text) => /^[a-z][a-z\d+.-]*:/i.test(text), "URL");
const EMAIL = checks.textCheck("an email address", (text) => text.includes("@"), "email");
const TO_NUMBER: Validator = {
  run: (value) => (/\d/.test(String(value)) && !Number.isNaN(Number(value)) ? Number(value) : checks.NOT_A_NUMBER),
  type: "number",
};
const FOLDS = checks.table({ trim: checks.TRIM, lowercase: checks.LOWER_CASE, uppercase: checks.UPPER_CASE });

/** A method takes its values one by one, or in a list. */
function givenTo(methods: readonly Step[], names: readonly string[]): Value[] {
  const given = methods.filter(({ name }) => names.includes(name)).flatMap((step) => step.given);
  return given.flatMap((each) => (each.kind === "list" ? each.items : each));
}

/** The values given to some methods, if all are known. */
function valuesIn(methods: readonly Step[], ...names: string[]): Primitive[] | undefined {
  return constantsOf(listOf(givenTo(methods, names)));
}

function checkOf({ name, given }: Step, type: string, test: PatternTest): Validator | undefined {
  const [first, second] = given;
  const relation = LIMITS.get(name);
  // A second argument is an encoding, in which the bytes are counted.
  if (relation) return second ? UNCHANGED : checks.sizeLimit(relation, first, type);
  switch (name) {
    case "pattern":
    case "regex":
      return second && !isConstant(second) ? UNCHANGED : checks.matching(first, test);
    case "uri":
      return isAbsolute(first) ? URI : { ...UNCHANGED, type: "URL" };
    case "email":
      return EMAIL;
    case "hex":
      return first ? undefined : checks.textCheck("hexadecimal", (text) => /^(?:0x)?[\da-f]+$/i.test(text));
    default:
      return NEUTRAL.has(name) ? UNCHANGED : PLAIN.get(name);
  }
}

function isAbsolute(options: Value | undefined): boolean {
  if (options?.kind !== "object") return options === undefined;
  return options.parts().every((part) => "name" in part && part.name === "scheme");
}

/** What converts the text before anything is compared with it. */
function coercionOf(type: string, methods: readonly Step[], test: PatternTest): Validator | undefined {
  switch (type) {
    case "string": {
      const folds = methods.flatMap(({ name }) => FOLDS.get(name) ?? []);
      const isPlain = methods.every(({ name, given }) => !FOLDS.has(name) || given.length === 0);
      return isPlain ? sequence(checks.TEXT, ...folds) : undefined;
    }
    case "number":
      return TO_NUMBER;
    case "boolean":
    case "bool": {
      const truthy = valuesIn(methods, "truthy")?.map(String);
      const falsy = valuesIn(methods, "falsy")?.map(String);
      const fold = (text: string): string => text.trim().toLowerCase();
      return truthy && falsy && checks.booleanWords(["true", ...truthy], ["false", ...falsy], fold);
    }
    case "alternatives":
      return anyOf(givenTo(methods, ["try"]).map((schema) => joiValidator(schema, test)));
    default:
      return type === "any" ? UNCHANGED : undefined;
  }
}

/** A later `min` replaces an earlier one. */
function rulesOf(type: string, methods: readonly Step[], test: PatternTest): Validator | undefined {
  const isReplaced = ({ name }: Step, at: number): boolean =>
    name !== "custom" && methods.findLastIndex((other) => other.name === name) > at;
  const rules = methods.filter((step, at) => !isReplaced(step, at)).map((step) => checkOf(step, type, test));
  if (!rules.every((rule) => rule !== undefined)) return undefined;
  const minimum = methods.findLast(({ name }) => name === "min");
  const mayBeEmpty = type !== "string" || (minimum !== undefined && !numberOf(minimum.given[0]));
  return sequence(mayBeEmpty ? UNCHANGED : checks.textCheck("set to some text", Boolean), ...rules);
}

export function joiValidator(schema: Value, test: PatternTest): Validator {
  if (schema.kind === "either") return anyOf(schema.choices.map((choice) => joiValidator(choice, test)));
  const { first, methods = [] } = chainOf(schema, NAMESPACE) ?? {};
  if (!first) return ANYTHING;
  // `Joi.valid(a)` is short for `Joi.any().valid(a)`, and `Joi.alternatives(a)` for `Joi.alternatives().try(a)`.
  if (NEUTRAL.has(first.name)) return validatorOf("any", [first, ...methods], test);
  return validatorOf(first.name, [{ name: "try", given: first.given }, ...methods], test);
}

function validatorOf(type: string, methods: readonly Step[], test: PatternTest): Validator {
  const last = (name: string): Step | undefined => methods.findLast((step) => step.name === name);
  const coercion = coercionOf(type, methods, test);
  const rules = rulesOf(type, methods, test);
  const allowed = valuesIn(methods, "valid", "equal", "allow");
  const empties = valuesIn(methods, "empty");
  const texts = {
    fallback: constantOf(last("default")?.given[0]),
    documentation: textOf(last("description")?.given[0]),
  };
  if (!coercion || !rules || !allowed || !empties) return withoutClaims({ ...(coercion ?? ANYTHING), ...texts });
  const isClosed = methods.some(({ name }) => VALID.has(name));
  const check = isClosed ? checks.oneOf(allowed) : rules;
  const presence = methods.findLast(({ name }) => PRESENCE.has(name));
  const isRequired = presence !== undefined && presence.name !== "optional";
  const fold = last("insensitive") ? (value: Primitive) => String(value).toLowerCase() : String;
  const passing = [...allowed, ...empties].map(fold);
  const run = (value: Primitive): Outcome => {
    if (value === undefined) return isRequired ? checks.TEXT.run(value) : UNTOLD;
    if (passing.includes(fold(value)) || empties.includes(String(value).trim())) return UNTOLD;
    const coerced = coercion.run(value);
    if (coerced === UNTOLD || isRefusal(coerced)) return coerced;
    return passing.includes(fold(coerced)) ? UNTOLD : check.run(coerced);
  };
  return { ...sequence(coercion, check), ...texts, run };
}
