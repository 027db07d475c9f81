// JSON Schema, written out or built with TypeBox, as Ajv applies it with `coerceTypes` and `useDefaults`.
import * as checks from "./checks";
import { type Fields, fieldsIn, mentioned, partial } from "./fields";
import { objectOf } from "./operations";
import { chainOf, constantOf, constantsOf, mentionsIn, numberOf, propertyOf, type Term, textOf } from "./terms";
import { ANYTHING, oneOf, optional, sequence, UNCHANGED, type Validator } from "./validator";

const TYPEBOX = /^(?:@sinclair\/typebox|typebox|@fastify\/type-provider-typebox)\.(?:Type\.)?(\w+)$/;
const NUMBER = sequence(
  checks.changing((text) => (text === "" ? NaN : Number(text))),
  checks.NUMBER,
);
const TYPES = new Map<string, Validator>([
  ["string", UNCHANGED],
  ["number", NUMBER],
  [
    "integer",
    sequence(
      NUMBER,
      checks.numberCheck("a whole number", (number) => !(number % 1), "integer"),
    ),
  ],
  ["boolean", checks.booleanWords(["true"], ["false"], String)],
]);

function validatorOf(type: string | undefined, keywords: Term | undefined): Validator {
  const keyword = (name: string): Term | undefined => propertyOf(keywords, name);
  const fallback = keyword("default");
  const isPlain = !["nullable", "separator"].some(keyword);
  const members = keyword("enum");
  const steps = [
    (isPlain && TYPES.get(type ?? "")) || ANYTHING,
    checks.valueLimit("at least", numberOf(keyword("minimum"))),
    checks.valueLimit("at most", numberOf(keyword("maximum"))),
    checks.lengthLimit("at least", numberOf(keyword("minLength"))),
    checks.lengthLimit("at most", numberOf(keyword("maxLength"))),
    members ? oneOf(constantsOf(members)) : UNCHANGED,
  ];
  const first = { ...checks.TEXT, type: type === "string" ? type : undefined };
  const validator = { ...steps.reduce(sequence, first), documentation: textOf(keyword("description")) };
  return fallback ? optional(validator, constantOf(fallback)) : validator;
}

function writtenValidator(term: Term): Validator {
  return term.kind === "object" ? validatorOf(textOf(propertyOf(term, "type")), term) : ANYTHING;
}

/** The name of the TypeBox function that a term calls, and its arguments. */
function builderOf(term: Term | undefined): { name: string; given: readonly Term[] } | undefined {
  const first = chainOf(term)?.first;
  const name = first && TYPEBOX.exec(first.name)?.[1];
  return first && name !== undefined ? { name, given: first.given } : undefined;
}

function builtValidator(term: Term | undefined): Validator {
  const builder = builderOf(term);
  if (builder?.name === "Optional") return optional(builtValidator(builder.given[0]));
  const type = builder?.name.toLowerCase() ?? "";
  return TYPES.has(type) ? validatorOf(type, builder?.given[0] ?? objectOf([])) : ANYTHING;
}

export function fieldsOfJsonSchema(schema: Term | undefined, library: string): Fields | undefined {
  const builder = builderOf(schema);
  if (builder?.name === "Object") return fieldsIn(builder.given[0], { library, validatorOf: builtValidator });
  const fields = fieldsIn(propertyOf(schema, "properties"), { library, validatorOf: writtenValidator });
  if (!fields) return undefined;
  const list = propertyOf(schema, "required");
  const required = list ? mentionsIn(list) : [];
  const others = [...fields.keys()].filter((name) => !required.some((place) => place.name === name));
  return mentioned(partial(fields, others), required);
}
