// Texts, numbers and booleans: making them, and taking them apart again.
import type { Located } from "../parse/source-file";
import type { NodeOf } from "../parse/tree/nodes";
import { HOLE, NOTHING, UNKNOWN, type Value, type ValueOf } from "./value";

export type Primitive = string | number | boolean | undefined;

/** A text can double at each step. */
const LONGEST_TEXT = 10_000;

export function constant(primitive: Primitive): Value {
  if (typeof primitive === "string") return textValue(primitive);
  if (typeof primitive === "number") return { kind: "number", number: primitive };
  return primitive === undefined ? NOTHING : { kind: "boolean", boolean: primitive };
}

export function textValue(text: string): Value {
  return text === HOLE || text.length > LONGEST_TEXT ? UNKNOWN : { kind: "text", text };
}

export function isConstant(value: Value | undefined): boolean {
  return value?.kind === "nothing" || constantOf(value) !== undefined;
}

/** Undefined for `nothing`, and for all that is not a constant. */
export function constantOf(value: Value | undefined): Primitive {
  if (value?.kind === "number") return value.number;
  return value?.kind === "boolean" ? value.boolean : textOf(value);
}

/** Only a text that has no hole. */
export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "text" && !value.text.includes(HOLE) ? value.text : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === "number" ? value.number : undefined;
}

/** A constant as an env file would have it. */
export function asSetting(value: Value | undefined): string | undefined {
  return constantOf(value)?.toString();
}

/** As it would appear in a template. */
export function asText(value: Value | undefined): string {
  if (value?.kind === "text") return value.text;
  return value?.kind === "number" ? String(value.number) : HOLE;
}

export function concatenated(parts: readonly Value[]): Value {
  if (parts.length === 1 && parts[0]?.kind === "text") return parts[0];
  const joined = textValue(parts.map(asText).join("").replace(/\0+/g, HOLE));
  if (joined.kind !== "text") return { ...UNKNOWN, operands: parts };
  // Empty parts would let a text that stays short be made of any number of them.
  return { ...joined, parts: parts.filter((part) => asText(part) !== "") };
}

/** A literal, and where its text stands in the text that was made of it. */
export interface Literal extends Located<NodeOf<"text">> {
  readonly offset: number;
  readonly isUpperCased: boolean;
}

/** In the order of the text. An offset is right only if no hole comes before it. */
export function literalsIn(value: ValueOf<"text">): Literal[] {
  if (value.at) return [{ file: value.at.file, node: value.at.node, offset: 0, isUpperCased: false }];
  const literals: Literal[] = [];
  let start = 0;
  for (const part of value.parts ?? []) {
    for (const literal of part.kind === "text" ? literalsIn(part) : []) {
      const isUpperCased = literal.isUpperCased || value.isUpperCased === true;
      literals.push({ ...literal, offset: start + literal.offset, isUpperCased });
    }
    start += asText(part).length;
  }
  return literals;
}
