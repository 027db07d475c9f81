// Tells whether what a schema is given is the environment, or is made of it.
import { nameAt } from "../../semantics";
import { dottedName, lastPart } from "../../semantics/names";
import { withSpreads } from "../../semantics/objects";
import { callsBehind, isOpaque, type Value, type ValueOf } from "../../semantics/value";
import { wordSet } from "./chains";
import { prefixCutIn } from "./prefixes";

export const ENVIRONMENT: Value = { kind: "environment", name: "process.env" };
/** A Worker gets keys from Wrangler's configuration and from Cloudflare too, so none can be called missing. */
export const WORKER_ENVIRONMENT: Value = { kind: "environment", name: "Wrangler" };

/** The whole environment, or what a function has made of it. */
export interface WholeEnvironment {
  /** The name of a function that it went through, whose work is not followed. */
  readonly through?: string;
  /** What that function cuts off the start of each key. */
  readonly prefix?: string | undefined;
}

/** These give parsed values, which are no longer the environment's texts. */
const APPLYING = wordSet("parse parseAsync safeParse safeParseAsync validate validateAsync cleanEnv");

/** The environment is followed through this many calls. A value may be made of thousands. */
const MOST_CALLS = 4;
const MOST_OPERANDS = 200;

export function wholeEnvironment(value: Value, callsLeft = MOST_CALLS): WholeEnvironment | undefined {
  const isSpeltOut = value.kind === "object" && value.parts().every((part) => "name" in part || !isOpaque(part.spread));
  const isParsed = value.kind === "call" && APPLYING.has(lastPart(dottedName(value.callee)));
  for (const call of isSpeltOut || isParsed || callsLeft === 0 ? [] : callsBehind(value)) {
    const passed = passedThrough(call, callsLeft - 1);
    if (passed) return passed;
  }
  if (value.kind !== "environment") return undefined;
  return value === WORKER_ENVIRONMENT ? { through: value.name } : {};
}

function passedThrough(
  { callee, at, arguments: given }: ValueOf<"call">,
  callsLeft: number,
): WholeEnvironment | undefined {
  const through = nameAt(at.file, at.node.callee);
  // A method of its entries, as in `Object.entries(process.env).filter(isSet)`.
  if (callee.kind === "member" && /^Object\.(?:entries|keys)\(\)\./.test(through)) {
    if (!wholeEnvironment(callee.object, callsLeft)) return undefined;
    const prefix = prefixCutIn(at);
    return prefix === undefined && callee.property === "map" ? undefined : { through, prefix };
  }
  const passed = given.positional.map((each) => environmentIn(each, callsLeft)).find(Boolean);
  return passed && { through, prefix: passed.prefix };
}

/** By the number of calls left. Each choice that a function may return leads back to the same arguments. */
const searched = new WeakMap<Value, Map<number, WholeEnvironment | undefined>>();

function environmentIn(value: Value, callsLeft: number): WholeEnvironment | undefined {
  const known = searched.get(value) ?? new Map<number, WholeEnvironment | undefined>();
  searched.set(value, known);
  if (!known.has(callsLeft))
    known.set(
      callsLeft,
      withSpreads(value)
        .map((each) => wholeEnvironment(each, callsLeft))
        .find(Boolean),
    );
  return known.get(callsLeft);
}

/** The environment itself, or a copy with some additions. */
export function isEnvironment(value: Value | undefined): boolean {
  return value !== undefined && environmentIn(value, MOST_CALLS) !== undefined;
}

/** The environment, or an object made of some of its keys. */
export function holdsKeys(value: Value): boolean {
  if (isEnvironment(value)) return true;
  return value.kind === "object" && value.parts().some((part) => "name" in part && keysIn(part.value).length > 0);
}

/** The keys that a value is, or is computed from. */
export function keysIn(value: Value): string[] {
  const keys = new Set<string>();
  const reached = new Set([value]);
  for (const each of reached) {
    const whole = each.kind === "member" ? wholeEnvironment(each.object) : undefined;
    if (each.kind === "variable") keys.add(each.key);
    else if (each.kind === "member" && whole) keys.add((whole.prefix ?? "") + each.property);
    else if (reached.size < MOST_OPERANDS) for (const operand of operandsOf(each)) reached.add(operand);
  }
  return [...keys];
}

function operandsOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case "member":
      return [value.object];
    case "call":
      return [value.callee, ...value.arguments.positional];
    case "either":
      return value.choices;
    case "text":
      return value.parts ?? [];
    case "unknown":
      return value.returnedBy?.[0]?.arguments.positional ?? value.operands ?? [];
    default:
      return [];
  }
}
