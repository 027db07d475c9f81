import { pushTo } from "../../../collections";
import type { Edit, Span } from "../../../syntax/edits";
import type { KeyDeclaration, Schema } from "../schema";

export type Rename = (newKey: string) => readonly Edit[] | undefined;

export const REFUSED: Rename = () => undefined;

export function replacing({ start, end }: Span): Rename {
  return (text) => [{ start, end, text }];
}

/** The library puts the prefix before whatever the code names, so a new key must keep it. */
export function afterPrefix(prefix: string, rename: Rename): Rename {
  return (newKey) =>
    newKey.startsWith(prefix) && newKey.length > prefix.length ? rename(newKey.slice(prefix.length)) : undefined;
}

export function inLowerCase(rename: Rename): Rename {
  return (newKey) => rename(newKey.toLowerCase());
}

/** A field that serves under two prefixes cannot be given a new name for one of them. */
export function refusingSharedRenames(schemas: readonly Schema[]): Schema[] {
  const idOf = ({ path, start }: KeyDeclaration): string => `${start} ${path}`;
  const keysByPlace = new Map<string, string[]>();
  for (const each of schemas.flatMap(({ declarations }) => declarations))
    pushTo(keysByPlace, idOf(each), each.choices?.join() ?? each.key);
  const guarded = (each: KeyDeclaration): KeyDeclaration =>
    new Set(keysByPlace.get(idOf(each))).size === 1 ? each : { ...each, rename: REFUSED };
  return schemas.map((schema) => ({ ...schema, declarations: schema.declarations.map(guarded) }));
}
