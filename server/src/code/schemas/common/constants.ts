// Constants and arguments, followed through the project's files.
import type { Located, Program } from "../../program";
import { keyOf, type Node, type NodeOf } from "../../tree/nodes";
import { HOLE, type Value } from "../../values";

export function constantAt(program: Program, place: Located): Value {
  const own = place.file.evaluator.valueOf(place.node);
  if (own.kind !== "unknown") return own;
  const { file, node } = program.follow(place);
  return file.evaluator.valueOf(node);
}

export function wholeText(value: Value | undefined): string | undefined {
  return value?.kind === "text" && !value.text.includes(HOLE) ? value.text : undefined;
}

/** A text, number or boolean as an env file would have it. */
export function asSetting(value: Value | undefined): string | undefined {
  if (value?.kind === "number") return String(value.number);
  return value?.kind === "boolean" ? String(value.boolean) : wholeText(value);
}

export function entryNamed(entries: readonly Node[], name: string): Node | undefined {
  return entries.filter((entry) => entry.kind === "entry").find((entry) => keyOf(entry) === name)?.value;
}

export function declaredName({ target }: NodeOf<"declaration">): string | undefined {
  return target.kind === "name" || target.kind === "member" ? target.name : undefined;
}

export function declarationsIn({ members }: NodeOf<"class">): NodeOf<"declaration">[] {
  return members.filter((member) => member.kind === "declaration");
}

export function lastPart(dottedName: string): string {
  return dottedName.slice(dottedName.lastIndexOf(".") + 1);
}
