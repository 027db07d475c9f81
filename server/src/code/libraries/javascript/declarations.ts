// Joins a schema's fields with the keys of the environment that they are given.
import type { Edit } from "../../../syntax/edits";
import type { Located } from "../../parse/source-file";
import type { Value } from "../../semantics/value";
import { toDeclaration } from "../common/declaration";
import { isRefusal, lenient, orEmpty, sequence, type Validator } from "../common/validator";
import type { KeyDeclaration } from "../schema";
import {
  type EnvironmentChanges,
  environmentChangesIn,
  type Occasion,
  occasionOf,
  type Stopping,
} from "./control-flow";
import { type Field, type Fields, placesOf, unjudged } from "./fields";
import { inCamelCase, renamedProperty } from "./places";
import { keyOfCamelCase, type Supply, supplyOf } from "./supplies";

/** A schema, and what it is given. */
export interface Application {
  readonly fields: Fields;
  readonly input: Value;
  readonly stopping: Stopping;
  /** The property of the call's result that has the values, such as `data`. */
  readonly under?: string | undefined;
  readonly emptyIsMissing?: boolean;
}

/** Nothing for a key that no such name stands for. */
function nameOfKey(key: string): string | undefined {
  const name = inCamelCase(key);
  return keyOfCamelCase(name) === key && !name.includes("_") ? name : undefined;
}

function afterChanges(supply: Supply, { set, deleted }: EnvironmentChanges): Supply {
  if (set.has(supply.key)) return { ...supply, passes: "none", isFilled: true };
  const isTouched = set.has(undefined) || deleted.has(undefined) || deleted.has(supply.key);
  const passes = isTouched && supply.passes === "all" ? "non-empty" : supply.passes;
  return { ...supply, passes, isFilled: supply.isFilled || set.has(undefined) };
}

function editsToRename(field: Field, { key, entry, prefix = "" }: Supply, newKey: string): Edit[] | undefined {
  // With an entry such as `port: process.env.PORT`, only the read changes.
  const { name } = field.place;
  if (name !== key && entry) return [];
  if (!newKey.startsWith(prefix) || newKey === prefix) return undefined;
  const rest = newKey.slice(prefix.length);
  const newName = prefix + name === key ? rest : nameOfKey(rest);
  const places = [...placesOf(field), ...(entry ? [entry] : [])];
  if (newName === undefined || places.some(({ path }) => path !== field.place.path)) return undefined;
  return places.map((place) => renamedProperty(place, newName));
}

/** What becomes of the key's text, from the environment on. */
function validatorOfKey({ validator }: Field, { passes, parser }: Supply, emptyIsMissing: boolean): Validator {
  if (passes === "none") return { ...lenient(validator), members: undefined };
  const { run } = parser ? sequence(parser, validator) : validator;
  const whole = { ...validator, run, members: validator.members?.filter(Boolean) };
  return emptyIsMissing || passes === "non-empty" ? orEmpty(whole) : whole;
}

function declarationOf(field: Field, supply: Supply, application: Application): KeyDeclaration {
  const { stopping, under, emptyIsMissing = false } = application;
  const { place, validator } = field;
  return toDeclaration({
    key: supply.key,
    place,
    library: field.library,
    property: under === undefined ? [place.name] : [under, place.name],
    validator: validatorOfKey(field, supply, emptyIsMissing),
    stopsProgram: stopping !== "never",
    fallback: (supply.fallback ?? validator.fallback)?.toString(),
    isRequired: stopping === "always" && !supply.isFilled && isRefusal(validator.run(undefined)),
    emptyIsMissing,
    documentation: [...new Set([field.doc, validator.documentation])].filter(Boolean).join("\n\n"),
    isBoundToProperty: place.name !== supply.key && !supply.entry,
    rename: (newKey) => editsToRename(field, supply, newKey),
  });
}

function onOccasion(application: Application, occasion: Occasion): Application {
  if (occasion === "in-mode") return { ...application, fields: unjudged(application.fields) };
  return application.stopping === "always" ? { ...application, stopping: occasion } : application;
}

/** `outer` is the occasion of the function or file that the call is in. */
export function declarationsAt(call: Located, outer: Occasion, applications: readonly Application[]): KeyDeclaration[] {
  const occasion = occasionOf(call, outer);
  const changes = environmentChangesIn(call.file);
  return applications
    .map((application) => onOccasion(application, occasion))
    .flatMap((application) =>
      [...application.fields].flatMap(([name, field]) => {
        const supply = supplyOf(application.input, name);
        return supply ? declarationOf(field, afterChanges(supply, changes), application) : [];
      }),
    );
}
