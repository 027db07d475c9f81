import type { Span } from "../../../syntax/edits";
import type { Syntax } from "../../../workspace/host";
import { type Lowering, make } from "./lowering";
import type { Node } from "./nodes";

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", "\n": "", "\r\n": "" }));
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(\r\n|[^]))/gi;

/** The escapes that the languages share. Any other stays as written. */
export function unescaped(written: string): string {
  return written.replace(ESCAPE, (whole, byte?: string, unit?: string, point?: string, character?: string) => {
    if (character === undefined) return String.fromCodePoint(parseInt(byte ?? unit ?? point ?? "", 16));
    return ESCAPES.get(character) ?? (/\w/.test(character) ? whole : character);
  });
}

/** Between single quotes in Ruby and PHP. */
export function quotesUnescaped(written: string): string {
  return written.replace(/\\([\\'])/g, "$1");
}

export function insideQuotes({ start, end }: Span, quoteLength = 1): Span {
  const inside = Math.min(start + quoteLength, end);
  return { start: inside, end: Math.max(inside, end - quoteLength) };
}

export interface StringParts {
  readonly content: Span;
  readonly interpolations?: readonly Syntax[];
  readonly decode?: (written: string) => string;
}

/** A text, or a template if anything is interpolated. */
export function stringOf(
  span: Span,
  lower: Lowering,
  { content, interpolations = [], decode = unescaped }: StringParts,
): Node {
  if (interpolations.length === 0) return make("text", span, { text: decode(lower.textOf(content)), content });
  const parts: Node[] = [];
  let start = content.start;
  const addTextUpTo = (end: number): void => {
    if (end > start) parts.push(stringOf({ start, end }, lower, { content: { start, end }, decode }));
  };
  for (const interpolation of interpolations) {
    addTextUpTo(interpolation.start);
    parts.push(lower.one(interpolation));
    start = interpolation.end;
  }
  addTextUpTo(content.end);
  return make("template", span, { parts });
}
