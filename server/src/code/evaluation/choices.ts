// Making and combining values, any of which may be one of several.
import { HOLE, type Value } from "../values";

const MOST_CHOICES = 32;
const LONGEST_TEXT = 10_000;

export const UNKNOWN: Value = { kind: "unknown" };
export const NOTHING: Value = { kind: "nothing" };

export function textValue(text: string): Value {
  return text === HOLE || text.length > LONGEST_TEXT ? UNKNOWN : { kind: "text", text };
}

/** As it would appear in a template. */
export function asText(value: Value | undefined): string {
  if (value?.kind === "text") return value.text;
  return value?.kind === "number" ? String(value.number) : HOLE;
}

export function choicesOf(value: Value): readonly Value[] {
  return value.kind === "either" ? value.choices : [value];
}

export function either(values: readonly Value[]): Value {
  const distinct = new Map<unknown, Value>();
  for (const choice of values.flatMap(choicesOf))
    distinct.set(choice.kind === "list" || choice.kind === "object" ? choice : JSON.stringify(choice), choice);
  const choices = [...distinct.values()];
  if (choices.length > MOST_CHOICES) return UNKNOWN;
  return choices.length > 1 ? { kind: "either", choices } : (choices[0] ?? UNKNOWN);
}

/** Computes with every combination of the choices. */
export function combine(values: readonly Value[], compute: (chosen: readonly Value[]) => Value): Value {
  let combinations: Value[][] = [[...values]];
  for (const [at, value] of values.entries()) {
    if (value.kind !== "either") continue;
    combinations = combinations.flatMap((chosen) => value.choices.map((choice) => chosen.with(at, choice)));
    if (combinations.length > MOST_CHOICES) return UNKNOWN;
  }
  return either(combinations.map(compute));
}
