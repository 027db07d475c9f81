// Which files the index holds, and what it keeps of each. Changed files are read again when it is next asked.
import { addNew } from "../../collections";
import { LIMITS } from "../../limits";
import { QueryMap, Signal, untracked } from "../../query";
import { folderMarkedBy, isInDependencies } from "../../workspace/dependency-folders";
import { isEnvFileIn } from "../../workspace/file-names";
import type { Skimmed } from "../../workspace/host";
import { ownFoldersFrom, type Disk, type OwnFolder } from "../../workspace/own-folders";
import { PathSignals } from "../../workspace/path-signals";
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from "../../workspace/paths";
import { WordIndex, type FileEntries } from "./word-index";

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
  readonly words: readonly string[];
  readonly searchWords: readonly string[];
  readonly summary: FileSummary;
}

export interface IndexedFile {
  readonly words: FileEntries;
  readonly searchWords: readonly string[] | undefined;
  readonly summary: FileSummary;
}

const NOT_WORTH_READING =
  /\.(?:png|jpe?g|gif|webp|avif|ico|svg|pdf|zip|t?gz|jar|wasm|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|map|min\.js|lock|lockb|so|dll|exe|pyc)$|^(?:package-lock\.json|pnpm-lock\.yaml)$/i;

export function isWorthReading(name: string): boolean {
  return !NOT_WORTH_READING.test(name);
}

export class IndexedFiles {
  // A query calls `latestChange` before it reads one of these three.
  readonly envFiles = new Set<string>();
  readonly words = new WordIndex();
  isOverLimit = false;

  private readonly indexed = new Map<string, IndexedFile>();
  private readonly anyFile = new Signal();
  private readonly eachFile: PathSignals;
  /** Those that have ever held one of the files, directly or not. */
  private readonly folders = new Set<string>();
  /** The ignored paths that were met, and whether git tracks them all the same. */
  private readonly ignored = new Map<string, boolean>();
  private readonly stale = new Set<string>();
  private changeCount = 0;
  /** The last change of each file that has had one. */
  private readonly changes = new Map<string, number>();

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
    private readonly scanFile: (path: string, file: Skimmed) => FileScan,
  ) {
    this.eachFile = new PathSignals(disk.files.host.ignoresCase);
  }

  get count(): number {
    return this.indexed.size;
  }

  /** Makes the running query depend on that file. */
  at(path: string): IndexedFile | undefined {
    this.eachFile.read(path);
    this.refresh();
    return this.indexed.get(path);
  }

  /** Makes the running query depend on every file. Returns a number that grows with each change. */
  latestChange(): number {
    this.anyFile.read();
    this.refresh();
    return this.changeCount;
  }

  /** The files that have come, gone or changed after that change. With none, all files. */
  changedAfter(seen: number | undefined): Iterable<readonly [string, IndexedFile | undefined]> {
    if (seen === undefined) return this.indexed;
    return [...this.changes].filter(([, change]) => change > seen).map(([path]) => [path, this.indexed.get(path)]);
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

  private refresh(): void {
    if (this.stale.size === 0) return;
    const stale = new Set(this.stale);
    this.stale.clear();
    this.changeCount++;
    const hasFolders = [...stale].some((path) => this.folders.has(path));
    const known = hasFolders ? [...this.indexed.keys(), ...this.envFiles] : stale;
    untracked(() => {
      const isInStale = new QueryMap((folder) => ancestorsOf(folder).some((each) => stale.has(each)));
      for (const path of known) if (stale.has(path) || isInStale.get(folderOf(path))) this.remove(path);
      const isWalked = new QueryMap((folder) => this.isWalked(folder));
      for (const path of stale) if (path === this.root || isWalked.get(folderOf(path))) this.add(path);
    });
  }

  /** Reads the whole project, and yields after each entry of a folder. */
  *build(): Generator<void> {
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
      if (!isIgnored) this.envFiles.add(path);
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
    this.envFiles.delete(path);
    if (!known) return;
    this.words.remove(known.words);
    this.indexed.delete(path);
    this.changes.set(path, this.changeCount);
  }
}
