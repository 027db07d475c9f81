import { readingOf } from ".";
import type { Glance } from "..";
import type { Skimmed } from "../../workspace/host";
import { patternReadsIn } from "../patterns";
import { sightingsIn } from "./sightings";

/** `found` has those of `HINTS` that the text holds. */
export function glanceAt(path: string, file: Skimmed, found: readonly string[]): Glance {
  const reading = readingOf(path);
  const hints = reading?.unparsed.hints;
  if (hints && !found.some((each) => hints.includes(each))) return { keys: [], hasOthers: false };
  const text = file.text();
  const { sightings = [], hasOthers = false } = reading ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : [], hasOthers };
}
