// What an expression comes to, as far as constants tell.
import type { Node, NodeOf } from "../tree/nodes";
import type { Step } from "../tree/patterns";
import { type Call, HOLE, type Value } from "../values";
import { choicesOf, combine, either, NOTHING, textValue, UNKNOWN } from "./choices";
import { type Builtin, builtinOf, concatenated, type Library } from "./library";
import { memoized } from "./memo";
import type { Names } from "./names";
import type { Definition, Scopes } from "./scopes";

/** Spreads can double a list at each step. */
const MOST_ITEMS = 2_000;
const MOST_CHANGES = 32;
const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["*", (left, right) => left * right],
  ["-", (left, right) => left - right],
  ["**", (left, right) => left ** right],
]);

export class Evaluator {
  readonly valueOf: (node: Node) => Value = memoized(UNKNOWN, (node) => this.compute(node));

  constructor(
    private readonly path: string,
    private readonly scopes: Scopes,
    private readonly names: Names,
    private readonly library: Library,
  ) {}

  argumentsOf(call: NodeOf<"call">): Omit<Call, "callee"> {
    return { positional: this.itemsOf(call.positional), named: this.objectOf(call.named).entries };
  }

  private compute(node: Node): Value {
    switch (node.kind) {
      case "text":
        return textValue(node.text);
      case "number":
        return { kind: "number", number: node.number };
      case "boolean":
        return { kind: "boolean", boolean: node.boolean };
      case "nothing":
        return NOTHING;
      case "template":
        return this.apply(concatenated, node.parts.map(this.valueOf));
      case "list":
        return { kind: "list", items: this.itemsOf(node.items) };
      case "object":
        return this.objectOf(node.entries);
      case "conditional":
        return either([this.valueOf(node.then), node.otherwise ? this.valueOf(node.otherwise) : NOTHING]);
      case "block":
        return node.body.length === 1 && node.body[0] ? this.valueOf(node.body[0]) : UNKNOWN;
      case "declaration":
        return node.value ? this.valueOf(node.value) : UNKNOWN;
      case "name":
        return this.constant(node) ?? this.variable(node);
      case "member":
        return this.constant(node) ?? this.partOf(this.valueOf(node.object), node.name);
      case "index":
        return combine([this.valueOf(node.index)], ([index]) => this.partOf(this.valueOf(node.object), stepOf(index)));
      case "call":
        return this.call(node);
      case "binary":
        return this.binary(node);
      case "unary":
        return combine([this.valueOf(node.operand)], ([operand]) => unary(node.operator, operand));
      default:
        return UNKNOWN;
    }
  }

  private apply(builtin: Builtin, values: readonly Value[]): Value {
    return combine(values, (chosen) => builtin(chosen, this.path));
  }

  private constant(node: Node): Value | undefined {
    return builtinOf(this.library.constants, this.names.of(node))?.([], this.path);
  }

  private variable(use: NodeOf<"name">): Value {
    const definitions = this.scopes.definitionsAt(use);
    // `let path;` before its assignments is not one of the choices.
    const assigned = definitions.filter(({ declaration, parameterOf }) => declaration.value ?? parameterOf);
    const value = either(assigned.map((definition) => this.defined(definition)));
    const changes = this.scopes.variableOf(use)?.changes ?? [];
    return changes.length > 0 ? either(choicesOf(value).map((choice) => this.changed(choice, changes))) : value;
  }

  private defined({ declaration, steps, fallback, parameterOf }: Definition): Value {
    const given = this.valueOf(declaration);
    let value = parameterOf ? either([UNKNOWN, given]) : given;
    // The first result stands for the call, as in Go's `folder, err := os.Getwd()`.
    const isFirstResult = steps[0] === 0 && declaration.value?.kind === "call" && given.kind === "text";
    for (const step of steps.slice(isFirstResult ? 1 : 0)) value = this.partOf(value, step);
    return fallback ? orElse(value, this.valueOf(fallback), isNothing) : value;
  }

  private changed(value: Value, changes: readonly Node[]): Value {
    if (value.kind === "list") return { kind: "list", items: [...value.items.slice(0, MOST_ITEMS), UNKNOWN] };
    if (value.kind !== "object" || value.entries.size > MOST_ITEMS || changes.length > MOST_CHANGES) return UNKNOWN;
    const entries = new Map(value.entries);
    for (const change of changes) {
      const key = change.kind === "declaration" ? assignedKey(change.target) : undefined;
      if (key !== undefined) entries.set(key, either([entries.get(key) ?? NOTHING, this.valueOf(change)]));
    }
    return { kind: "object", entries, isWhole: false };
  }

