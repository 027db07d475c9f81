import { addNew, pushTo } from "../../collections";
import { LIMITS } from "../../limits";
import { Packages } from "../../packages/packages";
import { Input, Query, QueryMap, sameJson, sameList, Signal, untracked } from "../../query";
import { folderMarkedBy, isInDependencies } from "../../workspace/dependency-folders";
import { isEnvFileIn } from "../../workspace/file-names";
import type { Skimmed } from "../../workspace/host";
import { ownFoldersFrom, type Disk, type OwnFolder } from "../../workspace/own-folders";
import { PathSignals } from "../../workspace/path-signals";
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from "../../workspace/paths";
import { fileTable, type FileLog } from "./file-table";
import { WordIndex, type Filed } from "./word-index";

/** What the index keeps of a file's reads. Nothing is parsed for it. */
export interface FileSummary {
  /** The keys that it plainly reads, if its language has a parser. */
  readonly keys: readonly string[];
  /** It also names the environment in some other way: an alias, a computed key, a helper, or the whole of it. */
  readonly usesEnvIndirectly: boolean;
  /** It has no parser, and may have reads. Few questions need those, so they are found only when asked for. */
  readonly hasPatterns: boolean;
  /** It is a bundler's output, which is never parsed and says nothing about the program. */
  readonly isBundle?: true;
}

/** What one pass over a file shows. */
export interface FileScan {
  /** See `wordsIn`. */
  readonly words: Int32Array;
  readonly searchWords: readonly string[];
  readonly summary: FileSummary;
}

interface IndexedFile {
  readonly words: Filed;
  readonly searchWords: readonly string[] | undefined;
  readonly summary: FileSummary;
}

/** `cancelled`: the user has stopped the building, so nothing waits for it. */
type State = "building" | "cancelled" | "ready";

const NOT_WORTH_READING =
  /\.(?:png|jpe?g|gif|webp|avif|ico|svg|pdf|zip|t?gz|jar|wasm|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|map|min\.js|lock|lockb|so|dll|exe|pyc)$|^(?:package-lock\.json|pnpm-lock\.yaml)$/i;
/** The shape of key that the index can prove unused. */
export { UPPER_CASE_KEY } from "../../values/key-names";

export function isWorthReading(name: string): boolean {
  return !NOT_WORTH_READING.test(name);
}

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
 * The words and the reads of the environment in the files of one project. It is an input of queries: it is told of
 * changes, and reads those files again when next asked. Its lists are sorted, so they do not show what changed last.
 */
export class CodeIndex {
  readonly packages: Packages;
  private readonly state = new Input<State>("building");
  private readonly anyFile = new Signal();
  private readonly eachFile: PathSignals;

  private readonly indexed = new Map<string, IndexedFile>();
  private readonly foundEnvFiles = new Set<string>();
  /** Those that have ever held one of the files, directly or not. */
  private readonly folders = new Set<string>();
  private readonly words = new WordIndex();
  private isOverLimit = false;
  /** The ignored paths that were met, and whether git tracks them all the same. */
  private readonly ignored = new Map<string, boolean>();
  private readonly stale = new Set<string>();
  private changeCount = 0;
  /** The last change of each file that has had one. */
  private readonly changes = new Map<string, number>();
  private readonly steps = this.build();

  private readonly log: FileLog = {
    latestChange: () => {
      this.anyFile.read();
      this.refresh();
      return this.changeCount;
    },
    all: () => this.indexed.keys(),
    changedAfter: (seen) => [...this.changes].flatMap(([path, change]) => (change > seen ? path : [])),
  };
  private readonly pathTable = fileTable(this.log, (path) => this.indexed.has(path) || undefined);
  private readonly pathList = new Query(() => [...this.pathTable.get().keys()]);
  private readonly searchWordTable = fileTable(this.log, (path) => this.indexed.get(path)?.searchWords, sameList);
  private readonly filesBySearchWord = new Query(() => bySearchWord(this.searchWordTable.get()));
  private readonly withSearchWord = new QueryMap(
    (searchWord) => this.filesBySearchWord.get().get(searchWord) ?? [],
    sameList,
  );
  private readonly summaryTable = fileTable(
    this.log,
    (path) => {
      const summary = this.indexed.get(path)?.summary;
      return summary && mayNameEnvironment(summary) ? summary : undefined;
    },
    sameJson,
  );
  private readonly bundleTable = fileTable(this.log, (path) => this.indexed.get(path)?.summary.isBundle);
  private readonly envFileList = new Query(() => this.current(() => [...this.foundEnvFiles].sort()), sameList);
  private readonly wholeness = new Query(() => this.current(() => !this.isOverLimit));
  private readonly withWord = new QueryMap((word) => this.current(() => this.words.filesWith(word).sort()), sameList);
  private readonly wordsHeld = new QueryMap((word) => this.current(() => this.words.has(word)));

  constructor(
    readonly root: string,
    private readonly disk: Disk,
    private readonly scanFile: (path: string, file: Skimmed) => FileScan,
  ) {
    this.packages = new Packages(disk.files, root, () => this.paths());
    this.eachFile = new PathSignals(disk.files.host.ignoresCase);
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
    return this.indexed.size;
  }

