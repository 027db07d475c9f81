import { readingOf } from ".";
import type { Glance } from "..";
import { patternReadsIn } from "../patterns";
import { sightingsIn } from "./sightings";

export function glanceAt(path: string, text: string): Glance {
  const reading = readingOf(path);
  const { sightings = [], hasOthers = false } = reading ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : [], hasOthers };
}
