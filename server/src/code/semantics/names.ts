// The dotted names by which libraries are recognised, and the values that are known by nothing else.
import type { Located } from "../parse/source-file";
import { LOCAL, NAMELESS, type Value, type ValueOf } from "./value";

const LONGEST_NAME = 300;

export function dottedName(value: Value): string {
  if (value.kind !== "either") return "name" in value ? value.name : NAMELESS;
  // Of `try: import x` and `except: x = None`, the one with a name counts.
  return value.choices.map(dottedName).findLast((name) => !name.startsWith(NAMELESS)) ?? NAMELESS;
}

export function nameAfter(value: Value, ending: string): string {
  const name = dottedName(value) + ending;
  return name.length > LONGEST_NAME ? NAMELESS + ending : name;
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** The name of a function or class of the project. */
export function localName({ file, node }: Located): string {
  const target = file.outline.declarationOf(node)?.target;
  return target?.kind === "name" ? LOCAL + target.name : NAMELESS;
}

/** The global or the package of which the value is a part, as `zod` is for `z.coerce.number`. Not so after a call. */
export function externalRoot(value: Value): ValueOf<"external"> | undefined {
  if (value.kind === "member") return externalRoot(value.object);
  return value.kind === "external" ? value : undefined;
}

/** The dotted name of a global or of a part of a package. */
export function externalName(value: Value | undefined): string | undefined {
  return value && externalRoot(value) && dottedName(value);
}
