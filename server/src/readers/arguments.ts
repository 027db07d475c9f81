// The arguments of a call that loads env files.
import { propertyOf } from "../code/semantics";
import { choicesOf } from "../code/semantics/choices";
import { UNKNOWN, type Value } from "../code/semantics/value";

export function text(written: string): Value {
  return { kind: "text", text: written };
}

/** Nothing if the options surely lack it. */
export function optionOf(options: Value | undefined, name: string): Value | undefined {
  return options?.kind === "text" ? UNKNOWN : propertyOf(options, name);
}

export function isTrue(value: Value | undefined): boolean {
  return value?.kind === "boolean" && value.boolean;
}

export function isFalse(value: Value | undefined): boolean {
  return value?.kind === "boolean" && !value.boolean;
}

/** Whether a switch may be on. One that is not known counts as on. */
export function mayBeOn(value: Value | undefined): boolean {
  return value !== undefined && value.kind !== "nothing" && !isFalse(value);
}

/** Every text that it may be, or that it lists. */
export function textsOf(value: Value | undefined): string[] {
  const texts = (value ? choicesOf(value) : []).flatMap((each) => {
    if (each.kind === "list") return each.items.flatMap(textsOf);
    return each.kind === "text" ? [each.text] : [];
  });
  return [...new Set(texts)];
}

/** For an option that takes one path or a list of them. */
export function itemsOf(value: Value | undefined): Value[] {
  if (value === undefined || value.kind === "nothing") return [];
  return value.kind === "list" ? [...value.items] : [value];
}

/** `dotenv.main.load_dotenv` and a bare `load_dotenv` both end in `load_dotenv`. */
export function endingIn(...names: string[]): (callee: string) => boolean {
  return (callee) => names.some((name) => callee === name || callee.endsWith(`.${name}`));
}
