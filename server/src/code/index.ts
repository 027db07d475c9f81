import { LIMITS } from "../limits";
import { folderMarkedBy, isDependencyFolder, isInDependencies } from "../workspace/dependency-folders";
import { isEnvFileIn } from "../workspace/file-names";
import { Files, Memo } from "../workspace/files";
import type { FolderEntry, Skimmed } from "../workspace/host";
import { ownFoldersFrom, type Disk, type OwnFolder } from "../workspace/own-folders";
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from "../workspace/paths";
import { WordIndex, type Filed } from "./word-index";

/** What the index keeps of a file's reads. Nothing is parsed for it. */
export interface Glance {
  /** The keys that it plainly reads, if its language has a parser. */
  readonly keys: readonly string[];
  /** It also names the environment in some other way: an alias, a computed key, a helper, or the whole of it. */
  readonly hasOthers: boolean;
  /** It has no parser, and may have reads. Few questions need those, so they are found only when asked for. */
  readonly hasPatterns: boolean;
}

/** What one pass over a file shows. */
export interface Look {
  /** See `wordsIn`. */
  readonly words: Int32Array;
  readonly clues: readonly string[];
  readonly glance: Glance;
}

interface IndexedFile {
  readonly words: Filed;
  readonly glance: Glance;
}

const NOT_WORTH_READING =
  /\.(?:png|jpe?g|gif|webp|avif|ico|svg|pdf|zip|t?gz|jar|wasm|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav|map|min\.js|lock|lockb|so|dll|exe|pyc)$|^(?:package-lock\.json|pnpm-lock\.yaml)$/i;
/** The shape of key that the index can prove unused. */
export const UPPER_CASE_KEY = /^[A-Z][A-Z\d_]+$/;

export function isWorthReading(name: string): boolean {
  return !NOT_WORTH_READING.test(name);
}

/** The words and the reads of the environment in the files of one project. */
export class CodeIndex {
  readonly envFiles = new Set<string>();
  /** Changes whenever an answer may have. */
  version = 0;
  /** Changes whenever a file that has a clue may have. */
  clueVersion = 0;
  isReady = false;
  /** The user has stopped its building, so nothing waits for it. */
  isCancelled = false;
  /** False if the project has more files than the limit. */
  isWhole = true;
  private readonly indexed = new Map<string, IndexedFile>();
  private readonly words = new WordIndex();
  private readonly clued = new Map<string, readonly string[]>();
  private readonly reading = new Map<string, Glance>();
  private readonly stale = new Set<string>();
  private readonly steps = this.build();

  constructor(
    readonly root: string,
    private readonly current: () => Disk,
    private readonly lookAt: (path: string, file: Skimmed) => Look,
  ) {}

  get isBuilding(): boolean {
    return !this.isReady && !this.isCancelled;
  }

  /** Indexes one more file; the caller decides when to pause. Returns the number done so far. */
  step(): number {
    this.isReady ||= this.steps.next().done === true;
    return this.indexed.size;
  }

  finish(): this {
    while (!this.isReady) this.step();
    return this;
  }

  /** A file or folder was created, changed or deleted. It is read again when next asked about. */
  markStale(path: string): void {
    const marked = folderMarkedBy(path);
    if (marked !== undefined) this.markStale(marked);
    if (!isWithin(path, this.root) || isInDependencies(this.current().files.remembered, this.root, folderOf(path)))
      return;
    this.stale.add(path);
    this.version++;
  }

  /** The few files that have any clue. */
  cluesByFile(): ReadonlyMap<string, readonly string[]> {
    this.refresh();
    return this.clued;
  }

  filesWithClue(wanted: readonly string[]): string[] {
    const clued = [...this.cluesByFile()];
    return clued.filter(([, own]) => own.some((clue) => wanted.includes(clue))).map(([path]) => path);
  }

  /** Every file that it has read. */
  paths(): string[] {
    this.refresh();
    return [...this.indexed.keys()];
  }

