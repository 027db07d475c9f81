import type { CellWording } from "./wording";

/** In characters of the editor's font. Where room is short, a column shrinks as far as `least`. */
export interface ColumnWidth {
  readonly least: number;
  readonly wanted: number;
}

const PADDING = 3;
const SHORT_TEXT = 12;
const LONG_TEXT = 40;
/** Tags are set in a narrower font, even the bold ones. */
const TAG_SCALE = 0.9;

function widthOf(cell: CellWording | undefined, longestText: number): number {
  const { text = "", tag = "" } = cell ?? {};
  return Math.ceil(Math.min(text.length, longestText) + tag.length * TAG_SCALE) + PADDING;
}

/** Worked out from the text, since the browser would have to lay out every row to find them. A key wants all its length. */
export function columnWidths(header: readonly CellWording[], rows: readonly (readonly CellWording[])[]): ColumnWidth[] {
  return header.map((title, column) => {
    const widest = (longestText: number): number =>
      rows.reduce((width, cells) => Math.max(width, widthOf(cells[column], longestText)), widthOf(title, LONG_TEXT));
    return { least: widest(SHORT_TEXT), wanted: widest(column === 0 ? Infinity : LONG_TEXT) };
  });
}