  private partOf(whole: Value, step: Step): Value {
    if (step === undefined) return UNKNOWN;
    const parts = choicesOf(whole).map((value) => {
      if (value.kind === "object") return value.entries.get(String(step)) ?? (value.isWhole ? NOTHING : UNKNOWN);
      if (value.kind === "list" && typeof step === "number") return value.items[step] ?? UNKNOWN;
      if (value.kind !== "text") return UNKNOWN;
      return builtinOf(this.library.properties, String(step))?.([value], this.path) ?? UNKNOWN;
    });
    return either(parts);
  }

  private itemsOf(nodes: readonly Node[]): Value[] {
    const items: Value[] = [];
    for (const node of nodes) {
      const spread = node.kind === "spread" ? this.valueOf(node.value) : undefined;
      if (spread?.kind === "list" && items.length + spread.items.length <= MOST_ITEMS) items.push(...spread.items);
      else items.push(this.valueOf(node));
    }
    return items;
  }

  private objectOf(nodes: readonly Node[]): Extract<Value, { kind: "object" }> {
    const entries = new Map<string, Value>();
    let isWhole = true;
    for (const node of nodes) {
      if (node.kind === "entry") {
        const key = stepOf(this.valueOf(node.key));
        if (key === undefined) isWhole = false;
        else entries.set(String(key), this.valueOf(node.value));
        continue;
      }
      const choices = choicesOf(node.kind === "spread" ? this.valueOf(node.value) : UNKNOWN);
      const objects = choices
        .filter((choice) => choice.kind === "object")
        .filter((each) => each.entries.size <= MOST_ITEMS);
      isWhole &&= objects.length === choices.length && objects.every((object) => object.isWhole);
      for (const key of new Set(objects.flatMap((object) => [...object.entries.keys()]))) {
        const before = entries.get(key) ?? NOTHING;
        entries.set(key, either(choices.map((each) => (each.kind === "object" && each.entries.get(key)) || before)));
      }
    }
    return { kind: "object", entries, isWhole };
  }

  private call({ callee, positional }: NodeOf<"call">): Value {
    const builtin = builtinOf(this.library.functions, this.names.of(callee));
    if (builtin) return this.apply(builtin, this.itemsOf(positional));
    const named = callee.kind === "member" && builtinOf(this.library.methods, callee.name);
    const method = named || builtinOf(this.library.methods, "");
    if (!method) return UNKNOWN;
    const receiver = this.valueOf(named ? callee.object : callee);
    // Any function may be unknown, but few have the name of a path's method.
    if (!named && receiver.kind !== "text") return UNKNOWN;
    return this.apply(method, [receiver, ...this.itemsOf(positional)]);
  }

  private binary({ operator, left, right }: NodeOf<"binary">): Value {
    const first = this.valueOf(left);
    const second = this.valueOf(right);
    if (operator === "??") return orElse(first, second, isNothing);
    if (operator === "||") return orElse(first, second, isFalsy);
    if (operator === "&&") return either(choicesOf(first).flatMap((choice) => andThen(choice, second)));
    const compute = ARITHMETIC.get(operator);
    if (compute && first.kind === "number" && second.kind === "number")
      return { kind: "number", number: compute(first.number, second.number) };
    const builtin = builtinOf(this.library.operators, operator);
    return builtin ? this.apply(builtin, [first, second]) : UNKNOWN;
  }
}

function stepOf(value: Value | undefined): Step {
  if (value?.kind === "number") return value.number;
  return value?.kind === "text" && !value.text.includes(HOLE) ? value.text : undefined;
}

function assignedKey(target: Node): string | undefined {
  if (target.kind === "member") return target.name;
  return target.kind === "index" && target.index.kind === "text" ? target.index.text : undefined;
}

function isNothing(value: Value): boolean {
  return value.kind === "nothing";
}

function isFalsy(value: Value): boolean {
  if (value.kind === "boolean") return !value.boolean;
  return value.kind === "text" ? value.text === "" : isNothing(value);
}

function orElse(value: Value, fallback: Value, isPassedOver: (value: Value) => boolean): Value {
  const choices = choicesOf(value).flatMap((choice) => {
    if (choice.kind === "unknown") return [choice, fallback];
    return isPassedOver(choice) ? fallback : choice;
  });
  return either(choices);
}

function andThen(value: Value, next: Value): Value[] {
  if (value.kind === "unknown") return [value, next];
  return [isFalsy(value) ? value : next];
}

function unary(operator: string, operand: Value | undefined): Value {
  if (operator === "-" && operand?.kind === "number") return { kind: "number", number: -operand.number };
  if (operator === "!" && operand?.kind === "boolean") return { kind: "boolean", boolean: !operand.boolean };
  return UNKNOWN;
}
