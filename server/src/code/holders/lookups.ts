// Functions that look up the name which they are given: a service's `get(key)`, and a proxy's `get` trap.
import type { Located } from "../modules/module-system";
import type { SourceFile } from "../source-file";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import type { Holding } from "./holding";
import { isNamed, nodesIn } from "./structure";

type Holdings = (expression: Located) => readonly Holding[];

/** The objects in which `get(key) { return this.values[key] }` looks up its first argument. */
export function lookedUpBy(callable: Located<NodeOf<"function">>, holdingsOf: Holdings): Holding[] {
  const parameters = callable.node.parameters.flatMap((one) => (one.kind === "declaration" ? one.target : []));
  const key = parameters.find((target) => !isNamed(target, "self"));
  return key?.kind === "name" ? indexedBy(callable, key.name).flatMap(holdingsOf) : [];
}

/** What stands before `[key]` in a function, where `key` is a variable. */
export function indexedBy({ file, node: scope }: Located, key: string): Located[] {
  return nodesIn(scope).flatMap((node): Located[] => {
    if (node.kind === "index" && isNamed(node.index, key)) return [{ file, node: node.object }];
    const [object, name] = node.kind === "call" && takesObjectAndName(file, node) ? node.positional : [];
    return object && isNamed(name, key) ? [{ file, node: object }] : [];
  });
}

const NAMING_BUILTINS = new Set(["getattr", "setattr", "hasattr", "unittest.mock.patch.object", "Reflect.get"]);

export function takesObjectAndName(file: SourceFile, { callee }: NodeOf<"call">): boolean {
  // The second is pytest's `monkeypatch.setattr`.
  return NAMING_BUILTINS.has(file.names.of(callee)) || (callee.kind === "member" && callee.name === "setattr");
}

function trapOf(file: SourceFile, call: Node | undefined): NodeOf<"function"> | undefined {
  const handler = call?.kind === "call" && file.names.of(call.callee) === "Proxy" ? call.positional[1] : undefined;
  const entries = handler?.kind === "object" ? handler.entries.filter((each) => each.kind === "entry") : [];
  const trap = entries.find((entry) => keyOf(entry) === "get")?.value;
  return trap?.kind === "function" ? trap : undefined;
}

/** The objects from which a `new Proxy` takes its properties, itself or through a function. */
export function behindProxy({ file, node: call }: Located<NodeOf<"call">>, holdingsOf: Holdings): Holding[] {
  const trap = trapOf(file, call);
  const parameter = trap?.parameters[1];
  if (!trap || parameter?.kind !== "declaration" || parameter.target.kind !== "name") return [];
  const { name } = parameter.target;
  const getters = nodesIn(trap).flatMap((node) =>
    node.kind === "call" && isNamed(node.positional[0], name) ? holdingsOf({ file, node: node.callee }) : [],
  );
  return [
    ...indexedBy({ file, node: trap }, name).flatMap(holdingsOf),
    ...getters.flatMap((each) => (each.kind === "function" ? lookedUpBy(each, holdingsOf) : [])),
  ];
}

/** What the first parameter of a proxy's trap is given. */
export function targetOfTrap(file: SourceFile, callable: NodeOf<"function">): Node | undefined {
  const call = file.outline.enclosing(callable, ({ kind }) => kind === "call");
  return call.kind === "call" && trapOf(file, call) === callable ? call.positional[0] : undefined;
}
