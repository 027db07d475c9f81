// Joi's object schemas, and the calls that apply them. https://joi.dev/api/
import type { Program } from "../../program";
import { HANDOVER_CLUES } from "./candidates";
import type { Handover } from "./declarations";
import { alternatives, extended, type Fields, fieldsIn, refined, unjudged } from "./fields";
import type { Call, Library } from "./handovers";
import { joiValidator, NAMESPACE } from "./joi-values";
import { chainOf, type Step, type Term, wordSet } from "./terms";

const KEEP_FIELDS = wordSet(`unknown required prefs preferences options label description messages custom
  and nand or xor oxor with without pattern`);

function shapeOf(shape: Term | undefined, { testPattern }: Program): Fields | undefined {
  return fieldsIn(shape, { library: "Joi", validatorOf: (term) => joiValidator(term, testPattern) });
}

/** The names of the keys that `when` and `ref` refer to, anywhere in a schema. */
function referencesIn(term: Term | undefined): Term[] {
  if (term?.kind === "object")
    return term.parts.flatMap((part) => referencesIn("value" in part ? part.value : undefined));
  const chain = chainOf(term);
  return (chain ? [chain.first, ...chain.methods] : []).flatMap(({ name, given }) => [
    ...(/\b(?:when|ref|conditional)$/.test(name) ? given.slice(0, 1) : []),
    ...given.flatMap(referencesIn),
  ]);
}

function fieldsOf(schema: Term | undefined, program: Program): Fields | undefined {
  if (schema?.kind === "either") return alternatives(schema.choices.map((choice) => fieldsOf(choice, program)));
  const chain = chainOf(schema);
  if (!chain || !NAMESPACE.test(chain.first.name) || !chain.first.name.endsWith(".object")) return undefined;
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
function handoversOf({ callee, given, ifThrown, ifReported }: Call, program: Program): Handover[] {
  if (callee.kind !== "member" && callee.kind !== "external") return [];
  const [input] = given;
  const fields = fieldsOf(callee.kind === "member" ? callee.object : given[1], program);
  if (!fields || !input) return [];
  const reports = callee.name.endsWith("validate");
  return [reports ? { fields, input, stopping: ifReported, under: "value" } : { fields, input, stopping: ifThrown }];
}

export const joi: Library = {
  name: "Joi",
  clues: HANDOVER_CLUES,
  packages: /["'](?:npm:)?(?:@hapi\/)?joi["'@]/,
  functions: /\b(?:validate|validateAsync|attempt|assert)\(/,
  handoversOf,
  fieldsOf,
};
