// JSON Schema, written out or built with TypeBox, as Ajv applies it with `coerceTypes` and `useDefaults`.
import { propertyOf } from "../../semantics";
import { constantOf, numberOf, type Primitive, textOf } from "../../semantics/constants";
import { itemsOf } from "../../semantics/objects";
import { objectOf, type Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { ANYTHING, optional, sequence, UNCHANGED, UNTOLD, type Validator } from "../common/validator";
import { chainOf, constantsOf, type Step } from "./chains";
import { type Fields, fieldsIn, mentioned, partial } from "./fields";
import { mentionsIn } from "./places";

const TYPEBOX = /^(?:@sinclair\/typebox|typebox|@fastify\/type-provider-typebox)\.(?:Type\.|default\.)?/;
/** Ajv takes "Infinity" for a number, and holds it to no limit. */
const TO_NUMBER: Validator = {
  run(value) {
    const number = value === "" ? NaN : Number(value);
    return Math.abs(number) === Infinity ? UNTOLD : number;
  },
};
const NUMBER = sequence(TO_NUMBER, checks.NUMBER);

/** What becomes of a text, by the name of its type in JSON Schema. */
export type Types = ReadonlyMap<string, Validator>;

const AJV_TYPES: Types = new Map([
  ["string", UNCHANGED],
  ["number", NUMBER],
  ["integer", sequence(NUMBER, checks.INTEGER)],
  ["boolean", checks.booleanWords(["true"], ["false"], String)],
]);

function validatorOf(type: string | undefined, keywords: Value | undefined, types: Types): Validator {
  const keyword = (name: string): Value | undefined => propertyOf(keywords, name);
  const isPlain = !["nullable", "separator"].some(keyword);
  const members = keyword("enum");
  const validator = sequence(
    { ...checks.TEXT, type: type === "string" ? type : undefined },
    (isPlain && types.get(type ?? "")) || ANYTHING,
    checks.valueLimit("at least", numberOf(keyword("minimum"))),
    checks.valueLimit("at most", numberOf(keyword("maximum"))),
    checks.lengthLimit("at least", numberOf(keyword("minLength"))),
    checks.lengthLimit("at most", numberOf(keyword("maxLength"))),
    members ? checks.oneOf(constantsOf(members)) : UNCHANGED,
  );
  return withDefault({ ...validator, documentation: textOf(keyword("description")) }, keywords);
}

function withDefault(validator: Validator, keywords: Value | undefined): Validator {
  const fallback = propertyOf(keywords, "default");
  return fallback ? optional(validator, constantOf(fallback)) : validator;
}

function writtenValidator(schema: Value): Validator {
  return schema.kind === "object" ? validatorOf(textOf(propertyOf(schema, "type")), schema, AJV_TYPES) : ANYTHING;
}

/** The name of the TypeBox function that a schema calls, and its arguments. */
function builderOf(schema: Value | undefined): Step | undefined {
  return chainOf(schema, TYPEBOX)?.first;
}

function literalOf(schema: Value): Primitive {
  const builder = builderOf(schema);
  return builder?.name === "Literal" ? constantOf(builder.given[0]) : undefined;
}

/** Ajv converts a text for a member that is a number or a boolean, so only texts are judged. */
function textAmong(members: readonly Primitive[] | undefined, keywords: Value | undefined): Validator {
  const validator = checks.oneOfTexts(members);
  return validator ? withDefault(validator, keywords) : ANYTHING;
}

function builtValidator(schema: Value | undefined, types: Types): Validator {
  const builder = builderOf(schema);
  if (builder?.name === "Optional") return optional(builtValidator(builder.given[0], types));
  if (builder?.name === "Enum") return textAmong(constantsOf(builder.given[0]), builder.given[1]);
  if (builder?.name === "Union") return textAmong(itemsOf(builder.given[0]).map(literalOf), builder.given[1]);
  const type = builder?.name.toLowerCase() ?? "";
  return types.has(type) ? validatorOf(type, builder?.given[0] ?? objectOf([]), types) : ANYTHING;
}

export function fieldsOfTypeBox(schema: Value | undefined, library: string, types: Types): Fields | undefined {
  const builder = builderOf(schema);
  if (builder?.name !== "Object") return undefined;
  return fieldsIn(builder.given[0], { library, validatorOf: (field) => builtValidator(field, types) });
}

export function fieldsOfJsonSchema(schema: Value | undefined, library: string): Fields | undefined {
  if (builderOf(schema)) return fieldsOfTypeBox(schema, library, AJV_TYPES);
  const fields = fieldsIn(propertyOf(schema, "properties"), { library, validatorOf: writtenValidator });
  if (!fields) return undefined;
  const list = propertyOf(schema, "required");
  const required = list ? mentionsIn(list) : [];
  const others = [...fields.keys()].filter((name) => !required.some((place) => place.name === name));
  return mentioned(partial(fields, others), required);
}
