import { LF } from "./characters";
import type { Edit } from "./edits";

/** A stretch of text that a scanner took in one step. It holds no absolute offset, so it survives edits elsewhere. */
export interface Piece {
  readonly text: string;
  /** How many characters past its end the scanner looked at. The end of the text counts as one. */
  readonly lookAhead: number;
  readonly lineBreaks?: number;
}

/** Takes at least one character from `start` on, and never looks behind `start`. */
export type Scanner<T extends Piece> = (text: string, start: number, isFirst: boolean) => T;

/** The look-ahead of a piece that ends at `end`, whose scanner examined the text up to and including `lastSeen`. */
export function lookAheadOf(text: string, end: number, lastSeen: number): number {
  // Only a line feed is certain to be a whole line end.
  return Math.max(lastSeen + 1 - end, text.charCodeAt(end - 1) === LF ? 0 : 1);
}

const FIRST_WINDOW = 256;
const MOST_ARGUMENTS = 1000;
let lastId = 0;

/** An immutable text, held as the pieces that a scanner cuts it into. An edit rescans only the pieces it touches. */
export class Pieces<T extends Piece> {
  private readonly id = ++lastId;
  /** What it shares with the version that it was edited from, which spares a comparison of all the pieces. */
  private origin: { id: number; head: number; tail: number } | undefined;

  private constructor(
    private readonly scanner: Scanner<T>,
    readonly items: readonly T[],
    /** Where each piece starts, and last the length of the text. */
    private readonly starts: Int32Array,
    /** The line on which each piece starts, in the same way. */
    private readonly lines: Int32Array,
    /** An upper bound, which tells how far back an edit can matter. */
    private readonly maxLookAhead: number,
  ) {}

  static scan<T extends Piece>(scanner: Scanner<T>, text: string): Pieces<T> {
    const items: T[] = [];
    for (let at = 0; at < text.length;) {
      const piece = scanner(text, at, at === 0);
      items.push(piece);
      at += piece.text.length;
    }
    return new Pieces(scanner, [], new Int32Array(1), new Int32Array(1), 0).spliced(0, 0, items);
  }

  get length(): number {
    return this.startOf(this.items.length);
  }

  startOf(index: number): number {
    return this.starts[index] ?? 0;
  }

  lineOf(index: number): number {
    return this.lines[index] ?? 0;
  }

  /** The piece that holds the offset; the last one at the end of the text. */
  indexAt(offset: number): number {
    return lastAtOrBelow(this.starts, this.items.length, offset);
  }

  indexAtLine(line: number): number {
    return lastAtOrBelow(this.lines, this.items.length, line);
  }

  slice(start: number, end: number): string {
    const parts: string[] = [];
    for (let index = this.indexAt(start); index < this.items.length && this.startOf(index) < end; index++) {
      const base = this.startOf(index);
      parts.push(this.items[index]?.text.slice(Math.max(0, start - base), end - base) ?? "");
    }
    return parts.join("");
  }

  edit(edit: Edit): Pieces<T> {
    const shift = edit.text.length - (edit.end - edit.start);
    const length = this.length + shift;
    const first = this.firstTouched(edit);
    const middle: T[] = [];
    let old = first;
    for (let at = this.startOf(first); ;) {
      while (old < this.items.length && this.movedStart(old, edit, shift) < at) old++;
      const linesUp = this.movedStart(old, edit, shift) === at && (at === 0) === (old === 0);
      const candidate = linesUp ? this.items[old] : undefined;
      if (at >= length || (candidate && this.startOf(old) >= edit.end)) break;
      const piece = candidate && !this.reaches(old, edit.start) ? candidate : this.rescan(at, edit, length);
      middle.push(piece);
      at += piece.text.length;
    }
    const edited = this.spliced(first, old, middle);
    edited.origin = { id: this.id, head: first, tail: this.items.length - old };
    return edited;
  }

  /** How many pieces at each end are the very ones that `earlier` has there. */
  sharedWith(earlier: Pieces<T>): { head: number; tail: number } {
    if (earlier === this) return { head: this.items.length, tail: 0 };
    if (this.origin?.id === earlier.id) return this.origin;
    const [now, before] = [this.items, earlier.items];
    const shorter = Math.min(now.length, before.length);
    let head = 0;
    while (head < shorter && now[head] === before[head]) head++;
    let tail = 0;
    while (tail < shorter - head && now[now.length - 1 - tail] === before[before.length - 1 - tail]) tail++;
    return { head, tail };
  }

  private reaches(index: number, offset: number): boolean {
    return this.startOf(index + 1) + (this.items[index]?.lookAhead ?? 0) > offset;
  }

  private firstTouched(edit: Edit): number {
    let first = this.indexAt(edit.start);
    for (let index = first - 1; index >= 0 && this.startOf(index + 1) + this.maxLookAhead > edit.start; index--) {
      if (this.reaches(index, edit.start)) first = index;
    }
    return first;
  }

  /** Where an old piece starts after the edit; -1 if the edit removed its start. */
  private movedStart(index: number, edit: Edit, shift: number): number {
    const start = this.startOf(index);
    if (start >= edit.end) return start + shift;
    return start < edit.start ? start : -1;
  }

  /** Scans in a small window of the new text: joining all of it would cost more than the scan, and pin old copies. */
  private rescan(at: number, edit: Edit, length: number): T {
    const insertEnd = edit.start + edit.text.length;
    for (let size = FIRST_WINDOW; ; size *= 8) {
      const end = Math.min(at + size, length);
      const window =
        this.slice(at, Math.min(end, edit.start)) +
        edit.text.slice(Math.max(0, at - edit.start), Math.max(0, end - edit.start)) +
        this.slice(Math.max(at, insertEnd) - insertEnd + edit.end, end - insertEnd + edit.end);
      const piece = this.scanner(window, 0, at === 0);
      if (end === length || piece.text.length + piece.lookAhead <= window.length) return piece;
    }
  }

  private spliced(from: number, to: number, middle: readonly T[]): Pieces<T> {
    const items =
      middle.length < MOST_ARGUMENTS
        ? this.items.toSpliced(from, to - from, ...middle)
        : this.items.slice(0, from).concat(middle, this.items.slice(to));
    const lengths = middle.map((piece) => piece.text.length);
    const lineBreaks = middle.map((piece) => piece.lineBreaks ?? 0);
    const maxLookAhead = middle.reduce((max, piece) => Math.max(max, piece.lookAhead), this.maxLookAhead);
    const starts = splicedSums(this.starts, from, to, lengths);
    return new Pieces(this.scanner, items, starts, splicedSums(this.lines, from, to, lineBreaks), maxLookAhead);
  }
}

/** Running totals with the amounts of `from` to `to` replaced. */
function splicedSums(sums: Int32Array, from: number, to: number, amounts: readonly number[]): Int32Array {
  const unchanged =
    amounts.length === to - from &&
    amounts.every((amount, index) => amount === (sums[from + index + 1] ?? 0) - (sums[from + index] ?? 0));
  if (unchanged) return sums;
  const result = new Int32Array(sums.length - (to - from) + amounts.length);
  result.set(sums.subarray(0, from + 1));
  let total = sums[from] ?? 0;
  let at = from + 1;
  for (const amount of amounts) result[at++] = total += amount;
  const shift = total - (sums[to] ?? 0);
  for (let old = to + 1; old < sums.length; old++) result[at++] = (sums[old] ?? 0) + shift;
  return result;
}

function lastAtOrBelow(sorted: Int32Array, count: number, target: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] ?? 0) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
