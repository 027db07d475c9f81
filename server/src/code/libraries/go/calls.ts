// What a call that fills a struct is given, and what becomes of its error.
import { isInside } from "../../../syntax/edits";
import type { Located } from "../../parse/source-file";
import { type Node, nodesIn } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { possibleValues } from "../../semantics/choices";
import type { Class } from "../../semantics/classes";
import { lastPart } from "../../semantics/names";
import type { Call } from "../common/syntax";

const STOPPING = /^(?:must|fatal|panic|exit)/i;

/** The struct that a variable, field, literal or result holds or points to, or that a type names. */
export function structOf(program: Program, start: Located): Class | undefined {
  return possibleValues(program.valueOf(start)).find((value) => value.kind === "class")?.at;
}

/** Whether the struct may have values before the call, which some libraries then leave alone. */
export function mayBeFilled(program: Program, target: Located | undefined): boolean {
  if (!target) return true;
  const { file, node } = program.follow(target);
  const variable = target.node.kind === "name" ? target.file.scopes.variableOf(target.node) : undefined;
  if (!variable || variable.changes.length > 0 || variable.definitions[0]?.parameterOf) return true;
  if (node.kind === "object") return node.entries.length > 0;
  return node.kind === "call" ? nameAt(file, node.callee) !== "new" : node.kind !== "name";
}

/** An error that is handed to the caller counts, as programs do not go on without their settings. */
export function errorStops({ file, node }: Call): boolean {
  const { outline } = file;
  const isStopping = (each: Node | undefined): boolean =>
    each?.kind === "call" && STOPPING.test(lastPart(nameAt(file, each.callee)));
  const parent = outline.parentOf(node);
  if (isStopping(node) || parent?.kind === "return" || isStopping(parent)) return true;
  if (parent?.kind !== "declaration" && parent?.kind !== "binary") return false;

  const assigned = parent.kind === "declaration" ? parent.target : undefined;
  const error = assigned?.kind === "list" ? assigned.items.at(-1) : assigned;
  const isError = (each: Node): boolean =>
    each === node || (each.kind === "name" && error?.kind === "name" && each.name === error.name);
  const owner = outline.functionOf(node);
  const use = assigned
    ? outline.all("name").find((each) => isInside(each, owner) && each.start >= node.end && isError(each))
    : node;
  // A bare `return` hands on a named result.
  const isBareReturn = (each: Node): boolean => each.kind === "return" && !each.value;
  if (!use) return error?.kind === "name" && error.name !== "_" && nodesIn(owner).some(isBareReturn);
  const user = outline.enclosing(use, ({ kind }) => ["conditional", "return", "call", "declaration"].includes(kind));
  if (user.kind !== "conditional") return user.kind === "return" || isStopping(user);
  if (user.test.kind !== "binary" || user.test.operator !== "!=") return false;
  const handsOn = (each: Node): boolean =>
    isBareReturn(each) || (each.kind === "return" && nodesIn(each).some(isError));
  return nodesIn(user.then).some((each) => handsOn(each) || isStopping(each));
}
