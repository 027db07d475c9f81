// Values that are one of several.
import { TOO_COMPLEX, UNKNOWN, type Value } from "./value";

/** A loop over a list of keys has a choice for each. */
const MOST_CHOICES = 500;
const MOST_GUESSES = 100;

export function choicesOf(value: Value): readonly Value[] {
  return value.kind === "either" ? value.choices : [value];
}

export function either(values: readonly Value[]): Value {
  if (values.length === 1 && values[0]) return values[0];
  const choices = [...new Map(values.flatMap(choicesOf).map((choice) => [identityOf(choice), choice])).values()];
  if (choices.length > MOST_CHOICES) return TOO_COMPLEX;
  return choices.length > 1 ? { kind: "either", choices } : (choices[0] ?? UNKNOWN);
}

/** Two literals with the same text stay apart, since a rename must edit both. */
function identityOf(value: Value): unknown {
  switch (value.kind) {
    case "text":
      return value.at?.node ?? (value.parts ? value : value.text);
    case "number":
      return value.number;
    case "boolean":
      return value.boolean;
    default:
      return value;
  }
}

export function mapChoices(value: Value, change: (choice: Value) => Value): Value {
  return value.kind === "either" ? either(value.choices.map(change)) : change(value);
}

/** Computes with every combination of the choices. */
export function combine(values: readonly Value[], compute: (chosen: readonly Value[]) => Value): Value {
  let combinations: (readonly Value[])[] = [values];
  for (const [at, value] of values.entries()) {
    if (value.kind !== "either") continue;
    if (combinations.length * value.choices.length > MOST_CHOICES) return TOO_COMPLEX;
    combinations = combinations.flatMap((chosen) => value.choices.map((choice) => chosen.with(at, choice)));
  }
  return either(combinations.map(compute));
}

export function guessOf(value: Value): (() => Value) | undefined {
  return "guess" in value ? value.guess : undefined;
}

/** The choices, and all that they are guessed to be. The certain ones come first. */
export function possibleValues(value: Value): Value[] {
  const found = [...choicesOf(value)];
  let guesses = 0;
  for (const each of found) {
    const guess = guessOf(each);
    if (!guess) continue;
    if (++guesses > MOST_GUESSES) return [...found, TOO_COMPLEX];
    found.push(...choicesOf(guess()));
  }
  return found;
}
