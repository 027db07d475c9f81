// Questions about the shape of a class in one file.
import { isInside } from "../../syntax/edits";
import type { Located, SourceFile } from "../parse/source-file";
import { isNamed, type Node, type NodeOf } from "../parse/tree/nodes";

export type Class = Located<NodeOf<"class">>;

const SELF = new Set(["this", "self", "cls", "Self", "$this", "static"]);

export function isSelf(node: Node): boolean {
  return node.kind === "name" && SELF.has(node.name);
}

export function classAround(file: SourceFile, node: Node): Class | undefined {
  const around = file.outline.enclosing(node, ({ kind }) => kind === "class");
  return around.kind === "class" ? { file, node: around } : undefined;
}

export function declaredName({ target }: NodeOf<"declaration">): string | undefined {
  return target.kind === "name" || target.kind === "member" ? target.name : undefined;
}

/** Its fields and methods. */
export function declarationsIn({ members }: NodeOf<"class">): NodeOf<"declaration">[] {
  return members.filter((member) => member.kind === "declaration");
}

/** All that gives a member a type or a value: fields, the constructor's parameters, and assignments in methods. */
export function declarationsOfMember({ file, node }: Class, name: string): NodeOf<"declaration">[] {
  const members = declarationsIn(node);
  const constructor = members.find(({ target }) => isNamed(target, "constructor"))?.value;
  const parameters = constructor?.kind === "function" ? constructor.parameters : [];
  const declared = [...members, ...parameters.filter((each) => each.kind === "declaration")];
  const assignments = file.scopes
    .assignmentsToMember(name)
    .filter((each) => each.target.kind === "member" && isSelf(each.target.object) && isInside(each, node));
  return [...declared.filter(({ target }) => isNamed(target, name)), ...assignments];
}

/** With Go's embedded fields, whose name is their type, and the type that a Rust `impl` is for. */
export function basesOf({ file, node }: Class): Node[] {
  const embedded = declarationsIn(node).flatMap(({ target, type }) => (target === type ? type : []));
  const declaration = file.outline.declarationOf(node);
  const isImpl = declaration?.reach === "member" && !classAround(file, node);
  return [...node.bases.filter(({ kind }) => kind !== "entry"), ...embedded, ...(isImpl ? [declaration.target] : [])];
}
