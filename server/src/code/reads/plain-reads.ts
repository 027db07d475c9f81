// The keys that files plainly read, as far as their text tells without parsing.
import { pushTo } from "../../collections";
import { Query, QueryMap, sameList, sameMapOfLists } from "../../query";
import type { Files } from "../../workspace/files";
import { type CodeIndex, type FileSummary, UPPER_CASE_KEY } from "../parse/code-index";
import { patternReadsIn } from "./patterns";
import { keysOf } from "./file-summary";

export class PlainReads {
  private readonly inParsedLanguages = new Query(() => this.byKey((_, { keys }) => keys), sameMapOfLists);
  private readonly inAllFiles = new Query(() => this.byKey((path) => this.keysIn(path)), sameMapOfLists);
  private readonly readers = new QueryMap((key) => {
    if (!UPPER_CASE_KEY.test(key)) return this.allFilesByKey.get(key) ?? [];
    return this.index.filesWithWord(key).filter((path) => this.keysIn(path).includes(key));
  }, sameList);
  private readonly patternKeys = new WeakMap<FileSummary, readonly string[]>();

  constructor(
    private readonly index: CodeIndex,
    private readonly files: Files,
  ) {}

  /** Only those whose language has a parser. */
  get filesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.inParsedLanguages.get();
  }

  /** The first time, it reads every file that has patterns. */
  get allFilesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.inAllFiles.get();
  }

  readersOf(key: string): readonly string[] {
    return this.readers.get(key);
  }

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
