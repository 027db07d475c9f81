// From the value of a key to the literal that spells it, and the edit that renames it there.
import { detached } from "../../collections";
import { isInside, type Span } from "../../syntax/edits";
import type { LocalReference, Rename } from "../../references/key-reference";
import { valueAt } from "../semantics";
import { choicesOf } from "../semantics/choices";
import { type Literal, literalsIn, textOf } from "../semantics/constants";
import type { Value, ValueOf } from "../semantics/value";
import type { Located } from "../parse/source-file";

const KEY = /^[A-Za-z_][\w.-]*$/;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

export type KeyText = ValueOf<"text">;
export type KeySpan = Pick<LocalReference, "key" | "start" | "end" | "rename">;

/** The choices that are texts with no hole. */
export function wholeTexts(value: Value): KeyText[] {
  return choicesOf(value).filter((choice): choice is KeyText => textOf(choice) !== undefined);
}

/** The keys that an expression in the place of a key may come to. */
export function keyReadsAt(at: Located): KeySpan[] {
  const { file, node } = at;
  const keys = wholeTexts(valueAt(at));
  const allLiterals = keys.flatMap(literalsIn);
  // An edit of a literal that serves other keys too would rename those.
  const isOwn = (literal: Literal): boolean => allLiterals.filter((each) => each.node === literal.node).length === 1;
  const isInOtherFunction = (literal: Literal): boolean => !isInside(node, file.outline.functionOf(literal.node));
  return keys.flatMap((key) => {
    const literals = literalsIn(key);
    const core = literals.findLast((each) => isOwn(each) && (literals.length === 1 || !isInOtherFunction(each)));
    return (core ? literalRead(key, core) : fixedRead(key, node)) ?? [];
  });
}

/** A read at the literal that spells the key, or its part of it. */
export function literalRead({ text }: KeyText, { node, offset, isUpperCased }: Literal): KeySpan | undefined {
  const { start, end } = node.content;
  if (!KEY.test(text) || node.text === "" || end - start !== node.text.length) return undefined;
  const key = detached(text);
  if (key === node.text && !isUpperCased) return { key, start, end };
  const [prefix, suffix] = [key.slice(0, offset), key.slice(offset + node.text.length)];
  return { key, start, end, rename: renamingCore({ start, end }, prefix, suffix, isUpperCased) };
}

/** A read that no one edit renames, as where several arguments spell the key: `fetch(:MAIL, :HOST)`. */
export function fixedRead({ text }: KeyText, { start, end }: Span): KeySpan | undefined {
  return KEY.test(text) ? { key: detached(text), start, end, rename: refused } : undefined;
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
export function renamingWord(span: Span, suffix: string = ""): Rename {
  return (newKey) => (IDENTIFIER.test(newKey) ? [{ ...span, text: newKey + suffix }] : undefined);
}
