// Where a function looks up a name that it is given: in the environment, in a table, or through another function.
import { readingIn } from "../libraries/languages";
import type { Program } from "../program";
import { argumentsInFile, nameAt, valueAt } from "../semantics";
import { frameFor, isRunning } from "../semantics/calls";
import { choicesOf } from "../semantics/choices";
import { itemsOf } from "../semantics/objects";
import type { Arguments, Expression, Value, ValueOf } from "../semantics/value";
import type { Located, SourceFile } from "../parse/source-file";
import { methodCalledBy, type Node, type NodeOf, nodesIn } from "../parse/tree/nodes";
import { accessAt, keyArgumentOf } from "./accesses";
import { calleesOf, functionsIn } from "./callees";
import { type KeyText, wholeTexts } from "./literal-read";

export interface Lookup {
  /** The index or the call that looks the name up. */
  readonly site: Located;
  /** The name as it is there, with whatever the functions have added to it. */
  readonly key: KeyText;
  /** What is searched, unless a call does the searching. */
  readonly object: Expression | undefined;
  /** The calls inside functions that lead to it, the outermost first. */
  readonly calls: readonly Located[];
}

interface LookupSearch {
  /** Whether a text is made of the name that is followed. */
  readonly isWanted: (text: KeyText) => boolean;
  /**
   * In a search for the environment, a call that is known to read it counts as a lookup and is not entered, and a
   * function may be told by its name alone.
   */
  readonly target: "environment" | "objects";
}

const DEEPEST = 6;
const MOST_FUNCTIONS = 40;
const NAMING_BUILTINS = new Set(["getattr", "setattr", "hasattr", "unittest.mock.patch.object", "Reflect.get"]);

export function takesObjectAndName(file: SourceFile, call: NodeOf<"call">): boolean {
  // The second is pytest's `monkeypatch.setattr`.
  return NAMING_BUILTINS.has(nameAt(file, call.callee)) || methodCalledBy(call) === "setattr";
}

/** The texts among the arguments, and in the lists among them. */
export function textsGiven({ positional, named }: Arguments): KeyText[] {
  const choices = [...positional, ...itemsOf(named)].flatMap(choicesOf);
  const items = choices.flatMap((each) => (each.kind === "list" ? each.items.flatMap(choicesOf) : each));
  return items.filter((each) => each.kind === "text");
}

function readsEnvironment({ file, node }: Located<NodeOf<"call">>): boolean {
  return accessAt({ file, node }) !== undefined || readingIn(file).isFrameworkGetter?.(file, node) === true;
}

export function lookupsIn(
  program: Program,
  start: ValueOf<"function">,
  given: Arguments,
  search: LookupSearch,
): Lookup[] {
  const { isWanted, target } = search;
  const calleesAt = (callee: Expression): ValueOf<"function">[] =>
    target === "environment" ? calleesOf(program, callee) : functionsIn(program.valueOf(callee));
  const lookups: Lookup[] = [];
  const pending: { at: Expression; calls: readonly Located[] }[] = [
    { at: { ...start.at, frame: frameFor(start, given) }, calls: [] },
  ];
  for (const { at, calls } of pending) {
    const { file, frame } = at;
    const add = (site: Node, name: Node | undefined, object?: Node): void => {
      // Imports are followed only for a name that is known to matter.
      if (!name || !textsIn(valueAt({ ...at, node: name })).some(isWanted)) return;
      for (const key of wholeTexts(program.valueOf({ ...at, node: name })).filter(isWanted))
        lookups.push({ site: { file, node: site }, key, object: object && { ...at, node: object }, calls });
    };
    for (const node of nodesIn(at.node)) {
      if (node.kind === "index") add(node, node.index, node.object);
      if (node.kind === "binary" && node.operator.endsWith("in")) add(node, node.left, node.right);
      if (node.kind !== "call") continue;
      const call = { ...at, node };
      if (takesObjectAndName(file, node)) add(node, node.positional[1], node.positional[0]);
      else if (target === "environment" && readsEnvironment(call)) add(node, keyArgumentOf(node));
      else if (calls.length < DEEPEST && textsGiven(argumentsInFile(call)).some(isWanted))
        for (const callee of calleesAt({ ...at, node: node.callee })) {
          if (isRunning(callee.at.node, frame) || pending.length >= MOST_FUNCTIONS) continue;
          const inner = frameFor(callee, program.argumentsOf(call), frame);
          pending.push({ at: { ...callee.at, frame: inner }, calls: [...calls, { file, node }] });
        }
    }
  }
  return lookups;
}

function textsIn(value: Value): KeyText[] {
  return choicesOf(value).filter((each) => each.kind === "text");
}
