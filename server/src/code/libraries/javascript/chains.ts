// How the schema libraries are called: chains such as `z.string().min(1)`, and their constant arguments.
import { constantOf, isConstant, type Primitive } from "../../semantics/constants";
import { dottedName, externalRoot, lastPart } from "../../semantics/names";
import { itemsOf, unknownSpreadIn } from "../../semantics/objects";
import type { Value } from "../../semantics/value";

/** A call of a library's function, or of a method of what one gives. */
export interface Step {
  readonly name: string;
  readonly given: readonly Value[];
}

export interface Chain {
  /** The library's function, with its dotted name. */
  readonly first: Step;
  readonly methods: readonly Step[];
  /** Of the file that imports the library. */
  readonly path: string;
}

/** Takes `z.string().min(1)` apart. */
export function chainOf(value: Value | undefined): Chain | undefined {
  const methods: Step[] = [];
  let link = value;
  while (link?.kind === "call") {
    const { callee } = link;
    const given = link.arguments.positional;
    const root = externalRoot(callee);
    if (root) return { first: { name: dottedName(callee), given }, methods: methods.reverse(), path: root.importer };
    if (callee.kind !== "member") return undefined;
    methods.push({ name: callee.property, given });
    link = callee.object;
  }
  return undefined;
}

/** The items of a list, or the values of an enum or an object. `schema.options` is the list that the schema was given. */
export function membersOf(value: Value | undefined): readonly Value[] {
  const chain = value?.kind === "member" && value.property === "options" ? chainOf(value.object) : undefined;
  const isListing = chain?.methods.length === 0 && ["enum", "picklist"].includes(lastPart(chain.first.name));
  return itemsOf(isListing ? chain.first.given[0] : value).flatMap((item) => {
    const spread = unknownSpreadIn(item);
    return spread ? membersOf(spread) : item;
  });
}

/** Those members, if all are known. */
export function constantsOf(value: Value | undefined): Primitive[] | undefined {
  const members = membersOf(value);
  return members.every(isConstant) ? members.map(constantOf) : undefined;
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** A name of three letters is too short to search for, so it comes with what stands round it in a module's name. */
export function shortModuleWords(name: string): string[] {
  return [...`"'/-:`].flatMap((before) => [...`"'/-@`].map((after) => before + name + after));
}
