// Joins a schema's fields with the keys of the environment that they are given.
import type { Edit } from "../../../syntax/edits";
import { UPPER_CASE_KEY } from "../..";
import type { KeyDeclaration } from "../schema";
import { conversionBy } from "./checks";
import { type Field, type Fields, placesOf } from "./fields";
import { isEnvironment } from "./operations";
import type { Stopping, Tampering } from "./surroundings";
import type { Place, Primitive, Term } from "./terms";
import { isRefusal, sequence } from "./validator";

/** A schema, and what it is given. */
export interface Handover {
  readonly fields: Fields;
  readonly input: Term;
  readonly stopping: Stopping;
  /** The property of the call's result that has the values, such as `data`. */
  readonly under?: string | undefined;
  readonly emptyIsMissing?: boolean;
}

/** How a key's text reaches a field. */
interface Supply {
  readonly key: string;
  /** The start of the key, which is cut off before the schema sees it. */
  readonly prefix?: string;
  /** The values that get there as they are. */
  readonly passes: "all" | "non-empty" | "none";
  /** Something else may get there if the key is missing. */
  readonly isFilled: boolean;
  readonly fallback?: Primitive;
  /** The function that makes a number of the text first. */
  readonly parser?: Term;
  /** The entry of the object that is given, as in `{ PORT: process.env.PORT }`. */
  readonly entry?: Place | undefined;
}

function supplyOf(input: Term, name: string): Supply | undefined {
  if (input.kind === "environment") {
    const { through, prefix = "" } = input;
    const supply = supplyThrough(through, name);
    return supply && { ...supply, key: prefix + supply.key, prefix };
  }
  if (input.kind === "either") {
    const supply = input.choices.map((choice) => supplyOf(choice, name)).find(Boolean);
    return supply && { ...supply, isFilled: supply.isFilled || !input.choices.every(isEnvironment) };
  }
  if (input.kind !== "object") return undefined;
  const { parts } = input;
  const candidates = parts.filter((part) => "spread" in part || part.place.name === name);
  const last = candidates.findLast((part) => !("spread" in part) || isEnvironment(part.spread));
  if (!last) return undefined;
  const supply = "spread" in last ? supplyOf(last.spread, name) : supplyBy(last.value, last.place);
  // An entry beside a spread of the environment replaces the key with what it likes.
  if (!supply) {
    const entry = "place" in last ? last.place : undefined;
    return isEnvironment(input) ? { key: name, passes: "none", isFilled: true, entry } : undefined;
  }
  if (last !== candidates.at(-1)) return { ...supply, passes: "none", isFilled: true };
  const others = candidates.filter((part) => part !== last && !("spread" in part && isEnvironment(part.spread)));
  return { ...supply, isFilled: supply.isFilled || others.length > 0 };
}

function supplyBy(value: Term, entry: Place): Supply | undefined {
  if (value.kind !== "variable") return undefined;
  const { key, isConverted, parser, replaces, fallback } = value;
  if (parser && key === entry.name) return { key, passes: "non-empty", isFilled: true, parser, entry };
  // The schema of `isLive: process.env.MODE === "live"` says nothing about MODE.
  if (isConverted) return key === entry.name ? { key, passes: "none", isFilled: true, entry } : undefined;
  return { key, passes: replaces === "empty" ? "non-empty" : "all", isFilled: replaces !== undefined, fallback, entry };
}

/** Of a function that was not followed, only the name tells what it does. */
function supplyThrough(through: string | undefined, name: string): Supply | undefined {
  if (through === undefined) return { key: name, passes: "all", isFilled: false };
  if (UPPER_CASE_KEY.test(name)) return { key: name, passes: "non-empty", isFilled: !/empty|blank/i.test(through) };
  if (!/camel/i.test(through)) return undefined;
  return { key: keyOfCamelCase(name), passes: "non-empty", isFilled: true };
}

function keyOfCamelCase(name: string): string {
  return name.replace(/[A-Z]/g, "_$&").toUpperCase();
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

function declarationOf(field: Field, supply: Supply, { stopping, under, emptyIsMissing }: Handover): KeyDeclaration {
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

export function declarationsOf(handover: Handover, tampering: Tampering): KeyDeclaration[] {
  return [...handover.fields].flatMap(([name, field]) => {
    const supply = supplyOf(handover.input, name);
    return supply ? declarationOf(field, afterTampering(supply, tampering), handover) : [];
  });
}
