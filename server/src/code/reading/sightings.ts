// What a text shows of its reads without being parsed.
import type { Span } from "../../syntax/edits";
import { outsideComments, spanOfGroup } from "../patterns/format";
import { detached } from "../text-search";
import type { Reading } from "./reading";

export interface Sighting extends Span {
  readonly key: string;
  /** Where the expression starts. */
  readonly from: number;
}

/** `hasOthers`: the environment is also named in some other way, such as an alias or a computed key. */
export function sightingsIn({ unparsed }: Reading, text: string): { sightings: Sighting[]; hasOthers: boolean } {
  const mentions = text.match(unparsed.mention)?.length ?? 0;
  if (mentions === 0) return { sightings: [], hasOthers: false };
  const all = unparsed.reads.flatMap((pattern) =>
    Array.from(text.matchAll(pattern), (match): Sighting => {
      const { start, end } = spanOfGroup(match, "key");
      return { key: detached(text.slice(start, end)), start, end, from: match.index };
    }),
  );
  return { sightings: outsideComments(unparsed.comments, text, all), hasOthers: mentions > all.length };
}
