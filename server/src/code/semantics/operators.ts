// The operators that mean the same in all the languages.
import type { Located } from "../parse/source-file";
import type { NodeOf } from "../parse/tree/nodes";
import { builtinOf, builtinsOf } from "./builtins";
import { choicesOf, combine, either, mapChoices } from "./choices";
import { constant, constantOf } from "./constants";
import { isUnknown, UNKNOWN, type Value } from "./value";

const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["*", (left, right) => left * right],
  ["-", (left, right) => left - right],
  ["**", (left, right) => left ** right],
]);

/** Whether a test takes the value for true. Undefined where that cannot be told. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "either") {
    const [first, ...others] = value.choices.map(truthOf);
    return others.every((each) => each === first) ? first : undefined;
  }
  if (value.kind === "text") return value.text !== "";
  if (value.kind === "number" || value.kind === "boolean") return Boolean(constantOf(value));
  // An empty list or object is false in some languages.
  return value.kind === "nothing" ? false : undefined;
}

/** `value ?? fallback` replaces what is missing, and `value || fallback` also what is empty. */
export function orElse(value: Value, fallback: () => Value, replaces: "missing" | "empty"): Value {
  const isReplaced = (choice: Value): boolean =>
    replaces === "missing" ? choice.kind === "nothing" : truthOf(choice) === false;
  const choices = choicesOf(value);
  const kept = choices
    .filter((choice) => !isReplaced(choice))
    .map((choice) => (choice.kind === "variable" && choice.replaces !== "empty" ? { ...choice, replaces } : choice));
  return either(kept.length < choices.length || choices.some(isUnknown) ? [...kept, fallback()] : kept);
}

export function andThen(value: Value, next: () => Value): Value {
  if (truthOf(value) === false) return value;
  // The left side comes out only if it is false, so what else it may be says nothing.
  const stopping = choicesOf(value).flatMap((choice) => {
    if (isUnknown(choice)) return { ...UNKNOWN, operands: [choice] };
    return truthOf(choice) === false ? choice : [];
  });
  return either([...stopping, next()]);
}

export function unaryResult(operator: string, operand: Value): Value {
  const truth = operator === "!" ? truthOf(operand) : undefined;
  if (truth !== undefined) return constant(!truth);
  return mapChoices(operand, (choice) =>
    operator === "-" && choice.kind === "number" ? constant(-choice.number) : { ...UNKNOWN, operands: [choice] },
  );
}

/** For an operator that computes with both its operands. */
export function operationResult(at: Located<NodeOf<"binary">>, operands: readonly Value[]): Value {
  const arithmetic = ARITHMETIC.get(at.node.operator);
  const builtin = builtinOf(builtinsOf(at.file).operators, at.node.operator);
  const unknown: Value = { ...UNKNOWN, at, operands };
  if (!arithmetic && !builtin) return unknown;
  return combine(operands, (chosen) => {
    const [first, second] = chosen;
    if (arithmetic && first?.kind === "number" && second?.kind === "number")
      return constant(arithmetic(first.number, second.number));
    const result = builtin?.(chosen, at.file.path) ?? UNKNOWN;
    return result === UNKNOWN ? unknown : result;
  });
}