  finish(): this {
    this.step(Infinity);
    return this;
  }

  /** A file or folder was created, changed or deleted. */
  markStale(path: string): void {
    const marked = folderMarkedBy(path);
    if (marked !== undefined) this.markStale(marked);
    if (!isWithin(path, this.root)) return;
    this.stale.add(path);
    this.eachFile.changeTree(path);
    this.anyFile.change();
  }

  /** Git may have begun or ceased to track an ignored file. */
  gitIndexChanged(): void {
    for (const [path, wasTracked] of this.ignored)
      if (this.disk.git.tracksAnyIn(path) !== wasTracked) this.markStale(path);
  }

  /** The few files that have any search word. */
  searchWordsByFile(): ReadonlyMap<string, readonly string[]> {
    return this.searchWordTable.get();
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
    const passing = fileTable(this.log, (path) => (this.indexed.has(path) && test(path)) || undefined);
    return [...passing.get().keys()];
  }

  /** A new object each time that the file is read again. */
  summaryOf(path: string): FileSummary | undefined {
    this.eachFile.read(path);
    this.refresh();
    return this.indexed.get(path)?.summary;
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
  private current<T>(read: () => T): T {
    this.log.latestChange();
    return read();
  }

  private refresh(): void {
    if (this.stale.size === 0) return;
    const stale = new Set(this.stale);
    this.stale.clear();
    this.changeCount++;
    const hasFolders = [...stale].some((path) => this.folders.has(path));
    const known = hasFolders ? [...this.indexed.keys(), ...this.foundEnvFiles] : stale;
    untracked(() => {
      const isInStale = new QueryMap((folder) => ancestorsOf(folder).some((each) => stale.has(each)));
      for (const path of known) if (stale.has(path) || isInStale.get(folderOf(path))) this.remove(path);
      const isWalked = new QueryMap((folder) => this.isWalked(folder));
      for (const path of stale) if (path === this.root || isWalked.get(folderOf(path))) this.add(path);
    });
  }

  private *build(): Generator<void> {
    yield* this.addFolder(this.root);
    this.eachFile.changeAll();
    this.anyFile.change();
  }

  /** Whether a walk from the root would come to the folder. It passes no link and no dependency folder. */
  private isWalked(folder: string): boolean {
    const { files } = this.disk;
    const isLink = (each: string): boolean => each !== this.root && isWithin(each, this.root) && files.isLink(each);
    return !ancestorsOf(folder).some(isLink) && !isInDependencies(files.remembered, this.root, folder);
  }

  private tracksIgnored(path: string): boolean {
    const isTracked = this.disk.git.tracksAnyIn(path);
    this.ignored.set(path, isTracked);
    return isTracked;
  }

  private *addFolder(top: string): Generator<void> {
    const { files } = this.disk;
    const git = { ignore: this.disk.git.ignore, tracksAnyIn: (path: string): boolean => this.tracksIgnored(path) };
    for (const own of ownFoldersFrom({ files, git }, this.root, top)) {
      for (const { name, kind } of own.entries) {
        if (this.indexed.size >= LIMITS.indexedFiles) {
          this.isOverLimit = true;
          return;
        }
        if (kind === "file") this.addFile(own, name);
        yield;
      }
    }
  }

  private add(path: string): void {
    const { files, git } = this.disk;
    const [folder, name] = [folderOf(path), nameOf(path)];
    const entry = files.list(folder).get(name);
    if (entry?.kind === "file") {
      const isOwn = (): boolean => !git.ignore.covers(this.root, path) || this.tracksIgnored(path);
      this.addFile({ folder, isIgnored: git.ignore.covers(this.root, folder, true), isOwn }, name);
    } else if (path === this.root || (entry?.kind === "folder" && this.isWalked(path))) {
      Array.from(this.addFolder(path));
    }
  }

  private addFile({ folder, isIgnored, isOwn }: Omit<OwnFolder, "entries">, name: string): void {
    const path = childOf(folder, name);
    for (let above = folder; addNew(this.folders, above);) above = folderOf(above);
    if (isEnvFileIn(folder, name)) {
      if (!isIgnored) this.foundEnvFiles.add(path);
      return;
    }
    if (!isWorthReading(name) || !isOwn(name) || this.indexed.has(path)) return;
    const file = this.disk.files.skimUntracked(path);
    if (!file) return;
    const { words, searchWords, summary } = this.scanFile(path, file);
    this.indexed.set(path, {
      words: this.words.add(path, words),
      searchWords: searchWords.length > 0 ? searchWords : undefined,
      summary,
    });
    if (this.changeCount > 0) this.changes.set(path, this.changeCount);
  }

  private remove(path: string): void {
    const known = this.indexed.get(path);
    this.foundEnvFiles.delete(path);
    if (!known) return;
    this.words.remove(known.words);
    this.indexed.delete(path);
    this.changes.set(path, this.changeCount);
  }
}
