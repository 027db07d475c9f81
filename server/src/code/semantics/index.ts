// The questions that the rest of the code asks of the evaluator. Those here stay within one file, and so read no other;
// `Program` has their twins that follow imports.
import type { Located, SourceFile } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import { frameFor, resultIn } from "./calls";
import { choicesOf, either } from "./choices";
import { Evaluator } from "./evaluator";
import { dottedName } from "./names";
import { argumentsAt } from "./objects";
import { argumentsOf, type Arguments, type Expression, NOTHING, type Value, type ValueOf } from "./value";

export function valueAt(expression: Expression): Value {
  return new Evaluator(undefined).valueOf(expression);
}

export function argumentsInFile(call: Expression<NodeOf<"call">>): Arguments {
  return argumentsAt(new Evaluator(undefined), call);
}

/** Many tools ask for the name of every call in a file. */
const names = new WeakMap<Node, string>();

/** The dotted name of an expression, such as `dotenv.config`. */
export function nameAt(file: SourceFile, node: Node): string {
  let name = names.get(node);
  if (name === undefined) names.set(node, (name = dottedName(valueAt({ file, node }))));
  return name;
}

/** The calls whose callee's name passes the test, in the order of the text. In a chain, the first link comes first. */
export function callsOf(file: SourceFile, test: (callee: string) => boolean): NodeOf<"call">[] {
  const calls = file.outline.all("call").filter(({ callee }) => test(nameAt(file, callee)));
  return calls.sort((a, b) => a.callee.end - b.callee.end);
}

/** What a function returns for those arguments. It sees the constants of its file, and nothing else. */
export function resultFor(callee: ValueOf<"function">, ...given: Value[]): Value {
  const at: Located<NodeOf<"function">> = { file: callee.at.file, node: callee.at.node };
  const frame = frameFor({ ...callee, at }, argumentsOf(...given));
  return resultIn(new Evaluator(undefined), { ...at, frame });
}

/** Undefined only if the value surely has no such property. */
export function propertyOf(owner: Value | undefined, name: string): Value | undefined {
  if (!owner || ["nothing", "text", "number", "boolean"].includes(owner.kind)) return undefined;
  const sources = new Evaluator(undefined).sourcesOfMember(owner, name, undefined);
  const isAbsent = sources.every(({ at, value }) => !at && value === NOTHING);
  return isAbsent ? undefined : either(sources.map(({ value }) => value));
}

/** The properties that an object is known to have, or that it may have. */
export function entriesOf(object: ValueOf<"object">): Map<string, Value> {
  const namesIn = (value: Value): string[] =>
    value.kind === "object"
      ? value.parts().flatMap((part) => ("spread" in part ? choicesOf(part.spread).flatMap(namesIn) : part.name))
      : [];
  return new Map(namesIn(object).map((name) => [name, propertyOf(object, name) ?? NOTHING]));
}
