// A search of a file's bytes for many strings at once. The index makes it on every file, where one regular expression
// of all the strings takes five times as long. It looks at four bytes at every third offset.
import { pushTo } from "../../collections";

const PIECE = 4;
const STRIDE = 3;
/** Wherever a string this long stands, one of its pieces starts at a multiple of the stride. */
const STRETCH = PIECE + STRIDE - 1;
const HASH_BITS = 16;
const HASH_FACTOR = 0x9e3779b1 | 0;

/** A string, and where in it a piece starts. */
interface Candidate {
  readonly string: string;
  readonly offset: number;
}

const NO_CANDIDATES: readonly Candidate[] = [];

function standsAt(bytes: Uint8Array, start: number, string: string): boolean {
  if (start < 0 || start + string.length > bytes.length) return false;
  for (let at = string.length - 1; at >= 0; at--) if (bytes[start + at] !== string.charCodeAt(at)) return false;
  return true;
}

/** The three bytes from there on, as `getInt32` gives them in a piece. */
function headAt(string: string, offset: number): number {
  return string.charCodeAt(offset) | (string.charCodeAt(offset + 1) << 8) | (string.charCodeAt(offset + 2) << 16);
}

/** What the table by hash says of a number: that it may be a wanted piece, or the head of one. */
const [IS_PIECE, IS_HEAD] = [1, 2] as const;

function slotOf(number: number): number {
  return Math.imul(number, HASH_FACTOR) >>> (32 - HASH_BITS);
}

function mark(marks: Uint8Array, number: number, bit: number): void {
  const slot = slotOf(number);
  marks[slot] = (marks[slot] ?? 0) | bit;
}

/** The first offset from there on, in strides, that may have a wanted piece. Past the last piece if there is none. */
function nextMarked(view: DataView, from: number, marks: Uint8Array): number {
  let at = from;
  for (const last = view.byteLength - PIECE; at <= last; at += STRIDE) {
    const piece = view.getInt32(at, true);
    // `slotOf` is written out, as a call would double the time.
    const mark = marks[Math.imul(piece, HASH_FACTOR) >>> (32 - HASH_BITS)] ?? 0;
    if ((mark & IS_PIECE) !== 0 && ((marks[slotOf(piece & 0xffffff)] ?? 0) & IS_HEAD) !== 0) break;
  }
  return at;
}

/**
 * The search gives the ASCII strings that it finds, in the order of `wanted`, in a time that hardly grows with their
 * number. One of under five characters is found only at the very start, where a shebang is.
 */
export function searchFor(wanted: readonly string[]): (bytes: Uint8Array) => string[] {
  const isSampled = (string: string): boolean => string.length >= STRETCH - 1;
  const openings = wanted.filter((string) => !isSampled(string));
  /** By the head of a piece. */
  const candidates = new Map<number, Candidate[]>();
  /** Those that end a string, so that any byte may follow. */
  const openHeads = new Set<number>();
  const marks = new Uint8Array(1 << HASH_BITS);
  for (const string of wanted.filter(isSampled)) {
    // Any stretch of the string will do. Its middle is less often a common word than its ends.
    const start = Math.max(0, Math.floor((string.length - STRETCH) / 2));
    for (let offset = start; offset < start + STRIDE; offset++) {
      const head = headAt(string, offset);
      pushTo(candidates, head, { string, offset });
      const isWhole = offset + PIECE <= string.length;
      if (isWhole) mark(marks, head | (string.charCodeAt(offset + 3) << 24), IS_PIECE);
      else openHeads.add(head);
    }
  }
  for (const head of candidates.keys()) mark(marks, head, IS_HEAD);
  for (const head of openHeads) for (let last = 0; last < 256; last++) mark(marks, head | (last << 24), IS_PIECE);

  return (bytes) => {
    const found = openings.filter((string) => standsAt(bytes, 0, string));
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // A file may end with the head of a piece.
    for (let at = nextMarked(view, 0, marks); at + 3 <= bytes.length;) {
      const head = view.getUint16(at, true) | (view.getUint8(at + 2) << 16);
      for (const { string, offset } of candidates.get(head) ?? NO_CANDIDATES)
        if (standsAt(bytes, at - offset, string) && !found.includes(string)) found.push(string);
      at = nextMarked(view, at + STRIDE, marks);
    }
    return found.length < 2 ? found : wanted.filter((string) => found.includes(string));
  };
}
