// The forms that values take in a Compose file.
import { isObject } from "../../workspace/config";
import { isOnDisk, joinPath } from "../../workspace/paths";
import { afterBracket } from "../../formats/shell";

/** Compose takes one item for a list of one. */
export function listOf(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}

/** A mapping, or a list of `KEY=value` and `KEY`. A key alone has the value null. */
export function entriesOf(value: unknown): [string, unknown][] {
  if (isObject(value)) return Object.entries(value);
  return listOf(value)
    .filter((item) => typeof item === "string")
    .map((item) => {
      const equals = item.indexOf("=");
      return equals < 0 ? [item, null] : [item.slice(0, equals), item.slice(equals + 1)];
    });
}

export function withDefaults(text: string): string {
  return text.replace(/\$\{\w+:?-([^{}]*)\}/g, "$1");
}

/** Nothing if it depends on a variable that has no default. */
export function pathAt(folder: string, written: unknown): string | undefined {
  if (typeof written !== "string") return undefined;
  const path = withDefaults(written)
    .replace(/^\$(?:PWD\b|\{PWD\})/, ".")
    .replaceAll("\\", "/");
  if (/[$:]|^~/.test(path) || path === "") return undefined;
  return isOnDisk(path) ? path : joinPath(folder, path);
}

export interface Reference {
  readonly name: string;
  /** It has no default, and is not inside another's. */
  readonly isNeeded: boolean;
}

export function referencesIn(text: string): Reference[] {
  const references: Reference[] = [];
  let outerEnd = 0;
  for (const { 1: brace, 2: name, 3: fallback, index } of text.matchAll(/\$\$|\$(\{?)([A-Za-z_]\w*)(:?[-+])?/g)) {
    if (name === undefined) continue;
    const isOuter = index >= outerEnd;
    references.push({ name, isNeeded: isOuter && !(brace && fallback) });
    if (brace && isOuter) outerEnd = afterBracket(text, index + 1);
  }
  return references;
}
