import { formatCount, LIMITS } from "../limits";
import type { Chunk, Loader } from "../loaders/loader";
import { BOM, countLineBreaks } from "../syntax/characters";
import { applyEdits, sortEdits, type Edit, type Span } from "../syntax/edits";
import { Pieces } from "../syntax/pieces";
import { lineBreakOf, offsetAt, parse, positionAt, type Position, type Source } from "../syntax/source";
import type { Setting } from "../syntax/statements";
import { KeyIndex } from "./key-index";

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface EnvFile {
  readonly path: string;
  readonly document: EnvDocument;
}

const MOST_INCREMENTAL_EDITS = 16;

export const TOO_LARGE = `it is larger than the limit of ${LIMITS.fileBytes / 1_000_000} MB`;

/** Why a text is not analysed, if it is not. */
export function limitExceededBy(text: string): string | undefined {
  if (text.length > LIMITS.fileBytes) return TOO_LARGE;
  const hasTooManyLines = text.length > LIMITS.fileLines && countLineBreaks(text) > LIMITS.fileLines;
  return hasTooManyLines ? `it has more than the limit of ${formatCount(LIMITS.fileLines)} lines` : undefined;
}

/**
 * One version of an env file: its statements, and how each loader cuts it up.
 * A leading BOM is kept apart, and offsets start after it; -1 is the offset before it.
 */
export class EnvDocument {
  private keyIndex: KeyIndex | undefined;

  private constructor(
    readonly source: Source,
    readonly hasBom: boolean,
    private readonly scans: Map<Loader["scan"], Pieces<Chunk>>,
  ) {}

  static of(text: string): EnvDocument {
    const hasBom = text.startsWith(BOM);
    return new EnvDocument(parse(hasBom ? text.slice(1) : text), hasBom, new Map());
  }

  /** Without the BOM. */
  get body(): string {
    return this.source.items.map(({ text }) => text).join("");
  }

  get text(): string {
    return (this.hasBom ? BOM : "") + this.body;
  }

  get keys(): KeyIndex {
    return (this.keyIndex ??= new KeyIndex(this.source));
  }

  get lineBreak(): string {
    return lineBreakOf(this.source);
  }

  get lineCount(): number {
    return this.source.lineOf(this.source.items.length) + 1;
  }

  settingAt(index: number | undefined): Setting | undefined {
    const statement = this.source.items[index ?? -1];
    return statement?.kind === "setting" ? statement : undefined;
  }

  /** Loaders with one grammar share a scan. */
  scanBy(loader: Loader): Pieces<Chunk> {
    let scan = this.scans.get(loader.scan);
    if (!scan) this.scans.set(loader.scan, (scan = Pieces.scan(loader.scan, this.body)));
    return scan;
  }

  /** The edits must not overlap; all their offsets are in this version. */
  withEdits(edits: readonly Edit[]): EnvDocument {
    // An edit at the very start can add or remove the BOM.
    if (edits.length > MOST_INCREMENTAL_EDITS || edits.some((edit) => this.mayChangeBom(edit))) {
      const shift = this.hasBom ? 1 : 0;
      const shifted = edits.map((edit) => ({ start: edit.start + shift, end: edit.end + shift, text: edit.text }));
      return EnvDocument.of(applyEdits(this.text, shifted));
    }
    const lastFirst = sortEdits(edits).reverse();
    const source = lastFirst.reduce((pieces, edit) => pieces.edit(edit), this.source);
    const edited = new EnvDocument(source, this.hasBom, new Map());
    for (const [scanner, scan] of this.scans)
      edited.scans.set(
        scanner,
        lastFirst.reduce((pieces, edit) => pieces.edit(edit), scan),
      );
    return edited;
  }

  /** The next version of an open document. It takes over this one's index, which is made anew if it is asked for again. */
  typed(edit: Edit): EnvDocument {
    const edited = this.withEdits([edit]);
    if (this.keyIndex?.follow(this.source, edited.source))
      [edited.keyIndex, this.keyIndex] = [this.keyIndex, undefined];
    return edited;
  }

  offsetAt({ line, character }: Position): number {
    if (line > 0 || !this.hasBom) return offsetAt(this.source, { line, character });
    return character <= 0 ? -1 : offsetAt(this.source, { line, character: character - 1 });
  }

  positionAt(offset: number): Position {
    if (offset < 0) return { line: 0, character: 0 };
    const position = positionAt(this.source, offset);
    return position.line === 0 && this.hasBom ? { line: 0, character: position.character + 1 } : position;
  }

  spanOf(range: Range): Span {
    const [a, b] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(a, b), end: Math.max(a, b) };
  }

  /** With `index`, the span is relative to that statement. */
  rangeOf(span: Span, index: number = 0): Range {
    const base = this.source.startOf(index);
    return { start: this.positionAt(base + span.start), end: this.positionAt(base + span.end) };
  }

  /** The part of a statement's span that is on each of its lines; empty parts are left out. */
  lineRangesOf({ start, end }: Span, index: number): Range[] {
    const first = this.positionAt(this.source.startOf(index) + start);
    const parts = this.source.items[index]?.text.slice(start, end).split(/\r\n?|\n/) ?? [];
    return parts.flatMap(({ length }, order) => {
      const [line, character] = [first.line + order, order === 0 ? first.character : 0];
      return length === 0 ? [] : [{ start: { line, character }, end: { line, character: character + length } }];
    });
  }

  /** Adds whole lines at the end, after a line break if the last line lacks one. */
  appending(lines: string): Edit {
    const { length, items } = this.source;
    const last = items.at(-1);
    return { start: length, end: length, text: (last && last.end === last.text.length ? this.lineBreak : "") + lines };
  }

  /** Each with the file's own line end. */
  appendingLines(lines: readonly string[]): Edit {
    return this.appending(lines.map((line) => line + this.lineBreak).join(""));
  }

  private mayChangeBom(edit: Edit): boolean {
    return (
      edit.start < 0 || (edit.start === 0 && (edit.text + this.source.slice(edit.end, edit.end + 1)).startsWith(BOM))
    );
  }
}
