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
  /** The library's function, by its name after the namespace. */
  readonly first: Step;
  readonly methods: readonly Step[];
  /** As it is spelt here, such as `zod/v4.z.`. */
  readonly namespace: string;
  /** Of the file that imports the library. */
  readonly path: string;
}

/** Takes `z.string().min(1)` apart. Nothing unless the dotted name of its first function starts with the pattern. */
export function chainOf(value: Value | undefined, pattern = /^/): Chain | undefined {
  const methods: Step[] = [];
  let link = value;
  while (link?.kind === "call" && link.callee.kind === "member" && !externalRoot(link.callee)) {
    methods.unshift({ name: link.callee.property, given: link.arguments.positional });
    link = link.callee.object;
  }
  if (link?.kind !== "call") return undefined;
  const name = dottedName(link.callee);
  const path = externalRoot(link.callee)?.importer;
  const namespace = pattern.exec(name)?.[0];
  if (path === undefined || namespace === undefined) return undefined;
  return { first: { name: name.slice(namespace.length), given: link.arguments.positional }, methods, namespace, path };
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
