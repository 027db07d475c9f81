// Where a function looks up a name that it is given: in the environment, in a table, or through another function.
import type { Program } from "../program";
import { argumentsInFile, nameAt, valueAt } from "../semantics";
import { frameFor, isRunning } from "../semantics/calls";
import { choicesOf, possibleValues } from "../semantics/choices";
import { itemsOf } from "../semantics/objects";
import type { Arguments, Expression, Value, ValueOf } from "../semantics/value";
import type { Located, SourceFile } from "../parse/source-file";
import { type Node, type NodeOf, nodesIn } from "../parse/tree/nodes";
import { keyArgumentOf } from "./accesses";
import { type KeyText, wholeTexts } from "./literal-read";

export interface Lookup {
  /** The index or the call that looks the name up. */
  readonly site: Located;
  /** The name as it is there, with whatever the functions have added to it. */
  readonly key: KeyText;
  /** What is searched, unless a call does the searching. */
  readonly object: Expression | undefined;
  /** The calls inside functions that lead to it, the outermost first. */
  readonly way: readonly Located[];
}

export interface LookupSearch {
  readonly program: Program;
  /** Whether a text is made of the name that is followed. */
  readonly isWanted: (text: KeyText) => boolean;
  /** The functions that a call runs. */
  readonly calleesOf: (callee: Expression) => ValueOf<"function">[];
  /** A call that is known to look its first argument up, and so is not entered. */
  readonly isLookup?: (call: Located<NodeOf<"call">>) => boolean;
}

const DEEPEST = 6;
const MOST_FUNCTIONS = 40;
const NAMING_BUILTINS = new Set(["getattr", "setattr", "hasattr", "unittest.mock.patch.object", "Reflect.get"]);

export function takesObjectAndName(file: SourceFile, { callee }: NodeOf<"call">): boolean {
  // The second is pytest's `monkeypatch.setattr`.
  return NAMING_BUILTINS.has(nameAt(file, callee)) || (callee.kind === "member" && callee.name === "setattr");
}

export function functionsIn(value: Value): ValueOf<"function">[] {
  // A getter is guessed to be its result too, so guesses count only where no choice is a function.
  const certain = choicesOf(value).filter((each) => each.kind === "function");
  return certain.length > 0 ? certain : possibleValues(value).filter((each) => each.kind === "function");
}

/** The texts among the arguments, and in the lists among them. */
export function textsGiven({ positional, named }: Arguments): KeyText[] {
  const choices = [...positional, ...itemsOf(named)].flatMap(choicesOf);
  const items = choices.flatMap((each) => (each.kind === "list" ? each.items.flatMap(choicesOf) : each));
  return items.filter((each) => each.kind === "text");
}

export function lookupsIn(search: LookupSearch, start: ValueOf<"function">, given: Arguments): Lookup[] {
  const { program, isWanted } = search;
  const lookups: Lookup[] = [];
  const pending: { at: Expression; way: readonly Located[] }[] = [
    { at: { ...start.at, frame: frameFor(start, given) }, way: [] },
  ];
  for (const { at, way } of pending) {
    const { file, frame } = at;
    const add = (site: Node, name: Node | undefined, object?: Node): void => {
      // Imports are followed only for a name that is known to matter.
      if (!name || !textsIn(valueAt({ ...at, node: name })).some(isWanted)) return;
      for (const key of wholeTexts(program.valueOf({ ...at, node: name })).filter(isWanted))
        lookups.push({ site: { file, node: site }, key, object: object && { ...at, node: object }, way });
    };
    for (const node of nodesIn(at.node)) {
      if (node.kind === "index") add(node, node.index, node.object);
      if (node.kind === "binary" && node.operator.endsWith("in")) add(node, node.left, node.right);
      if (node.kind !== "call") continue;
      const call = { ...at, node };
      if (takesObjectAndName(file, node)) add(node, node.positional[1], node.positional[0]);
      else if (search.isLookup?.(call)) add(node, keyArgumentOf(node));
      else if (way.length < DEEPEST && textsGiven(argumentsInFile(call)).some(isWanted))
        for (const callee of search.calleesOf({ ...at, node: node.callee })) {
          if (isRunning(callee.at.node, frame) || pending.length >= MOST_FUNCTIONS) continue;
          const inner = frameFor(callee, program.argumentsOf(call), frame);
          pending.push({ at: { ...callee.at, frame: inner }, way: [...way, { file, node }] });
        }
    }
  }
  return lookups;
}

function textsIn(value: Value): KeyText[] {
  return choicesOf(value).filter((each) => each.kind === "text");
}
