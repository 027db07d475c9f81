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

interface TextReads {
  readonly textReads: TextRead[];
  /** The environment may also be named in some other way, such as an alias or a computed key. */
  readonly usesEnvIndirectly: boolean;
}

export function textReadsIn({ unparsed }: Reading, text: string): TextReads {
  if (unparsed.alsoNamed?.test(text) === false) return { textReads: [], usesEnvIndirectly: false };
  const reads: TextRead[] = [];
  const others: Span[] = [];
  for (const { index } of text.matchAll(unparsed.mention)) {
    const here = unparsed.reads.flatMap((read) => textReadAt(read, text, index) ?? []);
    if (here.length > 0) reads.push(...here);
    else others.push({ start: index, end: index + 1 });
  }
  return {
    textReads: outsideComments(unparsed.comments, text, reads),
    usesEnvIndirectly: outsideComments(unparsed.comments, text, others).length > 0,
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