  /** A new object each time that the file is read again. */
  glanceOf(path: string): Glance | undefined {
    this.refresh();
    return this.indexed.get(path)?.glance;
  }

  /** Of the few files that may name the environment. */
  glances(): ReadonlyMap<string, Glance> {
    this.refresh();
    return this.reading;
  }

  /** `apartFrom` is a file that does not count. */
  hasWord(word: string, apartFrom?: string): boolean {
    this.refresh();
    return this.words.has(word, apartFrom);
  }

  filesWithWord(word: string): string[] {
    this.refresh();
    return this.words.filesWith(word);
  }

  /** For ASCII text that is no upper-case word. It reads every file whose path passes the test. */
  filesMentioning(text: string, isWanted: (path: string) => boolean): string[] {
    const { files } = this.current();
    return this.paths().filter((path) => isWanted(path) && files.skim(path)?.text().includes(text));
  }

  refresh(): void {
    if (this.stale.size === 0) return;
    const stale = new Set(this.stale);
    this.stale.clear();
    const isBelowStale = new Memo((folder) => ancestorsOf(folder).some((each) => stale.has(each)));
    // A path that is not known as a file may be a folder.
    const areAllFiles = [...stale].every((path) => this.indexed.has(path) || this.envFiles.has(path));
    const known = areAllFiles ? [...stale] : [...this.indexed.keys(), ...this.envFiles];
    this.remove(known.filter((path) => stale.has(path) || isBelowStale.get(folderOf(path))));
    // Not the remembered listings: an editor with no watcher tells of a new file only by opening it.
    const { host, open } = this.current().files;
    const fresh = new Files(host, open);
    for (const path of stale) if (!this.indexed.has(path)) this.add(path, fresh.list(folderOf(path)).get(nameOf(path)));
  }

  private *build(): Generator<void> {
    yield* this.addFolder(this.root);
    this.version++;
  }

  private *addFolder(top: string): Generator<void> {
    const disk = this.current();
    for (const own of ownFoldersFrom(disk, this.root, top)) {
      for (const { name, kind } of own.entries) {
        if (this.indexed.size >= LIMITS.indexedFiles) {
          this.isWhole = false;
          return;
        }
        if (kind === "file") this.addFile(own, name, disk.files);
        yield;
      }
    }
  }

  private add(path: string, entry: FolderEntry | undefined): void {
    const { files, git } = this.current();
    if (entry?.kind === "file") {
      const folder = folderOf(path);
      const isIgnored = git.ignore.covers(this.root, folder, true);
      this.addFile({ folder, isIgnored, isOwn: () => !git.leavesOut(this.root, path) }, nameOf(path), files);
    }
    if (entry?.kind === "folder" && !entry.isLink && !isDependencyFolder(files.remembered, path))
      Array.from(this.addFolder(path));
  }

  private addFile({ folder, isIgnored, isOwn }: Omit<OwnFolder, "entries">, name: string, files: Files): void {
    const path = childOf(folder, name);
    if (isEnvFileIn(folder, name)) {
      if (!isIgnored) this.envFiles.add(path);
      return;
    }
    if (!isWorthReading(name) || !isOwn(name) || this.indexed.has(path)) return;
    const file = files.skim(path);
    if (!file) return;
    const { words, clues, glance } = this.lookAt(path, file);
    if (clues.length > 0) {
      this.clued.set(path, clues);
      this.clueVersion++;
    }
    if (glance.hasOthers || glance.hasPatterns || glance.keys.length > 0) this.reading.set(path, glance);
    this.indexed.set(path, { words: this.words.add(path, words), glance });
  }

  private remove(paths: readonly string[]): void {
    for (const path of paths) {
      const known = this.indexed.get(path);
      if (known) this.words.remove(known.words);
      this.envFiles.delete(path);
      this.indexed.delete(path);
      this.reading.delete(path);
      if (this.clued.delete(path)) this.clueVersion++;
    }
  }
}
