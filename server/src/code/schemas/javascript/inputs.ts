// What a schema is given, and how the text of each key gets from the environment to its field.
import { wordsOf } from "../../../values/spelling";
import { UPPER_CASE_KEY } from "../..";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { choicesOf } from "../../semantics/choices";
import { constantOf, numberOf, type Primitive } from "../../semantics/constants";
import { dottedName, lastPart } from "../../semantics/names";
import { callsBehind, type Entry, isOpaque, type Spread, type Value, type ValueOf } from "../../semantics/value";
import { isWorkerEnv } from "../../spellings/workers";
import { wordSet } from "./chains";
import { type Place, placeOfEntry } from "./places";
import { prefixCutIn } from "./prefixes";

export const ENVIRONMENT: Value = { kind: "environment", name: "process.env" };
export const NUMBER_PARSERS = wordSet("Number parseFloat parseInt Number.parseFloat Number.parseInt");

/** The whole environment, or what a function has made of it. */
interface WholeEnvironment {
  /** The name of a function that it went through, whose work is not followed. */
  readonly through?: string;
  /** What that function cuts off the start of each key. */
  readonly prefix?: string | undefined;
}

/** How a key's text reaches a field. */
export interface Supply {
  readonly key: string;
  /** The start of the key, which is cut off before the schema sees it. */
  readonly prefix?: string;
  /** The values that get there as they are. */
  readonly passes: "all" | "non-empty" | "none";
  /** Something else may get there if the key is missing. */
  readonly isFilled: boolean;
  readonly fallback?: Primitive;
  /** The function that makes a number of the text first. */
  readonly parser?: Value;
  /** The entry of the object that is given, as in `{ PORT: process.env.PORT }`. */
  readonly entry?: Place | undefined;
}

/** These give parsed values, which are no longer the environment's texts. */
const APPLYING = wordSet("parse parseAsync safeParse safeParseAsync validate validateAsync cleanEnv");

function wholeEnvironment(program: Program, value: Value): WholeEnvironment | undefined {
  const isSpeltOut = value.kind === "object" && value.parts().every((part) => "name" in part || !isOpaque(part.spread));
  const isParsed = value.kind === "call" && APPLYING.has(lastPart(dottedName(value.callee)));
  const calls = isSpeltOut || isParsed ? [] : callsBehind(value);
  const passed = calls.map((call) => passedThrough(program, call)).find(Boolean);
  if (passed) return passed;
  if (value.kind === "environment") return {};
  // A Worker gets keys from Wrangler's configuration and from Cloudflare too, so none can be called missing.
  return isWorkerEnv(program, value) ? { through: "Wrangler" } : undefined;
}

function passedThrough(program: Program, call: ValueOf<"call">): WholeEnvironment | undefined {
  const { callee, at } = call;
  const through = nameAt(at.file, at.node.callee);
  // A method of its entries, as in `Object.entries(process.env).filter(isSet)`.
  if (callee.kind === "member" && /^Object\.(?:entries|keys)\(\)\./.test(through)) {
    if (!wholeEnvironment(program, callee.object)) return undefined;
    const prefix = prefixCutIn(at);
    return prefix === undefined && callee.property === "map" ? undefined : { through, prefix };
  }
  const given = call.arguments.positional.find((each) => isEnvironment(program, each));
  return given && { through, prefix: wholeEnvironment(program, given)?.prefix };
}

/** The environment itself, or a copy with some additions. */
export function isEnvironment(program: Program, value: Value | undefined): boolean {
  if (!value) return false;
  if (value.kind === "either") return value.choices.some((choice) => isEnvironment(program, choice));
  if (wholeEnvironment(program, value)) return true;
  return (
    value.kind === "object" && value.parts().some((part) => "spread" in part && isEnvironment(program, part.spread))
  );
}

/** The environment, or an object made of some of its keys. */
export function holdsKeys(program: Program, value: Value): boolean {
  if (isEnvironment(program, value)) return true;
  return (
    value.kind === "object" && value.parts().some((part) => "name" in part && keysIn(program, part.value).length > 0)
  );
}

/** The keys that a value is, or is computed from. */
export function keysIn(program: Program, value: Value): string[] {
  const inAll = (values: readonly Value[] = []): string[] => [
    ...new Set(values.flatMap((each) => keysIn(program, each))),
  ];
  switch (value.kind) {
    case "variable":
      return [value.key];
    case "member": {
      const whole = wholeEnvironment(program, value.object);
      return whole ? [(whole.prefix ?? "") + value.property] : keysIn(program, value.object);
    }
    case "call":
      return inAll([value.callee, ...value.arguments.positional]);
    case "either":
      return inAll(value.choices);
    case "text":
      return inAll(value.parts);
    case "unknown":
      return inAll(value.returnedBy?.[0]?.arguments.positional ?? value.operands);
    default:
      return [];
  }
}

