import type { CellWording } from "./wording";

// In characters of the editor's font.
const PADDING = 3;
const NARROWEST = 10;
const WIDEST = 34;
/** Tags are set in a narrower font. */
const TAG_SCALE = 0.85;

/** Worked out from the text, since the browser would have to lay out every row to find them. */
export function columnWidths(rows: readonly (readonly CellWording[])[]): number[] {
  const widths: number[] = [];
  for (const cells of rows)
    cells.forEach(({ text, tag }, column) => {
      const needed = Math.ceil(text.length + tag.length * TAG_SCALE) + PADDING;
      widths[column] = Math.max(widths[column] ?? NARROWEST, Math.min(needed, WIDEST));
    });
  return widths;
}
