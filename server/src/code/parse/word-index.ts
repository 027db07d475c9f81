// Which files hold which words. It keeps hashes in flat arrays, as a string and a list for each word would be most of
// the heap. So about one question in 100,000 names a file too many; none ever misses one.

const BUCKETS = 1 << 14;
const FIRST_CAPACITY = 1 << 15;
const NONE = -1;

/** Where the entries of one file lie in the arrays. */
export interface FileEntries {
  readonly path: string;
  start: number;
  end: number;
  isRemoved: boolean;
}

/** FNV-1a. */
function hashOf(word: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193);
  return hash;
}

function withLength(array: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(array);
  return longer;
}

export class WordIndex {
  private files: FileEntries[] = [];
  /** By bucket, its newest entry. */
  private readonly newest = new Int32Array(BUCKETS).fill(NONE);
  /** By entry: the word, the position of its file, and the entry before it in its bucket. */
  private hashes: Int32Array = new Int32Array(FIRST_CAPACITY);
  private owners: Int32Array = new Int32Array(FIRST_CAPACITY);
  private earlier: Int32Array = new Int32Array(FIRST_CAPACITY);
  private length = 0;
  /** Files and entries that are removed, and still take space. */
  private waste = 0;

  /** A word may come several times. */
  add(path: string, words: readonly string[]): FileEntries {
    const file = { path, start: 0, end: 0, isRemoved: false };
    this.enter(file, words.map(hashOf));
    return file;
  }

  remove(file: FileEntries): void {
    file.isRemoved = true;
    this.waste += 1 + file.end - file.start;
    if (2 * this.waste > this.files.length + this.length) this.compact();
  }

  has(word: string): boolean {
    return this.pathsWith(word).next().done !== true;
  }

  /** In the order in which they were added. */
  filesWith(word: string): string[] {
    return [...this.pathsWith(word)].reverse();
  }

  private *pathsWith(word: string): Generator<string> {
    const hash = hashOf(word);
    for (let entry = this.find(hash, this.newestOf(hash), 0); entry !== NONE;) {
      const file = this.files[this.owners[entry] ?? NONE];
      if (file && !file.isRemoved) yield file.path;
      entry = this.find(hash, this.earlier[entry] ?? NONE, 0);
    }
  }

  private newestOf(hash: number): number {
    return this.newest[hash & (BUCKETS - 1)] ?? NONE;
  }

  /** Goes back through a bucket from one entry, as far as `oldest`. */
  private find(hash: number, from: number, oldest: number): number {
    for (let entry = from; entry >= oldest; entry = this.earlier[entry] ?? NONE)
      if (this.hashes[entry] === hash) return entry;
    return NONE;
  }

  private enter(file: FileEntries, hashes: Iterable<number>): void {
    const owner = this.files.push(file) - 1;
    file.start = this.length;
    for (const hash of hashes) {
      const newest = this.newestOf(hash);
      if (this.find(hash, newest, file.start) !== NONE) continue;
      if (this.length === this.hashes.length) this.grow();
      const entry = this.length++;
      this.hashes[entry] = hash;
      this.owners[entry] = owner;
      this.earlier[entry] = newest;
      this.newest[hash & (BUCKETS - 1)] = entry;
    }
    file.end = this.length;
  }

  private grow(): void {
    this.hashes = withLength(this.hashes, 4 * this.length);
    this.owners = withLength(this.owners, 4 * this.length);
    this.earlier = withLength(this.earlier, 4 * this.length);
  }

  private compact(): void {
    const kept = this.files.filter(({ isRemoved }) => !isRemoved);
    const hashes = this.hashes.slice(0, this.length);
    this.files = [];
    this.newest.fill(NONE);
    this.length = 0;
    this.waste = 0;
    for (const file of kept) this.enter(file, hashes.subarray(file.start, file.end));
  }
}
