// Text that may be shown. Only the gate makes it from other text, so a message cannot quote a file by mistake.
import { listOf } from "./spelling";

declare const passed: unique symbol;

export type Shown = "" | (string & { readonly [passed]: true });

/** A literal was written by us, whereas a `string` may come from anywhere. */
type Safe<T extends string | number> = T extends Shown | number ? T : Literal<T>;
/** Only a literal makes a record that needs a property. */
type Literal<T extends string | number> = Record<never, never> extends Record<T, true> ? never : T;

/** For the gate alone, which the linter enforces. */
export function vouched(text: string): Shown {
  return text as Shown;
}

/** A template that takes only literals, numbers and text that may be shown. */
export function say<Parts extends readonly (string | number)[]>(
  literals: TemplateStringsArray,
  ...parts: { [Index in keyof Parts]: Parts[Index] & Safe<Parts[Index]> }
): Shown {
  return vouched(literals.reduce((text, literal, index) => `${text}${parts[index - 1]}${literal}`));
}

/** It leaves out the parts that are empty or absent. */
export function joined<Separator extends string>(
  parts: readonly (Shown | false | undefined)[],
  separator: Separator & Safe<Separator>,
): Shown {
  return vouched(parts.filter(Boolean).join(separator));
}

export function listed(items: readonly Shown[], most?: number): Shown {
  return vouched(listOf(items, most));
}

export function counted<Noun extends string>(count: number, noun: Noun & Safe<Noun>): Shown {
  return vouched(`${count} ${noun}${count === 1 ? "" : "s"}`);
}

/** For escaping, shortening and inflecting. `change` must bring in no other text. */
export function reworded(text: Shown, change: (text: string) => string): Shown {
  return vouched(change(text));
}
