// Where a schema's code writes the name of a property, so that a rename can edit it.
import type { Edit, Place } from "../../../syntax/edits";
import type { Located } from "../../parse/source-file";
import type { NodeOf } from "../../parse/tree/nodes";
import { constantOf } from "../../semantics/constants";
import type { Entry, Value } from "../../semantics/value";
import { placeIn } from "../common/syntax";

export interface PropertyPlace extends Place {
  readonly name: string;
  /** As in `{ PORT }`, where it names a variable too. */
  readonly isShorthand: boolean;
}

function placeOfKey({ file, node: { key, value } }: Located<NodeOf<"entry">>): PropertyPlace | undefined {
  if (key.kind !== "text") return undefined;
  return { ...placeIn(file, key.content), name: key.text, isShorthand: value.start === key.start };
}

/** Nothing for a name that is computed. */
export function placeOfEntry({ written }: Entry): PropertyPlace | undefined {
  return written && placeOfKey(written);
}

export function placeOfLiteral(value: Value | undefined): PropertyPlace | undefined {
  if (value?.kind !== "text" || !value.at) return undefined;
  return { path: value.at.file.path, name: value.text, ...value.at.node.content, isShorthand: false };
}

/** The names in a mask such as `{ PORT: true }`, if all are known. */
export function placesIn(mask: Value | undefined): PropertyPlace[] | undefined {
  if (mask?.kind !== "object") return undefined;
  const places = mask
    .parts()
    .map((part) => ("name" in part && constantOf(part.value) === true ? placeOfEntry(part) : undefined));
  return places.every((place) => place !== undefined) ? places : undefined;
}

/** The properties that an argument names: as a text, in a list, or in a function of the whole object. */
export function mentionsIn(argument: Value): readonly PropertyPlace[] {
  if (argument.kind === "list") return argument.items.flatMap(mentionsIn);
  if (argument.kind === "function") return propertiesTakenBy(argument.at);
  const place = placeOfLiteral(argument);
  return place ? [place] : [];
}

/** Of its first parameter. */
function propertiesTakenBy({ file, node: { parameters } }: Located<NodeOf<"function">>): PropertyPlace[] {
  const target = parameters[0]?.kind === "declaration" ? parameters[0].target : undefined;
  if (target?.kind === "object")
    return target.entries.flatMap((node) => (node.kind === "entry" && placeOfKey({ file, node })) || []);
  return (target?.kind === "name" ? file.scopes.usesOf(target) : []).flatMap((use) => {
    const member = file.outline.parentOf(use);
    if (member?.kind !== "member") return [];
    return { path: file.path, name: member.name, ...member.nameSpan, isShorthand: false };
  });
}

export function renamedProperty({ start, end, name, isShorthand }: PropertyPlace, newName: string): Edit {
  return { start, end, text: isShorthand ? `${newName}: ${name}` : newName };
}

/** `API_KEY` gives `apiKey`. */
export function inCamelCase(key: string): string {
  return key.toLowerCase().replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
