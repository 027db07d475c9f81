// Reads the names in git's index: https://git-scm.com/docs/gitformat-index
// Running git instead would let a repository's config run a command.
import { asUtf8 } from "./encoding";

const HEADER_BYTES = 12;
/** Times, device, inode, mode, owner and size. */
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;
const LONGEST_PATH = 32_768;

/** Throws a RangeError past the end. */
class Cursor {
  at = 0;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  skip(count: number): number {
    if (count < 0 || count > this.remaining) throw new RangeError("The index is cut short");
    this.at += count;
    return this.at - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** Leaves the zero unread. */
  untilZero(): Uint8Array {
    return this.take(this.bytes.indexOf(0, this.at) - this.at);
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2));
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4));
  }

  varint(): number {
    for (let value = 0; ; value = (value + 1) * 128) {
      const byte = this.view.getUint8(this.skip(1));
      value += byte & 127;
      if (byte < 128) return value;
    }
  }
}

export interface IndexQuery {
  /** 20 for SHA-1, 32 for SHA-256. */
  readonly hashBytes: number;
  /** Reads a file in the repository's git folder. */
  readonly read: (name: string) => Uint8Array | undefined;
  readonly isWanted: (path: string) => boolean;
}

interface Index {
  /** The wanted ones, by position. */
  readonly paths: ReadonlyMap<number, string>;
  /** The extension that makes it a split index. */
  readonly link: Cursor | undefined;
}

function readIndex(name: string, { hashBytes, read, isWanted }: IndexQuery): Index {
  const cursor = new Cursor(read(name) ?? new Uint8Array(HEADER_BYTES));
  const signature = asUtf8(cursor.take(4));
  const version = cursor.uint32();
  const count = cursor.uint32();
  const paths = new Map<number, string>();
  if (signature !== "DIRC" || version < 2 || version > 4) return { paths, link: undefined };

  const path = new Uint8Array(LONGEST_PATH);
  let length = 0;
  // Version 4 can make a small file stand for gigabytes of names.
  let affordable = cursor.remaining * 16;
  for (let position = 0; position < count; position++) {
    const start = cursor.skip(STAT_BYTES + hashBytes);
    if (cursor.uint16() & HAS_MORE_FLAGS) cursor.skip(2);
    // Version 4 gives only what differs from the path before, and has no padding.
    const kept = version === 4 ? length - cursor.varint() : 0;
    const ending = cursor.untilZero();
    cursor.skip(version === 4 ? 1 : 8 - ((cursor.at - start) % 8));
    path.set(ending, kept);
    length = kept + ending.length;
    affordable -= length;
    if (affordable < 0) throw new RangeError("The index has too much in it");
    const text = asUtf8(path.subarray(0, length));
    if (isWanted(text)) paths.set(position, text);
  }
  while (cursor.remaining > hashBytes) {
    const extension = asUtf8(cursor.take(4));
    const data = cursor.take(cursor.uint32());
    if (extension === "link") return { paths, link: new Cursor(data) };
  }
  return { paths, link: undefined };
}

/** The positions, given in rising order, whose bits are set in a run-length (EWAH) bitmap. */
function setAmong(bitmap: Cursor, positions: readonly number[]): Set<number> {
  const found = new Set<number>();
  let start = 0;
  let next = 0;
  const pass = (bits: number, isSet: (offset: number) => boolean): void => {
    for (let each = positions[next]; each !== undefined && each < start + bits; each = positions[++next])
      if (isSet(each - start)) found.add(each);
    start += bits;
  };
  bitmap.skip(4);
  const words = new Cursor(bitmap.take(bitmap.uint32() * 8));
  while (words.remaining > 0) {
    // From the top: 31 bits count the literal words that follow, 32 the words of a run, and one is the run's bit.
    const high = words.uint32();
    const low = words.uint32();
    pass(((high & 1) * 2 ** 31 + (low >>> 1)) * 64, () => (low & 1) === 1);
    for (let literals = high >>> 1; literals > 0; literals--) {
      const upper = words.uint32();
      const lower = words.uint32();
      pass(32, (offset) => ((lower >>> offset) & 1) === 1);
      pass(32, (offset) => ((upper >>> offset) & 1) === 1);
    }
  }
  return found;
}

/** What a split index keeps of the shared one that it builds on. */
function sharedPaths(link: Cursor, query: IndexQuery): string[] {
  const hash = Array.from(link.take(query.hashBytes), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const { paths } = readIndex(`sharedindex.${hash}`, query);
  const deleted = link.remaining > 0 ? setAmong(link, [...paths.keys()]) : new Set<number>();
  return [...paths].filter(([position]) => !deleted.has(position)).map(([, path]) => path);
}

/** The wanted paths that git tracks, leaving out those in a sparse index's folded folders. None if it is damaged. */
export function trackedPaths(query: IndexQuery): string[] {
  try {
    const { paths, link } = readIndex("index", query);
    return [...paths.values(), ...(link ? sharedPaths(link, query) : [])];
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
