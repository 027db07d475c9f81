// Joi's object schemas, and the calls that apply them. https://joi.dev/api/
import type { Program } from "../../program";
import { externalRoot, lastPart } from "../../semantics/names";
import { itemsOf } from "../../semantics/objects";
import type { Value } from "../../semantics/value";
import type { Library, LibraryCall } from "./applications";
import { chainOf, shortModuleWords, type Step, wordSet } from "./chains";
import type { Application } from "./declarations";
import { alternatives, extended, type Fields, fieldsIn, refined, unjudged } from "./fields";
import { joiValidator, NAMESPACE } from "./joi-values";

const KEEP_FIELDS = wordSet(`unknown required prefs preferences options label description messages custom
  and nand or xor oxor with without pattern`);

function shapeOf(shape: Value | undefined, { testPattern }: Program): Fields | undefined {
  return fieldsIn(shape, { library: "Joi", validatorOf: (part) => joiValidator(part, testPattern) });
}

/** The names of the keys that `when` and `ref` refer to, anywhere in a schema. */
function referencesIn(part: Value | undefined): Value[] {
  if (part?.kind === "object") return itemsOf(part).flatMap(referencesIn);
  const chain = chainOf(part);
  return (chain ? [chain.first, ...chain.methods] : []).flatMap(({ name, given }) => [
    ...(/\b(?:when|ref|conditional)$/.test(name) ? given.slice(0, 1) : []),
    ...given.flatMap(referencesIn),
  ]);
}

function fieldsOf(schema: Value | undefined, program: Program): Fields | undefined {
  if (schema?.kind === "either") return alternatives(schema.choices.map((choice) => fieldsOf(choice, program)));
  const chain = chainOf(schema, NAMESPACE);
  if (!chain || lastPart(chain.first.name) !== "object") return undefined;
  const first = shapeOf(chain.first.given[0], program) ?? new Map();
  const whole = chain.methods.reduce<Fields>((fields, step) => afterMethod(fields, step, program), first);
  return refined(whole, referencesIn(schema));
}

function afterMethod(fields: Fields, { name, given }: Step, program: Program): Fields {
  if (name === "keys" || name === "append") return extended(fields, shapeOf(given[0], program));
  if (KEEP_FIELDS.has(name)) return refined(fields, given);
  // `concat` merges the rules of a key that both have.
  const added = name === "concat" ? fieldsOf(given[0], program) : undefined;
  if (!added) return unjudged(fields);
  return extended(extended(fields, added), unjudged(new Map([...added].filter(([key]) => fields.has(key)))));
}

/** `schema.validate(input)`, or `Joi.attempt(input, schema)`. */
function applicationsOf({ callee, given, ifThrown, ifReported }: LibraryCall, program: Program): Application[] {
  if (callee.kind !== "member") return [];
  const [input] = given;
  const fields = fieldsOf(externalRoot(callee) ? given[1] : callee.object, program);
  if (!fields || !input) return [];
  const reports = callee.property === "validate";
  return [reports ? { fields, input, stopping: ifReported, under: "value" } : { fields, input, stopping: ifThrown }];
}

export const joi: Library = {
  importWords: shortModuleWords("joi"),
  functions: ["validate", "validateAsync", "attempt", "assert"],
  applicationsOf,
  fieldsOf,
};
