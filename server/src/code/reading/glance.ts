import { readingOf } from ".";
import type { Glance } from "..";
import type { Skimmed } from "../../workspace/host";
import { hasPatterns, patternReadsIn } from "../patterns";
import { sightingsIn } from "./sightings";

const NO_KEYS: readonly string[] = [];

/** `found` has those of `HINTS` that the text holds. */
export function glanceAt(path: string, file: Skimmed, found: readonly string[]): Glance {
  const reading = readingOf(path);
  const hints = reading?.unparsed.hints;
  const mayRead = reading ? !hints || found.some((each) => hints.includes(each)) : hasPatterns(path, file.text);
  if (!mayRead) return { keys: NO_KEYS, hasOthers: false };
  const text = file.text();
  const { sightings = [], hasOthers = false } = reading ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : NO_KEYS, hasOthers };
}
