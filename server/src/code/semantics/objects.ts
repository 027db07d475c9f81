// The values of object literals, list literals and the arguments of a call.
import { keyOf, type Node, type NodeOf } from "../parse/tree/nodes";
import { choicesOf, either } from "./choices";
import { asSetting } from "./constants";
import type { Evaluation } from "./evaluation";
import { LazyArguments, LazyEntry, LazyList } from "./lazy";
import {
  type Arguments,
  beside,
  type Entry,
  type Expression,
  type Spread,
  UNKNOWN,
  type Value,
  type ValueOf,
} from "./value";

/** Spreads can double a list at each step. */
const MOST_ITEMS = 2_000;
const MOST_SPREADS = 200;
/** Of a larger object, only the entry that is asked for is looked at. */
const FEW_ENTRIES = 8;

export function listAt(run: Evaluation, at: Expression, nodes: readonly Node[]): ValueOf<"list"> {
  const items = run.later(() => {
    const all: Value[] = [];
    for (const node of nodes) {
      const { value } = run.sourceAt(beside(at, node.kind === "spread" ? node.value : node));
      if (node.kind !== "spread") all.push(value);
      else if (value.kind === "list" && all.length < MOST_ITEMS) all.push(...value.items);
      else all.push({ ...UNKNOWN, reason: "spread", operands: [value] });
    }
    return all;
  });
  return new LazyList(items);
}

export function objectAt(run: Evaluation, at: Expression, entries: readonly Node[]): ValueOf<"object"> {
  const partsOf = (nodes: readonly Node[], name?: string): (Entry | Spread)[] => {
    const all: (Entry | Spread)[] = [];
    for (const node of nodes) {
      const part = partAt(run, beside(at, node));
      const spread = "spread" in part && part.spread.kind === "object" ? part.spread : undefined;
      all.push(...(spread && all.length < MOST_ITEMS ? spread.parts(name) : [part]));
    }
    return all;
  };
  const all = run.later(() => partsOf(entries));
  const parts = (name?: string): readonly (Entry | Spread)[] => {
    if (name === undefined || entries.length < FEW_ENTRIES) return all();
    const candidates = entries.filter((node) => node.kind !== "entry" || (keyOf(node) ?? name) === name);
    // `later` also gives the work its budget.
    return run.later(() => partsOf(candidates, name))();
  };
  return { kind: "object", parts };
}

function partAt(run: Evaluation, at: Expression): Entry | Spread {
  const { file, node } = at;
  if (node.kind === "spread") return { spread: run.sourceAt(beside(at, node.value)).value };
  if (node.kind !== "entry") return { spread: UNKNOWN };
  const name = node.key.kind === "text" ? node.key.text : asSetting(run.valueOf(beside(at, node.key)));
  if (name === undefined) return { spread: UNKNOWN };
  return new LazyEntry(name, run.sourceAt(beside(at, node.value)), { file, node });
}

export function argumentsAt(run: Evaluation, call: Expression<NodeOf<"call">>): Arguments {
  return new LazyArguments(listAt(run, call, call.node.positional), objectAt(run, call, call.node.named));
}

/** What an item is a spread of, where the items of that are not known. */
export function unknownSpreadIn(item: Value | undefined): Value | undefined {
  return item?.kind === "unknown" && item.reason === "spread" ? item.operands?.[0] : undefined;
}

/** The items of a list, or the values of an object. Anything else may have any. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (value?.kind === "object") return value.parts().map((part) => ("spread" in part ? UNKNOWN : part.value));
  return value?.kind === "list" ? value.items : [UNKNOWN];
}

/** The choices of a value, and of all that is spread into the objects among them. */
export function withSpreads(value: Value): Value[] {
  const all = new Set(choicesOf(value));
  for (const each of all) {
    if (each.kind !== "object" || all.size > MOST_SPREADS) continue;
    for (const part of each.parts()) if ("spread" in part) for (const choice of choicesOf(part.spread)) all.add(choice);
  }
  return [...all];
}

/** What a loop over the value is given. Over an object, that is its keys in some languages and its values in others. */
export function anyItemOf(value: Value): Value {
  return either(choicesOf(value).flatMap((choice) => (choice.kind === "list" ? choice.items : UNKNOWN)));
}
