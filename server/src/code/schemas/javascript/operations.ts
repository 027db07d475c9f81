// What JavaScript's own operators and functions make of terms.
import {
  chainOf,
  constant,
  constantOf,
  ENVIRONMENT,
  propertyOf,
  textOf,
  UNKNOWN,
  wordSet,
  type Term,
  type TermOf,
} from "./terms";

const ENVIRONMENTS = wordSet("process.env import.meta.env Bun.env bun.env globalThis.process.env std-env.env");
export const NUMBER_PARSERS = wordSet("Number parseFloat parseInt Number.parseFloat Number.parseInt");
const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["/", (left, right) => left / right],
  ["**", (left, right) => left ** right],
]);
const same = ([value]: readonly Term[]): Term => value ?? UNKNOWN;
const BUILTINS = new Map<string, (given: readonly Term[]) => Term | undefined>([
  ["Object.freeze", same],
  ["structuredClone", same],
  ["Object.assign", (given) => objectOf(given.map((spread) => ({ spread })))],
  ["Object.values", ([object]) => listOf(object, (_name, value) => value)],
  ["Object.keys", ([object]) => listOf(object, constant)],
  ["Deno.env.toObject", () => ENVIRONMENT],
  ["Deno.env.get", ([key]) => memberOf(ENVIRONMENT, textOf(key))],
  ["RegExp", patternOf],
]);

function patternOf([written, flagsGiven]: readonly Term[]): Term {
  const source = textOf(written);
  const flags = flagsGiven ? textOf(flagsGiven) : "";
  return source === undefined || flags === undefined ? UNKNOWN : { kind: "pattern", source, flags };
}

function listOf(object: Term | undefined, itemOf: (name: string, value: Term) => Term): Term {
  if (object?.kind !== "object") return UNKNOWN;
  const items = object.parts.map((part) => ("spread" in part ? UNKNOWN : itemOf(part.place.name, part.value)));
  return { kind: "list", items };
}

export function objectOf(parts: TermOf<"object">["parts"]): Term {
  const flat = parts.flatMap((part) => ("spread" in part && part.spread.kind === "object" ? part.spread.parts : part));
  return { kind: "object", parts: flat };
}

export function memberOf(object: Term, name: string | undefined): Term {
  if (name === undefined) return UNKNOWN;
  switch (object.kind) {
    case "external": {
      const dotted = name === "default" ? object.name : `${object.name}.${name}`;
      return ENVIRONMENTS.has(dotted) ? ENVIRONMENT : { ...object, name: dotted };
    }
    case "object":
    case "environment":
      return propertyOf(object, name) ?? constant(undefined);
    case "variable":
      return converted([object]);
    default:
      return (name === "options" && listedBy(object)) || { kind: "member", object, name };
  }
}

/** The list that zod's `enum` or valibot's `picklist` was given. */
function listedBy(schema: Term): Term | undefined {
  const chain = chainOf(schema);
  const isListing = chain?.methods.length === 0 && /^zod\b.*\.enum$|^valibot\.picklist$/.test(chain.first.name);
  return isListing ? chain.first.given.slice(0, 1).find(({ kind }) => kind === "list") : undefined;
}

export function builtinResult(callee: Term, given: readonly Term[]): Term | undefined {
  return callee.kind === "external" ? BUILTINS.get(callee.name)?.(given) : undefined;
}

/** What is computed from one key still belongs to that key, though its value cannot be told. */
export function converted(operands: readonly Term[]): Term {
  const [key, ...others] = new Set(operands.flatMap((each) => (each.kind === "variable" ? each.key : [])));
  return key === undefined || others.length > 0 ? UNKNOWN : { kind: "variable", key, isConverted: true };
}

/** `Number(process.env.PORT)` and `parseInt(process.env.PORT ?? "", 10)`. */
export function parsedNumber(parser: Term, [text, radix]: readonly Term[]): Term | undefined {
  const isParser = parser.kind === "external" && NUMBER_PARSERS.has(parser.name);
  if (!isParser || text?.kind !== "variable" || text.isConverted) return undefined;
  return !radix || constantOf(radix) === 10 ? { ...text, isConverted: true, parser } : undefined;
}

export function eitherOf(test: Term, choices: readonly Term[]): Term {
  if (test.kind === "constant") return choices[test.value ? 0 : 1] ?? UNKNOWN;
  return choices.some(({ kind }) => kind === "variable") ? converted(choices) : { kind: "either", choices };
}

export function binaryResult(operator: string, left: Term, right: Term): Term {
  if (operator === "??" || operator === "||") return orElse(left, right, operator === "||");
  if (operator === "&&" && right.kind === "object") return eitherOf(left, [right, objectOf([])]);
  const first = constantOf(left);
  const second = constantOf(right);
  const compute = ARITHMETIC.get(operator);
  if (compute && typeof first === "number" && typeof second === "number") return constant(compute(first, second));
  if (operator === "+" && typeof first === "string" && second !== undefined) return constant(first + String(second));
  return converted([left, right]);
}

function orElse(value: Term, other: Term, replacesEmpty: boolean): Term {
  if (value.kind === "variable") {
    const replaces = replacesEmpty || value.replaces === "empty" ? "empty" : "missing";
    return { ...value, parser: undefined, replaces, fallback: constantOf(other) };
  }
  if (value.kind === "environment") return value;
  if (value.kind !== "constant") return converted([other]);
  return value.value === undefined || (replacesEmpty && !value.value) ? other : value;
}

export function unaryResult(operator: string, operand: Term): Term {
  if (operand.kind !== "constant") return converted([operand]);
  if (operator === "-" && typeof operand.value === "number") return constant(-operand.value);
  return operator === "!" ? constant(!operand.value) : UNKNOWN;
}

/** The environment itself, or a copy with some additions. */
export function isEnvironment(term: Term | undefined): boolean {
  if (term?.kind === "either") return term.choices.some(isEnvironment);
  if (term?.kind === "object") return term.parts.some((part) => "spread" in part && isEnvironment(part.spread));
  return term?.kind === "environment";
}

/** The environment, or an object made of some of its keys. */
export function holdsKeys(term: Term | undefined): boolean {
  if (isEnvironment(term)) return true;
  return term?.kind === "object" && term.parts.some((part) => "value" in part && part.value.kind === "variable");
}