/** Nothing if the field of that name gets no key. */
export function supplyOf(program: Program, input: Value, name: string): Supply | undefined {
  const whole = wholeEnvironment(program, input);
  if (whole) {
    const { through, prefix = "" } = whole;
    const supply = supplyThrough(through, name);
    return supply && { ...supply, key: prefix + supply.key, prefix };
  }
  if (input.kind === "object") return supplyByObject(program, input, name);
  if (input.kind !== "either") return undefined;
  // With no call in sight, a parameter is taken to have its default.
  const choices = input.choices.filter(({ kind }) => kind !== "parameter");
  const supply = choices.map((choice) => supplyOf(program, choice, name)).find(Boolean);
  return supply && { ...supply, isFilled: supply.isFilled || !choices.every((each) => isEnvironment(program, each)) };
}

function supplyByObject(program: Program, input: ValueOf<"object">, name: string): Supply | undefined {
  const isWhole = (part: Entry | Spread): boolean => "spread" in part && isEnvironment(program, part.spread);
  const candidates = input.parts().filter((part) => "spread" in part || part.name === name);
  const last = candidates.findLast((part) => "name" in part || isWhole(part));
  if (!last) return undefined;
  const supply = "spread" in last ? supplyOf(program, last.spread, name) : supplyByEntry(program, last);
  // An entry beside a spread of the environment replaces the key with what it likes.
  if (!supply) {
    const entry = "name" in last ? placeOfEntry(last) : undefined;
    return candidates.some(isWhole) ? { key: name, passes: "none", isFilled: true, entry } : undefined;
  }
  if (last !== candidates.at(-1)) return { ...supply, passes: "none", isFilled: true };
  return { ...supply, isFilled: supply.isFilled || candidates.some((part) => part !== last && !isWhole(part)) };
}

function supplyByEntry(program: Program, given: Entry): Supply | undefined {
  const { name, value } = given;
  const entry = placeOfEntry(given);
  const plain = plainKeyOf(value);
  if (plain) {
    const { key, replaces } = plain;
    const fallback = choicesOf(value).length === 2 ? constantOf(choicesOf(value)[1]) : undefined;
    return {
      key,
      passes: replaces === "empty" ? "non-empty" : "all",
      isFilled: replaces !== undefined,
      fallback,
      entry,
    };
  }
  const parser = value.kind === "call" && parsesKey(value, name) ? value.callee : undefined;
  if (parser) return { key: name, passes: "non-empty", isFilled: true, parser, entry };
  // The schema of `isLive: process.env.MODE === "live"` says nothing about MODE.
  return keysIn(program, value).join() === name ? { key: name, passes: "none", isFilled: true, entry } : undefined;
}

/** `process.env.KEY`, with or without a default after it. */
function plainKeyOf(value: Value | undefined): ValueOf<"variable"> | undefined {
  const [first, second] = value ? choicesOf(value) : [];
  return first?.kind === "variable" && (!second || first.replaces) ? first : undefined;
}

/** `Number(process.env.PORT)` and `parseInt(process.env.PORT ?? "", 10)`. */
function parsesKey({ callee, arguments: given }: ValueOf<"call">, key: string): boolean {
  const [text, radix] = given.positional;
  return NUMBER_PARSERS.has(dottedName(callee)) && plainKeyOf(text)?.key === key && (!radix || numberOf(radix) === 10);
}

/** Of a function that was not followed, only the name tells what it does. */
function supplyThrough(through: string | undefined, name: string): Supply | undefined {
  if (through === undefined) return { key: name, passes: "all", isFilled: false };
  const words = wordsOf(lastPart(through)).map((word) => word.toLowerCase());
  const dropsBlanks = words.includes("empty") || words.includes("blank");
  if (UPPER_CASE_KEY.test(name)) return { key: name, passes: "non-empty", isFilled: !dropsBlanks };
  return /camel/i.test(through) ? { key: keyOfCamelCase(name), passes: "non-empty", isFilled: true } : undefined;
}

export function keyOfCamelCase(name: string): string {
  return name.replace(/[A-Z]/g, "_$&").toUpperCase();
}
