// An expression with its names followed. It is plain data, so what is built from it keeps no syntax tree alive.
import type { Span } from "../../../syntax/edits";
import type { Formula } from "./formulas";

export type Primitive = string | number | boolean | undefined;

/** Where the name of a property is written. */
export interface Place extends Span {
  readonly path: string;
  readonly name: string;
  /** As in `{ PORT }`, where it names a variable too. */
  readonly isShorthand: boolean;
}

export interface Entry {
  readonly place: Place;
  readonly value: Term;
  readonly doc?: string | undefined;
}

interface Shapes {
  /** A text has a place, as it may name a property. */
  constant: { value: Primitive; place?: Place };
  pattern: { source: string; flags: string };
  list: { items: readonly Term[] };
  object: { parts: readonly (Entry | { readonly spread: Term })[] };
  /** A global or a part of a package, such as `zod.z.string`, and the file that names it. */
  external: { name: string; path: string };
  member: { object: Term; name: string };
  call: { callee: Term; given: readonly Term[] };
  either: { choices: readonly Term[] };
  /** `mentions` are the properties that it takes from its first parameter. */
  function: { mentions: readonly Place[]; onlyReplacesBlank: boolean; formula: Formula };
  /** `through` names a function that it was passed through, and that was not followed. `prefix` was cut off its keys. */
  environment: { through?: string; prefix?: string };
  /**
   * One key of the environment. `replaces` says for which values something else is taken. `parser` is the function, such
   * as `Number`, that is all of its conversion.
   */
  variable: {
    key: string;
    isConverted?: boolean;
    parser?: Term | undefined;
    replaces?: "missing" | "empty";
    fallback?: Primitive;
  };
  unknown: object;
}

export type Term = { [K in keyof Shapes]: Readonly<{ kind: K } & Shapes[K]> }[keyof Shapes];
export type TermOf<K extends keyof Shapes> = Extract<Term, { kind: K }>;

export const UNKNOWN: Term = { kind: "unknown" };
export const ENVIRONMENT: Term = { kind: "environment" };

export function constant(value: Primitive): Term {
  return { kind: "constant", value };
}

export function constantOf(term: Term | undefined): Primitive {
  return term?.kind === "constant" ? term.value : undefined;
}

export function textOf(term: Term | undefined): string | undefined {
  const value = constantOf(term);
  return typeof value === "string" ? value : undefined;
}

export function numberOf(term: Term | undefined): number | undefined {
  const value = constantOf(term);
  return typeof value === "number" ? value : undefined;
}

/** The items of a list. Anything else may have any. */
export function itemsOf(term: Term | undefined): readonly Term[] {
  return term?.kind === "list" ? term.items : [UNKNOWN];
}

/** The values of a list, an enum or an object, if all are known. */
export function constantsOf(term: Term | undefined): Primitive[] | undefined {
  const items = term?.kind === "object" ? valuesOf(term) : itemsOf(term);
  return items.every(({ kind }) => kind === "constant") ? items.map(constantOf) : undefined;
}

function valuesOf({ parts }: TermOf<"object">): Term[] {
  return parts.map((part) => ("spread" in part ? UNKNOWN : part.value));
}

/** Undefined only if it surely has no such property. */
export function propertyOf(term: Term | undefined, name: string): Term | undefined {
  if (!term || term.kind === "constant") return undefined;
  if (term.kind === "environment")
    return { kind: "variable", key: (term.prefix ?? "") + name, isConverted: term.through !== undefined };
  if (term.kind !== "object") return UNKNOWN;
  const last = term.parts.findLast((part) => "spread" in part || part.place.name === name);
  if (!last) return undefined;
  if (!("spread" in last)) return last.value;
  return last.spread.kind === "environment" ? propertyOf(last.spread, name) : UNKNOWN;
}

/** The names in a mask such as `{ PORT: true }`, if all are known. */
export function placesIn(term: Term | undefined): Place[] | undefined {
  if (term?.kind !== "object") return undefined;
  const places = term.parts.flatMap((part) => ("place" in part && constantOf(part.value) === true ? part.place : []));
  return places.length === term.parts.length ? places : undefined;
}

/** The properties that an argument names: as a text, in a list, or in a function of the whole object. */
export function mentionsIn(term: Term): readonly Place[] {
  if (term.kind === "list") return term.items.flatMap(mentionsIn);
  if (term.kind === "function") return term.mentions;
  return term.kind === "constant" && term.place ? [term.place] : [];
}

/** A call of a library's function, or of a method of what one gives. */
export interface Step {
  readonly name: string;
  readonly given: readonly Term[];
}

export interface Chain {
  /** The library's function, with its dotted name. */
  readonly first: Step;
  readonly methods: readonly Step[];
  readonly path: string;
}

/** Takes `z.string().min(1)` apart. */
export function chainOf(term: Term | undefined): Chain | undefined {
  const methods: Step[] = [];
  let link = term;
  while (link?.kind === "call") {
    const { callee, given } = link;
    if (callee.kind === "external")
      return { first: { name: callee.name, given }, methods: methods.reverse(), path: callee.path };
    if (callee.kind !== "member") return undefined;
    methods.push({ name: callee.name, given });
    link = callee.object;
  }
  return undefined;
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}
