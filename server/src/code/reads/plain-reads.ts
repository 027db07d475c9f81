// The keys that files plainly read, as far as their text tells without parsing.
import { pushTo } from "../../collections";
import { Query, QueryMap, sameList, sameMapOfLists } from "../../query";
import { UPPER_CASE_KEY } from "../../values/key-names";
import type { Files } from "../../workspace/files";
import { readingOf } from "../libraries/languages";
import type { CodeIndex } from "../parse/code-index";
import type { FileSummary } from "../parse/indexed-files";
import { isPatternFile, PATTERN_HINTS, patternReadsIn } from "./patterns";
import { textReadsIn } from "./text-reads";

const NO_KEYS: readonly string[] = [];

/** `found` has those of `HINTS` that the text holds. */
export function summarise(path: string, text: string, found: readonly string[]): FileSummary {
  const reading = readingOf(path);
  const hints = reading ? reading.unparsed.hints : PATTERN_HINTS;
  const isHinted = !hints || found.some((each) => hints.includes(each));
  if (!reading) return { keys: NO_KEYS, usesEnvIndirectly: false, hasPatterns: isHinted || isPatternFile(path) };
  if (!isHinted) return { keys: NO_KEYS, usesEnvIndirectly: false, hasPatterns: false };
  const { textReads, usesEnvIndirectly } = textReadsIn(reading, text);
  return { keys: keysOf([...textReads, ...patternReadsIn(path, text)]), usesEnvIndirectly, hasPatterns: false };
}

function keysOf(reads: readonly { readonly key: string }[]): readonly string[] {
  return reads.length > 0 ? [...new Set(reads.map(({ key }) => key))] : NO_KEYS;
}

export class PlainReads {
  /** The files of each key, in the languages that have a parser. */
  readonly inParsedLanguages = new Query(() => this.byKey((_, { keys }) => keys), sameMapOfLists);
  /** The same for all files. The first time, it reads every one that has patterns. */
  readonly inAllFiles = new Query(() => this.byKey((path) => this.keysIn(path)), sameMapOfLists);
  readonly readers = new QueryMap((key) => {
    if (!UPPER_CASE_KEY.test(key)) return this.inAllFiles.get().get(key) ?? [];
    return this.index.filesWithWord(key).filter((path) => this.keysIn(path).includes(key));
  }, sameList);
  private readonly patternKeys = new WeakMap<FileSummary, readonly string[]>();

  constructor(
    private readonly index: CodeIndex,
    private readonly files: Files,
  ) {}

  private keysIn(path: string): readonly string[] {
    const summary = this.index.summaryOf(path);
    if (!summary?.hasPatterns) return summary?.keys ?? [];
    const keys = this.patternKeys.get(summary) ?? keysOf(patternReadsIn(path, this.files.skim(path)?.text() ?? ""));
    this.patternKeys.set(summary, keys);
    return keys;
  }

  private byKey(keysAt: (path: string, summary: FileSummary) => readonly string[]): Map<string, readonly string[]> {
    const filesByKey = new Map<string, string[]>();
    for (const [path, summary] of this.index.summaries())
      for (const key of keysAt(path, summary)) pushTo(filesByKey, key, path);
    return filesByKey;
  }
}
