import { readingOf } from ".";
import { patternReadsIn } from "../patterns";
import { sightingsIn } from "./sightings";

/** What the index keeps of a file's reads. Nothing is parsed for it. */
export interface Glance {
  /** The keys that it plainly reads. */
  readonly keys: readonly string[];
  /** It also names the environment in some other way: an alias, a computed key, a helper, or the whole of it. */
  readonly hasOthers: boolean;
}

export function glanceAt(path: string, text: string): Glance {
  const reading = readingOf(path);
  const { sightings = [], hasOthers = false } = reading ? sightingsIn(reading, text) : {};
  const reads = [...sightings, ...patternReadsIn(path, text)];
  return { keys: reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : [], hasOthers };
}
