import type { Edit, Span } from "../../../syntax/edits";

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
