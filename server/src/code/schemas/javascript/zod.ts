// zod's object schemas, and the calls that apply them. https://zod.dev/api#objects
import type { Program } from "../../program";
import { HANDOVER_CLUES } from "./candidates";
import type { Handover } from "./declarations";
import * as objects from "./fields";
import type { Fields } from "./fields";
import type { Call, Library } from "./handovers";
import { itemsOf, placesIn, type Step, type Term, wordSet } from "./terms";
import { zodChainOf, zodValidator } from "./zod-values";

const KEEP_FIELDS = wordSet(`strict strip passthrough loose catchall readonly brand describe meta required optional
  refine superRefine check transform pipe`);

function shapeOf(shape: Term | undefined, program: Program): Fields | undefined {
  return objects.fieldsIn(shape, {
    library: "zod",
    validatorOf: (term) => zodValidator(term, program),
    spreadOf: (term) => zodShapeOf(term, program),
  });
}

/** The fields of `schema.shape`. */
export function zodShapeOf(term: Term, program: Program): Fields | undefined {
  return term.kind === "member" && term.name === "shape" ? fieldsOf(term.object, program) : undefined;
}

function fieldsOf(schema: Term | undefined, program: Program): Fields | undefined {
  if (schema?.kind === "either") return objects.alternatives(schema.choices.map((each) => fieldsOf(each, program)));
  const chain = zodChainOf(schema);
  if (!chain) return undefined;
  let fields = created(chain.first, program);
  for (const step of chain.methods) fields &&= afterMethod(fields, step, program);
  return fields;
}

function created({ name, given }: Step, program: Program): Fields | undefined {
  const inner = (term: Term | undefined): Fields | undefined => fieldsOf(term, program);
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
function handoversOf({ callee, given, ifThrown, ifReported }: Call, program: Program): Handover[] {
  if (callee.kind !== "member" && callee.kind !== "external") return [];
  const [schema, input] = callee.kind === "member" ? [callee.object, ...given] : given;
  const fields = /parse(?:Async)?$/i.test(callee.name) ? fieldsOf(schema, program) : undefined;
  if (!fields || !input) return [];
  const isSafe = callee.name.includes("safeParse");
  return [isSafe ? { fields, input, stopping: ifReported, under: "data" } : { fields, input, stopping: ifThrown }];
}

export const zod: Library = {
  name: "zod",
  clues: HANDOVER_CLUES,
  packages: /["'](?:npm:)?(?:zod|@hono\/zod-openapi|nestjs-zod|astro\/zod)["'/@]/,
  functions: /(?<!JSON\.)\b(?:safeP|p)arse(?:Async)?\(/,
  comesWithOthers: true,
  handoversOf,
  fieldsOf,
};
