import { pushTo } from "../../collections";
import { Packages } from "../../packages/packages";
import { Input, Query, QueryMap, sameJson, sameList, untracked } from "../../query";
import type { Skimmed } from "../../workspace/host";
import type { Disk } from "../../workspace/own-folders";
import { fileTable, type ValueOfFile } from "./file-table";
import { type FileScan, type FileSummary, IndexedFiles } from "./indexed-files";

/** `cancelled`: the user has stopped the building, so nothing waits for it. */
type State = "building" | "cancelled" | "ready";

function mayNameEnvironment({ usesEnvIndirectly, hasPatterns, keys }: FileSummary): boolean {
  return usesEnvIndirectly || hasPatterns || keys.length > 0;
}

function bySearchWord(searchWordsByFile: ReadonlyMap<string, readonly string[]>): Map<string, string[]> {
  const files = new Map<string, string[]>();
  for (const [path, searchWords] of searchWordsByFile)
    for (const searchWord of searchWords) pushTo(files, searchWord, path);
  return files;
}

/**
 * The words and the reads of the environment in the files of one project. Each answer is a query, so a saved file
 * outdates only what it changes. Its lists are sorted, so they do not show what changed last.
 */
export class CodeIndex {
  readonly packages: Packages;
  private readonly state = new Input<State>("building");
  private readonly indexed: IndexedFiles;
  private readonly steps: Generator<void>;

  private readonly pathTable = this.table(() => true);
  private readonly pathList = new Query(() => [...this.pathTable.get().keys()]);
  private readonly searchWordTable = this.table(({ searchWords }) => searchWords, sameList);
  private readonly filesBySearchWord = new Query(() => bySearchWord(this.searchWordTable.get()));
  private readonly withSearchWord = new QueryMap((word) => this.filesBySearchWord.get().get(word) ?? [], sameList);
  private readonly summaryTable = this.table(
    ({ summary }) => (mayNameEnvironment(summary) ? summary : undefined),
    sameJson,
  );
  private readonly bundleTable = this.table(({ summary }) => summary.isBundle);
  private readonly envFileList = new Query(() => [...this.current.envFiles].sort(), sameList);
  private readonly wholeness = new Query(() => !this.current.isOverLimit);
  private readonly withWord = new QueryMap((word) => this.current.words.filesWith(word).sort(), sameList);
  private readonly wordsHeld = new QueryMap((word) => this.current.words.has(word));

  constructor(
    readonly root: string,
    private readonly disk: Disk,
    scanFile: (path: string, file: Skimmed) => FileScan,
  ) {
    this.packages = new Packages(disk.files, root, () => this.paths());
    this.indexed = new IndexedFiles(root, disk, scanFile);
    this.steps = this.indexed.build();
  }

  get isReady(): boolean {
    return this.state.get() === "ready";
  }

  get isBuilding(): boolean {
    return this.state.get() === "building";
  }

  get isCancelled(): boolean {
    return this.state.get() === "cancelled";
  }

  set isCancelled(isCancelled: boolean) {
    if (!this.isReady) this.state.set(isCancelled ? "cancelled" : "building");
  }

  /** False if the project has more files than the limit. */
  get isWhole(): boolean {
    return this.wholeness.get();
  }

  get envFiles(): readonly string[] {
    return this.envFileList.get();
  }

  /** Indexes up to that many more files; the caller decides when to pause. Returns the number done so far. */
  step(count: number = 1): number {
    untracked(() => {
      for (let done = 0; done < count; done++) if (this.steps.next().done) return this.state.set("ready");
    });
    return this.indexed.count;
  }

  finish(): this {
    this.step(Infinity);
    return this;
  }

  /** A file or folder was created, changed or deleted. */
  markStale(path: string): void {
    this.indexed.markStale(path);
  }

  gitIndexChanged(): void {
    this.indexed.gitIndexChanged();
  }

  filesWithSearchWords(wanted: readonly string[]): string[] {
    return [...new Set(wanted.flatMap((searchWord) => this.withSearchWord.get(searchWord)))].sort();
  }

  /** Every file that it has read. */
  paths(): readonly string[] {
    return this.pathList.get();
  }

  /** `test` may depend on nothing but the path and the file's text. The caller is outdated only by another result. */
  filesWhere(test: (path: string) => boolean): string[] {
    const passing = this.table((_, path) => test(path) || undefined);
    return [...passing.get().keys()];
  }

  /** A new object each time that the file is read again. */
  summaryOf(path: string): FileSummary | undefined {
    return this.indexed.at(path)?.summary;
  }

  isBundle(path: string): boolean {
    return this.bundleTable.get().has(path);
  }

  bundles(): string[] {
    return [...this.bundleTable.get().keys()];
  }

  /** Of the few files that may name the environment. */
  summaries(): ReadonlyMap<string, FileSummary> {
    return this.summaryTable.get();
  }

  /** `apartFrom` is a file that does not count. */
  hasWord(word: string, apartFrom?: string): boolean {
    if (apartFrom === undefined) return this.wordsHeld.get(word);
    return this.filesWithWord(word).some((path) => path !== apartFrom);
  }

  filesWithWord(word: string): readonly string[] {
    return this.withWord.get(word);
  }

  /** For ASCII text that is no upper-case word. It reads every file whose path passes the test. */
  filesMentioning(text: string, isWanted: (path: string) => boolean): string[] {
    const { files } = this.disk;
    return this.filesWhere((path) => isWanted(path) && files.skimUntracked(path)?.text().includes(text) === true);
  }

  /** The same for a pattern. */
  filesMatching(pattern: RegExp, isWanted: (path: string) => boolean): string[] {
    const { files } = this.disk;
    return this.filesWhere((path) => isWanted(path) && pattern.test(files.skimUntracked(path)?.text() ?? ""));
  }

  /** For a query of the fields above, which then runs again after any change. */
  private get current(): IndexedFiles {
    this.indexed.latestChange();
    return this.indexed;
  }

  private table<T>(valueOf: ValueOfFile<T>, isSame?: (old: T, fresh: T) => boolean): Query<ReadonlyMap<string, T>> {
    return fileTable(() => this.indexed, valueOf, isSame);
  }
}
