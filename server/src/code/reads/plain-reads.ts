// The keys that files plainly read, as far as their text tells without parsing.
import { pushTo } from "../../collections";
import { Query, QueryMap, sameList, sameMapOfLists } from "../../query";
import type { Files } from "../../workspace/files";
import { type CodeIndex, type Glance, UPPER_CASE_KEY } from "../parse/code-index";
import { patternReadsIn } from "./patterns";
import { keysOf } from "./file-summary";

export class PlainReads {
  private readonly sighted = new Query(() => this.byKey((_, { keys }) => keys), sameMapOfLists);
  private readonly allSighted = new Query(() => this.byKey((path) => this.keysIn(path)), sameMapOfLists);
  private readonly readers = new QueryMap((key) => {
    if (!UPPER_CASE_KEY.test(key)) return this.allFilesByKey.get(key) ?? [];
    return this.index.filesWithWord(key).filter((path) => this.keysIn(path).includes(key));
  }, sameList);
  private readonly patternKeys = new WeakMap<Glance, readonly string[]>();

  constructor(
    private readonly index: CodeIndex,
    private readonly files: Files,
  ) {}

  /** Only those whose language has a parser. */
  get filesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.sighted.get();
  }

  /** The first time, it reads every file that has patterns. */
  get allFilesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.allSighted.get();
  }

  readersOf(key: string): readonly string[] {
    return this.readers.get(key);
  }

  private keysIn(path: string): readonly string[] {
    const glance = this.index.glanceOf(path);
    if (!glance?.hasPatterns) return glance?.keys ?? [];
    const keys = this.patternKeys.get(glance) ?? keysOf(patternReadsIn(path, this.files.skim(path)?.text() ?? ""));
    this.patternKeys.set(glance, keys);
    return keys;
  }

  private byKey(keysAt: (path: string, glance: Glance) => readonly string[]): Map<string, readonly string[]> {
    const filesByKey = new Map<string, string[]>();
    for (const [path, glance] of this.index.glances())
      for (const key of keysAt(path, glance)) pushTo(filesByKey, key, path);
    return filesByKey;
  }
}
