// zod's object schemas, and the calls that apply them. https://zod.dev/api#objects
import type { Program } from "../../program";
import { externalRoot } from "../../semantics/names";
import { itemsOf } from "../../semantics/objects";
import type { Value } from "../../semantics/value";
import type { Library, LibraryCall } from "./applications";
import { chainOf, shortModuleWords, type Step, wordSet } from "./chains";
import type { Application } from "./declarations";
import type { Fields } from "./fields";
import * as objects from "./fields";
import { placesIn } from "./places";
import { NAMESPACE, zodValidator } from "./zod-values";

const KEEP_FIELDS = wordSet(`strict strip passthrough loose catchall readonly brand describe meta required optional
  refine superRefine check transform pipe`);

function shapeOf(shape: Value | undefined, program: Program): Fields | undefined {
  return objects.fieldsIn(shape, {
    library: "zod",
    validatorOf: (written) => zodValidator(written, program),
    spreadOf: (written) => zodShapeOf(written, program),
  });
}

/** The fields of `schema.shape`. */
export function zodShapeOf(written: Value, program: Program): Fields | undefined {
  return written.kind === "member" && written.property === "shape" ? fieldsOf(written.object, program) : undefined;
}

function fieldsOf(schema: Value | undefined, program: Program): Fields | undefined {
  if (schema?.kind === "either") return objects.alternatives(schema.choices.map((each) => fieldsOf(each, program)));
  const chain = chainOf(schema, NAMESPACE);
  if (!chain) return undefined;
  let fields = created(chain.first, program);
  for (const step of chain.methods) fields &&= afterMethod(fields, step, program);
  return fields;
}

function created({ name, given }: Step, program: Program): Fields | undefined {
  const inner = (written: Value | undefined): Fields | undefined => fieldsOf(written, program);
  switch (name) {
    case "object":
    case "strictObject":
    case "looseObject":
      return shapeOf(given[0], program);
    case "union":
      return objects.alternatives(itemsOf(given[0]).map(inner));
    case "discriminatedUnion":
      return objects.refined(objects.alternatives(itemsOf(given[1]).map(inner)) ?? new Map(), given);
    case "intersection":
      return objects.intersection(given.map(inner));
    case "preprocess":
      return objects.unjudged(inner(given[1]) ?? new Map());
    default:
      return undefined;
  }
}

function afterMethod(fields: Fields, { name, given }: Step, program: Program): Fields | undefined {
  const [first] = given;
  const mask = placesIn(first);
  const names = mask?.map((place) => place.name);
  switch (name) {
    case "extend":
    case "safeExtend":
      return objects.extended(fields, shapeOf(first, program));
    case "merge":
      return objects.extended(fields, fieldsOf(first, program));
    case "and":
      return objects.intersection([fields, fieldsOf(first, program)]);
    case "or":
      return objects.alternatives([fields, fieldsOf(first, program)]);
    case "pick":
    case "omit":
      return objects.selected(objects.mentioned(fields, mask ?? []), names, name === "pick");
    case "partial":
    case "deepPartial":
      return objects.partial(objects.mentioned(fields, mask ?? []), names);
    default:
      return KEEP_FIELDS.has(name) ? objects.refined(fields, given) : objects.unjudged(fields);
  }
}

/** `schema.parse(input)`, or `z.parse(schema, input)`. */
function applicationsOf({ callee, given, ifThrown, ifReported }: LibraryCall, program: Program): Application[] {
  if (callee.kind !== "member") return [];
  const [schema, input] = externalRoot(callee) ? given : [callee.object, ...given];
  const fields = fieldsOf(schema, program);
  if (!fields || !input) return [];
  const isSafe = callee.property.startsWith("safeParse");
  return [isSafe ? { fields, input, stopping: ifReported, under: "data" } : { fields, input, stopping: ifThrown }];
}

export const zod: Library = {
  importWords: shortModuleWords("zod"),
  functions: ["parse", "parseAsync", "safeParse", "safeParseAsync"],
  applicationsOf,
  fieldsOf,
};
