import type { Span } from "../../syntax/edits";
import type { Read } from "../read";
import { detached } from "../text-search";
import type { Node } from "../tree/nodes";
import type { KeyShape } from "./key-parts";

type Rename = NonNullable<Read["rename"]>;

const KEY = /^[A-Za-z_][\w.-]*$/;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Nothing unless the core is a literal that spells a key, or its part of one. */
export function literalRead({ prefix, core, suffix, isUpperCased }: KeyShape): Omit<Read, "via"> | undefined {
  if (core.kind !== "text" || core.text === "") return undefined;
  const { start, end } = core.content;
  const written = prefix + core.text + suffix;
  const key = detached(isUpperCased ? written.toUpperCase() : written);
  if (!KEY.test(key) || end - start !== core.text.length) return undefined;
  if (written === core.text && !isUpperCased) return { key, start, end };
  const before = key.slice(0, prefix.length);
  const after = key.slice(key.length - suffix.length);
  return { key, start, end, rename: renamingCore({ start, end }, before, after, isUpperCased) };
}

/** A key that is spelt by several arguments, as in `fetch(:MAIL, :HOST)`. No one edit renames it. */
export function joinedRead(shape: KeyShape, parts: readonly Node[]): Omit<Read, "via"> | undefined {
  const texts = parts.filter((part) => part.kind === "text");
  const [first] = texts;
  const last = texts.at(-1);
  if (!first || !last || texts.length < parts.length) return undefined;
  if (first === last) return literalRead(shape);
  const written = shape.prefix + texts.map(({ text }) => text).join(shape.separator) + shape.suffix;
  const key = detached(shape.isUpperCased ? written.toUpperCase() : written);
  return { key, start: first.content.start, end: last.content.end, rename: refused };
}

// These are apart from their callers so that their closures hold no node.

const refused: Rename = () => undefined;

function renamingCore(span: Span, prefix: string, suffix: string, isUpperCased: boolean): Rename {
  return (newKey) => {
    const text = newKey.slice(prefix.length, newKey.length - suffix.length);
    const isSpelt = text !== "" && prefix + text + suffix === newKey;
    return isSpelt && (!isUpperCased || text === text.toUpperCase()) ? [{ ...span, text }] : undefined;
  };
}

/** In `{ KEY }` the name is a variable too, which keeps it. */
export function renamingShorthand(span: Span, key: string): Rename {
  return (newKey) => [{ ...span, text: `${IDENTIFIER.test(newKey) ? newKey : `"${newKey}"`}: ${key}` }];
}

/** After a dot, only an identifier can stand. */
export function renamingWord(span: Span): Rename {
  return (newKey) => (IDENTIFIER.test(newKey) ? [{ ...span, text: newKey }] : undefined);
}
