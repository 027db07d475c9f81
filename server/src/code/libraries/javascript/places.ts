// Where a schema's code writes the name of a property, so that a rename can edit it.
import type { Span } from "../../../syntax/edits";
import { constantOf } from "../../semantics/constants";
import type { Entry, Value } from "../../semantics/value";
import type { Located } from "../../parse/source-file";
import type { NodeOf } from "../../parse/tree/nodes";

export interface Place extends Span {
  readonly path: string;
  readonly name: string;
  /** As in `{ PORT }`, where it names a variable too. */
  readonly isShorthand: boolean;
}

function placeOfKey({ file, node: { key, value } }: Located<NodeOf<"entry">>): Place | undefined {
  if (key.kind !== "text") return undefined;
  return { path: file.path, name: key.text, ...key.content, isShorthand: value.start === key.start };
}

/** Nothing for a name that is computed. */
export function placeOfEntry({ written }: Entry): Place | undefined {
  return written && placeOfKey(written);
}

export function placeOfLiteral(value: Value | undefined): Place | undefined {
  if (value?.kind !== "text" || !value.at) return undefined;
  return { path: value.at.file.path, name: value.text, ...value.at.node.content, isShorthand: false };
}

/** The names in a mask such as `{ PORT: true }`, if all are known. */
export function placesIn(mask: Value | undefined): Place[] | undefined {
  if (mask?.kind !== "object") return undefined;
  const places = mask
    .parts()
    .map((part) => ("name" in part && constantOf(part.value) === true ? placeOfEntry(part) : undefined));
  return places.every((place) => place !== undefined) ? places : undefined;
}

/** The properties that an argument names: as a text, in a list, or in a function of the whole object. */
export function mentionsIn(argument: Value): readonly Place[] {
  if (argument.kind === "list") return argument.items.flatMap(mentionsIn);
  if (argument.kind === "function") return propertiesTakenBy(argument.at);
  const place = placeOfLiteral(argument);
  return place ? [place] : [];
}

/** Of its first parameter. */
function propertiesTakenBy({ file, node: { parameters } }: Located<NodeOf<"function">>): Place[] {
  const target = parameters[0]?.kind === "declaration" ? parameters[0].target : undefined;
  if (target?.kind === "object")
    return target.entries.flatMap((node) => (node.kind === "entry" && placeOfKey({ file, node })) || []);
  return (target?.kind === "name" ? file.scopes.usesOf(target) : []).flatMap((use) => {
    const member = file.outline.parentOf(use);
    if (member?.kind !== "member") return [];
    return { path: file.path, name: member.name, ...member.nameSpan, isShorthand: false };
  });
}
