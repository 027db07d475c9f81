// https://valibot.dev/api/
import type { Program } from "../../program";
import { constantOf, isConstant, numberOf, textOf } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import { itemsOf } from "../../semantics/objects";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { anyOf, ANYTHING, lenient, optional, sequence, UNCHANGED, type Validator } from "../common/validator";
import type { Library, LibraryCall } from "./applications";
import { conversionBy, testBy } from "./callbacks";
import { chainOf, constantsOf, type Step, wordSet } from "./chains";
import type { Application } from "./declarations";
import type { Fields } from "./fields";
import * as objects from "./fields";

const NAMESPACE = /^(?:@valibot\/)?valibot\./;
/** These may refuse a value, but do not change it. */
const NEUTRAL = wordSet(`brand flavor readonly title metadata examples multipleOf ip ipv4 ipv6 base64 hexadecimal
  cuid2 ulid nanoid slug decimal isoDate isoDateTime isoTimestamp excludes notValue minBytes maxBytes`);
const PLAIN = new Map<string, Validator>([
  ["string", checks.TEXT],
  ["number", sequence(checks.converted("number"), checks.NUMBER)],
  ["boolean", checks.converted("boolean")],
  ["array", checks.anything("list")],
  ["url", checks.URL_FORMAT],
  ["email", checks.EMAIL],
  ["uuid", checks.UUID],
  ["digits", checks.textCheck("made of digits", (text) => /^\d+$/.test(text))],
  ["nonEmpty", checks.lengthLimit("at least", 1)],
  ["integer", checks.INTEGER],
  ["safeInteger", checks.SAFE_INTEGER],
  ["finite", checks.FINITE],
  ["trim", checks.TRIM],
  ["toLowerCase", checks.LOWER_CASE],
  ["toUpperCase", checks.UPPER_CASE],
  ["toNumber", sequence(checks.changing(Number), checks.NUMBER)],
]);
const LIMITS = new Map<string, (bound: number | undefined) => Validator>([
  ["minLength", (bound) => checks.lengthLimit("at least", bound)],
  ["maxLength", (bound) => checks.lengthLimit("at most", bound)],
  ["length", (bound) => checks.lengthLimit("exactly", bound)],
  ["minValue", (bound) => checks.valueLimit("at least", bound)],
  ["maxValue", (bound) => checks.valueLimit("at most", bound)],
  ["gtValue", (bound) => checks.valueLimit("more than", bound)],
  ["ltValue", (bound) => checks.valueLimit("less than", bound)],
]);

function stepOf(written: Value | undefined): Step | undefined {
  const chain = chainOf(written, NAMESPACE);
  return chain?.methods.length === 0 ? { ...chain.first, name: chain.first.name.replace(/Async$|_$/, "") } : undefined;
}

export function valibotValidator(written: Value | undefined, program: Program): Validator {
  const inner = (each: Value | undefined): Validator => valibotValidator(each, program);
  if (written?.kind === "either") return anyOf(written.choices.map(inner));
  const step = stepOf(written);
  if (!step) return ANYTHING;
  const { name, given } = step;
  const [first, second] = given;
  switch (name) {
    case "pipe":
      return sequence(...given.map(inner));
    case "optional":
    case "exactOptional":
    case "nullish":
    case "undefinedable":
      return optional(inner(first), constantOf(second));
    case "nullable":
      return inner(first);
    case "fallback":
      return { ...lenient(inner(first)), fallback: constantOf(second) };
    case "union":
      return anyOf(itemsOf(first).map(inner));
    case "picklist":
    case "enum":
      return checks.oneOf(constantsOf(first));
    case "literal":
      return checks.oneOf(isConstant(first) ? [constantOf(first)] : undefined);
    case "regex":
      return checks.matching(first, program.testPattern);
    case "startsWith":
    case "endsWith":
    case "includes":
      return checks.containing(name, first);
    case "check":
      return testBy(first);
    case "transform":
      return conversionBy(first);
    case "description":
      return { ...UNCHANGED, documentation: textOf(first) };
    default:
      // Before version 0.31, a schema took its pipe as a list, which may change the value.
      if (first?.kind === "list") return sequence(PLAIN.get(name) ?? ANYTHING, ANYTHING);
      return LIMITS.get(name)?.(numberOf(first)) ?? PLAIN.get(name) ?? (NEUTRAL.has(name) ? UNCHANGED : ANYTHING);
  }
}

/** The fields of `schema.entries`. */
export function valibotEntriesOf(written: Value, program: Program): Fields | undefined {
  return written.kind === "member" && written.property === "entries" ? fieldsOf(written.object, program) : undefined;
}

function fieldsOf(schema: Value | undefined, program: Program): Fields | undefined {
  const inner = (each: Value | undefined): Fields | undefined => fieldsOf(each, program);
  if (schema?.kind === "either") return objects.alternatives(schema.choices.map(inner));
  const { name, given = [] } = stepOf(schema) ?? {};
  const [first, second] = given;
  switch (name) {
    case "object":
    case "looseObject":
    case "strictObject":
    case "objectWithRest":
      return objects.fieldsIn(first, {
        library: "valibot",
        validatorOf: (written) => valibotValidator(written, program),
        spreadOf: (written) => valibotEntriesOf(written, program),
      });
    case "union":
      return objects.alternatives(itemsOf(first).map(inner));
    case "variant":
      return objects.refined(objects.alternatives(itemsOf(second).map(inner)) ?? new Map(), given);
    case "intersect":
      return objects.intersection(itemsOf(first).map(inner));
    case "pipe":
    case "required":
    case "partial":
    case "pick":
    case "omit": {
      const fields = inner(first);
      return fields && derived(objects.refined(fields, given), name, given.slice(1));
    }
    default:
      return undefined;
  }
}

function derived(fields: Fields, name: string, given: readonly Value[]): Fields {
  const names = given[0] && constantsOf(given[0])?.map(String);
  if (name === "partial") return objects.partial(fields, names);
  if (name === "pick" || name === "omit") return objects.selected(fields, names, name === "pick");
  return objects.refined(
    fields,
    given.flatMap((action) => stepOf(action)?.given ?? []),
  );
}

function applicationsOf(
  { callee, given: [schema, input], ifThrown, ifReported }: LibraryCall,
  program: Program,
): Application[] {
  const name = externalName(callee) ?? "";
  if (!NAMESPACE.test(name)) return [];
  const fields = fieldsOf(schema, program);
  if (!fields || !input) return [];
  const isSafe = name.includes("safeParse");
  return [isSafe ? { fields, input, stopping: ifReported, under: "output" } : { fields, input, stopping: ifThrown }];
}

export const valibot: Library = {
  importWords: ["valibot"],
  functions: ["parse", "parseAsync", "safeParse", "safeParseAsync"],
  applicationsOf,
  fieldsOf,
};
