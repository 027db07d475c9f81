import { readingOf } from ".";
import type { Glance } from "..";
import type { Skimmed } from "../../workspace/host";
import { isPatternFile, PATTERN_HINTS, patternReadsIn } from "../patterns";
import type { Reading } from "./reading";
import { sightingsIn } from "./sightings";

const NO_KEYS: readonly string[] = [];

function mayRead(path: string, reading: Reading | undefined, found: readonly string[]): boolean {
  const hints = reading ? reading.unparsed.hints : PATTERN_HINTS;
  return !hints || found.some((each) => hints.includes(each)) || (!reading && isPatternFile(path));
}

/** `found` has those of `HINTS` that the text holds. */
export function glanceAt(path: string, file: Pick<Skimmed, "text">, found: readonly string[]): Glance {
  const reading = readingOf(path);
  if (!mayRead(path, reading, found)) return { keys: NO_KEYS, hasOthers: false };
  const text = file.text();
  const { sightings = [], hasOthers = false } = reading ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : NO_KEYS, hasOthers };
}
