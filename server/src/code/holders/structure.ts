// Questions about the shape of classes and functions in one file.
import type { Located } from "../modules/module-system";
import type { SourceFile } from "../source-file";
import { childrenOf, type Node, type NodeOf } from "../tree/nodes";

const SELF = new Set(["this", "self", "cls", "Self"]);

export function isSelf(node: Node): boolean {
  return node.kind === "name" && SELF.has(node.name);
}

export function isNamed(node: Node | undefined, name: string): boolean {
  return node?.kind === "name" && node.name === name;
}

/** The node and all below it. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) if (child) nodes.push(child);
  return nodes;
}

export function returnedBy({ file, node }: Located<NodeOf<"function">>): Node[] {
  return file.outline
    .all("return")
    .filter((each) => each.start >= node.start && each.end <= node.end)
    .filter((each) => file.outline.enclosing(each, ({ kind }) => kind === "function") === node)
    .flatMap(({ value }) => value ?? []);
}

/** All that gives a class's member a type or a value: fields, constructors' parameters, and assignments in methods. */
export function declarationsOfMember({ file, node }: Located<NodeOf<"class">>, name: string): NodeOf<"declaration">[] {
  const members = node.members.filter((member) => member.kind === "declaration");
  const constructor = members.find(({ target }) => isNamed(target, "constructor"))?.value;
  const parameters = constructor?.kind === "function" ? constructor.parameters : [];
  const assignments = file.outline
    .all("declaration")
    .filter(({ target }) => target.kind === "member" && target.name === name && isSelf(target.object))
    .filter((each) => each.start >= node.start && each.end <= node.end);
  const declared = [...members, ...parameters.filter((each) => each.kind === "declaration")];
  return [...declared.filter(({ target }) => isNamed(target, name)), ...assignments];
}

/** With Go's embedded fields, whose name is their type. */
export function basesOf({ bases, members }: NodeOf<"class">): Node[] {
  const embedded = members.flatMap((each) =>
    each.kind === "declaration" && each.target === each.type ? each.type : [],
  );
  return [...bases, ...embedded];
}

/** What the calls in the same file give a parameter of a named function. */
export function argumentsFor(file: SourceFile, callable: NodeOf<"function">, parameter: Node): Node[] {
  const declaration = file.outline.parentOf(callable);
  if (declaration?.kind !== "declaration" || declaration.target.kind !== "name") return [];
  const { name } = declaration.target;
  const variable = file.scopes.variableOf(declaration.target);
  return file.outline
    .all("call")
    .filter(
      ({ callee }) => callee.kind === "name" && callee.name === name && file.scopes.variableOf(callee) === variable,
    )
    .flatMap(({ positional }) => positional[callable.parameters.indexOf(parameter)] ?? []);
}
