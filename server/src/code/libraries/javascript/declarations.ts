// Joins a schema's fields with the keys of the environment that they are given.
import type { Edit } from "../../../syntax/edits";
import type { Value } from "../../semantics/value";
import type { KeyDeclaration } from "../schema";
import { conversionBy } from "./checks";
import type { Stopping, Tampering } from "./control-flow";
import { type Field, type Fields, placesOf } from "./fields";
import { keyOfCamelCase, type Supply, supplyOf } from "./supplies";
import { isRefusal, sequence } from "./validator";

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
function inCamelCase(key: string): string | undefined {
  const name = key.toLowerCase().replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return keyOfCamelCase(name) === key && !name.includes("_") ? name : undefined;
}

function afterTampering(supply: Supply, { set, deleted }: Tampering): Supply {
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
  const newName = prefix + name === key ? rest : inCamelCase(rest);
  const places = [...placesOf(field), ...(entry ? [entry] : [])];
  if (newName === undefined || places.some(({ path }) => path !== field.place.path)) return undefined;
  return places.map(({ start, end, isShorthand }) => ({
    start,
    end,
    text: isShorthand ? `${newName}: ${name}` : newName,
  }));
}

function declarationOf(field: Field, supply: Supply, { stopping, under, emptyIsMissing }: Application): KeyDeclaration {
  const { path, start, end, name } = field.place;
  const { run, type, limits = [], members, documentation, fallback } = field.validator;
  const isJudged = supply.passes !== "none";
  const isRequired = stopping === "always" && !supply.isFilled && isRefusal(run(undefined));
  return {
    key: supply.key,
    path,
    start,
    end,
    library: field.library,
    property: under === undefined ? [name] : [under, name],
    type,
    limits,
    members: isJudged ? members?.filter(Boolean) : undefined,
    fallback: (supply.fallback ?? fallback)?.toString(),
    isRequired,
    emptyIsMissing: emptyIsMissing === true,
    documentation: [...new Set([field.doc, documentation])].filter(Boolean).join("\n\n"),
    judge(value) {
      if (!isJudged || (value === "" && (emptyIsMissing === true || supply.passes !== "all"))) return undefined;
      const outcome = supply.parser ? sequence(conversionBy(supply.parser), field.validator).run(value) : run(value);
      return isRefusal(outcome) ? { ...outcome, stopsProgram: stopping !== "never" } : undefined;
    },
    isBoundToProperty: name !== supply.key && !supply.entry,
    rename: (newKey) => editsToRename(field, supply, newKey),
  };
}

export function declarationsOf(application: Application, tampering: Tampering): KeyDeclaration[] {
  return [...application.fields].flatMap(([name, field]) => {
    const supply = supplyOf(application.input, name);
    return supply ? declarationOf(field, afterTampering(supply, tampering), application) : [];
  });
}
