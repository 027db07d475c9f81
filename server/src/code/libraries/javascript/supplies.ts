// How the text of each key gets from a schema's input to its field.
import { UPPER_CASE_KEY } from "../../../values/key-names";
import { wordsOf } from "../../../values/spelling";
import { choicesOf } from "../../semantics/choices";
import { constantOf, type Primitive } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Entry, Spread, Value, ValueOf } from "../../semantics/value";
import type { Validator } from "../common/validator";
import { parsingOf } from "./callbacks";
import { isEnvironment, keysIn, wholeEnvironment } from "./inputs";
import { placeOfEntry, type PropertyPlace } from "./places";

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
  /** What makes a number of the text first. */
  readonly parser?: Validator;
  /** The entry of the object that is given, as in `{ PORT: process.env.PORT }`. */
  readonly entry?: PropertyPlace | undefined;
}

/** Nothing if the field of that name gets no key. */
export function supplyOf(input: Value, name: string): Supply | undefined {
  const whole = wholeEnvironment(input);
  if (whole) {
    const { through, prefix = "" } = whole;
    const supply = supplyThrough(through, name);
    return supply && { ...supply, key: prefix + supply.key, prefix };
  }
  if (input.kind === "object") return supplyByObject(input, name);
  if (input.kind !== "either") return undefined;
  // With no call in sight, a parameter is taken to have its default.
  const choices = input.choices.filter(({ kind }) => kind !== "parameter");
  const supply = choices.map((choice) => supplyOf(choice, name)).find(Boolean);
  return supply && { ...supply, isFilled: supply.isFilled || !choices.every((each) => isEnvironment(each)) };
}

function supplyByObject(input: ValueOf<"object">, name: string): Supply | undefined {
  const isWhole = (part: Entry | Spread): boolean => "spread" in part && isEnvironment(part.spread);
  const candidates = input.parts().filter((part) => "spread" in part || part.name === name);
  const last = candidates.findLast((part) => "name" in part || isWhole(part));
  if (!last) return undefined;
  const supply = "spread" in last ? supplyOf(last.spread, name) : supplyByEntry(last);
  // An entry beside a spread of the environment replaces the key with what it likes.
  if (!supply) {
    const entry = "name" in last ? placeOfEntry(last) : undefined;
    return candidates.some(isWhole) ? { key: name, passes: "none", isFilled: true, entry } : undefined;
  }
  if (last !== candidates.at(-1)) return { ...supply, passes: "none", isFilled: true };
  return { ...supply, isFilled: supply.isFilled || candidates.some((part) => part !== last && !isWhole(part)) };
}

function supplyByEntry(given: Entry): Supply | undefined {
  const { name, value } = given;
  const entry = placeOfEntry(given);
  const plain = plainKeyOf(value);
  if (plain) {
    const { key, replaces } = plain;
    const fallback = choicesOf(value).length === 2 ? constantOf(choicesOf(value)[1]) : undefined;
    const passes = replaces === "empty" ? "non-empty" : "all";
    return { key, passes, isFilled: replaces !== undefined, fallback, entry };
  }
  // As in `Number(process.env.PORT)` and `parseInt(process.env.PORT ?? "", 10)`.
  const { input, parser } = parsingOf(value) ?? {};
  if (parser && plainKeyOf(input)?.key === name)
    return { key: name, passes: "non-empty", isFilled: true, parser, entry };
  // The schema of `isLive: process.env.MODE === "live"` says nothing about MODE.
  return keysIn(value).join() === name ? { key: name, passes: "none", isFilled: true, entry } : undefined;
}

/** `process.env.KEY`, with or without a default after it. */
function plainKeyOf(value: Value | undefined): ValueOf<"variable"> | undefined {
  const [first, second] = value ? choicesOf(value) : [];
  return first?.kind === "variable" && (!second || first.replaces) ? first : undefined;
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
