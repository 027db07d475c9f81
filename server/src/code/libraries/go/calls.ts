// What a call that fills a struct is given, and what becomes of its error.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { possibleValues } from "../../semantics/choices";
import { lastPart } from "../../semantics/names";
import type { Located } from "../../parse/source-file";
import type { Node, NodeOf } from "../../parse/tree/nodes";
import type { Struct } from "./fields";

export type Call = Located<NodeOf<"call">>;

const STOPPING = /^(?:must|fatal|panic|exit)/i;

/** The struct that a variable, field, literal or result holds or points to, or that a type names. */
export function structOf(program: Program, start: Located): Struct | undefined {
  return possibleValues(program.valueOf(start)).find((value) => value.kind === "class")?.at;
}

/** Whether the struct may have values before the call, which some libraries then leave alone. */
export function mayBeFilled(program: Program, target: Located): boolean {
  const { file, node } = program.follow(target);
  const variable = target.node.kind === "name" ? target.file.scopes.variableOf(target.node) : undefined;
  if (!variable || variable.changes.length > 0 || variable.definitions[0]?.parameterOf) return true;
  if (node.kind === "object") return node.entries.length > 0;
  return node.kind === "call" ? nameAt(file, node.callee) !== "new" : node.kind !== "name";
}

/** An error that is handed to the caller counts, as programs do not go on without their settings. */
export function errorStops({ file, node }: Call): boolean {
  const { outline } = file;
  const isStopping = ({ callee }: NodeOf<"call">): boolean => STOPPING.test(lastPart(nameAt(file, callee)));
  const parent = outline.parentOf(node);
  if (isStopping(node) || parent?.kind === "return" || (parent?.kind === "call" && isStopping(parent))) return true;
  if (parent?.kind !== "declaration" && parent?.kind !== "binary") return false;

  const assigned = parent.kind === "declaration" ? parent.target : undefined;
  const error = assigned?.kind === "list" ? assigned.items.at(-1) : assigned;
  const isError = (each: Node): boolean =>
    each === node || (each.kind === "name" && error?.kind === "name" && each.name === error.name);
  const owner = outline.functionOf(node);
  const within = (outer: Node) => (each: Node) => each.start >= outer.start && each.end <= outer.end;
  const use = assigned
    ? outline
        .all("name")
        .filter(within(owner))
        .find((each) => each.start >= node.end && isError(each))
    : node;
  const returns = outline.all("return");
  // A bare `return` hands on a named result.
  if (!use)
    return error?.kind === "name" && error.name !== "_" && returns.filter(within(owner)).some((each) => !each.value);
  const user = outline.enclosing(use, ({ kind }) => ["conditional", "return", "call", "declaration"].includes(kind));
  if (user.kind !== "conditional") return user.kind === "return" || (user.kind === "call" && isStopping(user));
  if (user.test.kind !== "binary" || user.test.operator !== "!=") return false;
  const handsOn = (each: NodeOf<"return">): boolean =>
    !each.value || outline.all("name").filter(within(each)).some(isError);
  return (
    returns.filter(within(user.then)).some(handsOn) || outline.all("call").filter(within(user.then)).some(isStopping)
  );
}
