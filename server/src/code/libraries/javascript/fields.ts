// The properties of an object schema, and the ways in which libraries combine them.
import type { Value } from "../../semantics/value";
import { anyOf, optional, type Validator, withoutClaims } from "../common/validator";
import { mentionsIn, placeOfEntry, type PropertyPlace } from "./places";

export interface Field {
  readonly place: PropertyPlace;
  /** The other places in the schema that name it, which a rename must edit too. */
  readonly mentions: readonly PropertyPlace[];
  readonly library: string;
  readonly validator: Validator;
  readonly doc: string | undefined;
}

export type Fields = ReadonlyMap<string, Field>;

/** How a library reads the values and the spreads of an object literal. */
export interface ShapeReader {
  readonly library: string;
  readonly validatorOf: (written: Value) => Validator;
  readonly spreadOf?: (written: Value) => Fields | undefined;
}

export function fieldsIn(shape: Value | undefined, reader: ShapeReader): Fields | undefined {
  if (!shape) return undefined;
  if (shape.kind === "either") return alternatives(shape.choices.map((choice) => fieldsIn(choice, reader)));
  if (shape.kind !== "object") return reader.spreadOf?.(shape);
  let fields = new Map<string, Field>();
  for (const part of shape.parts()) {
    const place = "name" in part ? placeOfEntry(part) : undefined;
    if ("name" in part && place) {
      const validator = reader.validatorOf(part.value);
      fields.set(place.name, { place, mentions: [], library: reader.library, validator, doc: part.written?.node.doc });
    } else fields = new Map(extended(fields, "spread" in part ? fieldsIn(part.spread, reader) : undefined));
  }
  return fields;
}

export type Leaf = Pick<Field, "place" | "validator">;

/** For a schema of nested groups, in which each setting names its key in a text. That text stands for the field. */
export function fieldsInTree(tree: Value, library: string, leafOf: (written: Value) => Leaf | undefined): Fields {
  let fields: Fields = new Map();
  const visit = (written: Value, doc: string | undefined): void => {
    const leaf = leafOf(written);
    if (leaf) fields = extended(fields, new Map([[leaf.place.name, { ...leaf, mentions: [], library, doc }]]));
    else if (written.kind === "object")
      for (const part of written.parts()) if ("name" in part) visit(part.value, part.written?.node.doc);
  };
  visit(tree, undefined);
  return fields;
}

function changed(fields: Fields, change: (validator: Validator, name: string) => Validator): Fields {
  return new Map([...fields].map(([name, field]) => [name, { ...field, validator: change(field.validator, name) }]));
}

export function unjudged(fields: Fields): Fields {
  return changed(fields, withoutClaims);
}

/** Additions that are not known may replace any field. */
export function extended(fields: Fields, additions: Fields | undefined): Fields {
  if (!additions) return unjudged(fields);
  return mentioned(new Map([...fields, ...additions]), [...fields.values()].flatMap(placesOf));
}

export function placesOf({ place, mentions }: Field): PropertyPlace[] {
  return [place, ...mentions];
}

export function mentioned(fields: Fields, places: readonly PropertyPlace[]): Fields {
  const result = new Map(fields);
  for (const place of places) {
    const field = result.get(place.name);
    const isNew = field && !placesOf(field).some(({ path, start }) => path === place.path && start === place.start);
    if (isNew) result.set(place.name, { ...field, mentions: [...field.mentions, place] });
  }
  return result;
}

/** After a call on the whole object, whose arguments may name its fields. */
export function refined(fields: Fields, given: readonly Value[]): Fields {
  return mentioned(fields, given.flatMap(mentionsIn));
}

/** `pick`, or else `omit`. */
export function selected(fields: Fields, names: readonly string[] | undefined, keeps: boolean): Fields {
  return names ? new Map([...fields].filter(([name]) => names.includes(name) === keeps)) : unjudged(fields);
}

/** With no names, or names that are not known, all may be missing. */
export function partial(fields: Fields, names: readonly string[] | undefined): Fields {
  return changed(fields, (validator, name) => (!names || names.includes(name) ? optional(validator) : validator));
}

/** The value must pass them all. */
export function intersection(parts: readonly (Fields | undefined)[]): Fields {
  let fields: Fields = new Map();
  for (const part of parts) fields = extended(fields, part ?? new Map());
  return fields;
}

/** The value must pass one of them, and one that lacks a field lets it be anything. */
export function alternatives(choices: readonly (Fields | undefined)[]): Fields | undefined {
  if (choices.every((choice) => !choice)) return undefined;
  return changed(intersection(choices), (validator, name) => {
    const validators = choices.flatMap((choice) => choice?.get(name)?.validator ?? []);
    return validators.length === choices.length ? anyOf(validators) : withoutClaims(validator);
  });
}
