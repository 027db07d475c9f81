// What a text shows of its reads without being parsed.
import { detached } from "../../collections";
import { outsideComments, spanOfGroup } from "../../references/patterns/format";
import type { Span } from "../../syntax/edits";
import type { Reading } from "../libraries/languages/reading";

export interface TextRead extends Span {
  readonly key: string;
  /** Where the expression starts. */
  readonly from: number;
}

/** `usesEnvIndirectly`: the environment may also be named in some other way, such as an alias or a computed key. */
export function textReadsIn(
  { unparsed }: Reading,
  text: string,
): { textReads: TextRead[]; usesEnvIndirectly: boolean } {
  if (unparsed.alsoNamed?.test(text) === false) return { textReads: [], usesEnvIndirectly: false };
  const mentions = Array.from(text.matchAll(unparsed.mention), ({ index }) => index);
  const found = mentions.map((from) => ({
    from,
    reads: unparsed.reads.flatMap((read) => textReadAt(read, text, from) ?? []),
  }));
  const others = found.flatMap(({ from, reads }) => (reads.length > 0 ? [] : { start: from, end: from + 1 }));
  return {
    textReads: outsideComments(
      unparsed.comments,
      text,
      found.flatMap(({ reads }) => reads),
    ),
    usesEnvIndirectly: others.length > 0 && outsideComments(unparsed.comments, text, others).length > 0,
  };
}

const anchored = new WeakMap<RegExp, RegExp>();

function textReadAt(read: RegExp, text: string, from: number): TextRead | undefined {
  const pattern = anchored.get(read) ?? new RegExp(read, `${read.flags}y`);
  anchored.set(read, pattern);
  pattern.lastIndex = from;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const { start, end } = spanOfGroup(match, "key");
  return { key: detached(text.slice(start, end)), start, end, from };
}
