import { readingOf } from ".";
import type { Glance } from "..";
import { patternReadsIn } from "../patterns";
import { sightingsIn } from "./sightings";

/** `found` has those of `HINTS` that the text holds. */
export function glanceAt(path: string, text: string, found: readonly string[]): Glance {
  const reading = readingOf(path);
  const hints = reading?.unparsed.hints;
  const mayMention = !hints || found.some((each) => hints.includes(each));
  const { sightings = [], hasOthers = false } = reading && mayMention ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : [], hasOthers };
}
