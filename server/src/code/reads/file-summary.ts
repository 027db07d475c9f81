import { readingOf } from "../libraries/languages";
import type { FileSummary } from "../parse/code-index";
import type { Skimmed } from "../../workspace/host";
import { isPatternFile, PATTERN_HINTS, patternReadsIn } from "./patterns";
import { textReadsIn } from "./text-reads";

const NO_KEYS: readonly string[] = [];

/** `found` has those of `HINTS` that the text holds. */
export function summarise(path: string, file: Skimmed, found: readonly string[]): FileSummary {
  const reading = readingOf(path);
  const hints = reading ? reading.unparsed.hints : PATTERN_HINTS;
  const isHinted = !hints || found.some((each) => hints.includes(each));
  if (!reading) return { keys: NO_KEYS, usesEnvIndirectly: false, hasPatterns: isHinted || isPatternFile(path) };
  if (!isHinted) return { keys: NO_KEYS, usesEnvIndirectly: false, hasPatterns: false };
  const text = file.text();
  const { textReads, usesEnvIndirectly } = textReadsIn(reading, text);
  return { keys: keysOf([...textReads, ...patternReadsIn(path, text)]), usesEnvIndirectly, hasPatterns: false };
}

export function keysOf(reads: readonly { readonly key: string }[]): readonly string[] {
  return reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : NO_KEYS;
}
