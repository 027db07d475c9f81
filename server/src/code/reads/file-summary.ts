import { readingOf } from "../libraries/languages";
import type { Glance } from "../parse/code-index";
import type { Skimmed } from "../../workspace/host";
import { isPatternFile, PATTERN_HINTS, patternReadsIn } from "./patterns";
import { sightingsIn } from "./text-reads";

const NO_KEYS: readonly string[] = [];

/** `found` has those of `HINTS` that the text holds. */
export function glanceAt(path: string, file: Skimmed, found: readonly string[]): Glance {
  const reading = readingOf(path);
  const hints = reading ? reading.unparsed.hints : PATTERN_HINTS;
  const isHinted = !hints || found.some((each) => hints.includes(each));
  if (!reading) return { keys: NO_KEYS, hasOthers: false, hasPatterns: isHinted || isPatternFile(path) };
  if (!isHinted) return { keys: NO_KEYS, hasOthers: false, hasPatterns: false };
  const text = file.text();
  const { sightings, hasOthers } = sightingsIn(reading, text);
  return { keys: keysOf([...sightings, ...patternReadsIn(path, text)]), hasOthers, hasPatterns: false };
}

export function keysOf(reads: readonly { readonly key: string }[]): readonly string[] {
  return reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : NO_KEYS;
}
