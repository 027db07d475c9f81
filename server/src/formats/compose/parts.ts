// What each file says about a service, and what is left of that after `!override` and `!reset`.
// https://docs.docker.com/reference/compose-file/merge/
import type { Lookup } from "../../loaders/loader";
import { isNull, nodeAt, textOf, type ConfigNode } from "../nodes";
import type { Place } from "../../syntax/edits";
import { filledIn, localPath } from "./references";

/** What a value in a Compose file is resolved against. */
export interface Scope {
  readonly file: string;
  /** Where its relative paths start. */
  readonly folder: string;
  readonly variables: Lookup;
}

/** A service's settings in one file, or one of those settings. */
export interface Part extends Scope {
  readonly node: ConfigNode;
  /** It extends a service that cannot be found. */
  readonly lacksBase?: boolean;
}

export function placeOf({ file, node }: Part): Place {
  return { path: file, start: node.start, end: node.end };
}

export function partAt(part: Part, name: string): Part | undefined {
  const node = nodeAt(part.node, name);
  return node && { ...part, node };
}

/** With `${...}` filled in. */
export function valueOf(part: Part | undefined): string | undefined {
  const text = textOf(part?.node);
  return part && text !== undefined ? filledIn(text, part.variables) : undefined;
}

export function pathOf(part: Part | undefined): string | undefined {
  return part && localPath(part.folder, valueOf(part) ?? "");
}

export function isReset({ tag }: ConfigNode): boolean {
  return tag === "!reset";
}

/** Of the parts for one setting, those that still count. */
function inForce(parts: readonly Part[]): Part[] {
  const last = parts.findLastIndex(({ node }) => isReset(node) || node.tag === "!override");
  return parts.slice(Math.max(0, last)).filter(({ node }) => !isReset(node) && !isNull(node));
}

/** The parts that count for the setting of that name, the weakest first. */
export function settingIn(parts: readonly Part[], name: string): Part[] {
  return inForce(parts.flatMap((part) => partAt(part, name) ?? []));
}
