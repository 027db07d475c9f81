import type { Comparison, ComparisonRow, ComparisonSection } from "../../server/src/comparison-protocol";
import { headerRow, keyRow, sectionRow, setChildren } from "./elements";
import { nearestPlace, placeAfter, type GridSize, type Place } from "./moves";
import { columnWidths, type ColumnWidth } from "./widths";
import { headerWording, LEADING_COLUMNS, rowWording, type CellWording } from "./wording";

/** The cell that Tab leads to. It goes by its key, since rows come and go. */
export interface Cursor extends Place {
  readonly key?: string;
}

export interface GridListener {
  /** `row` counts through all sections, and `column` through the compared columns. */
  onActivate(row: number, column: number): void;
  onExplain(key: string): void;
  onCursor(detail: string): void;
}

interface DrawnRow {
  readonly key: string;
  readonly index: number;
  readonly cells: readonly CellWording[];
  readonly element: HTMLElement;
}

/** An ARIA grid with one tab stop, which the arrow keys move. */
export class Grid {
  private header = headerRow([]);
  private drawn = new Map<ComparisonRow, DrawnRow>();
  /** By what they show, so that an edit redraws only the rows that it changes. */
  private elements = new Map<string, HTMLElement>();
  private shown: DrawnRow[] = [];
  private tabStop: HTMLElement | undefined;

  constructor(
    private readonly root: HTMLElement,
    public cursor: Cursor,
    private readonly listener: GridListener,
  ) {
    root.addEventListener("keydown", (event) => this.onKey(event));
    root.addEventListener("click", (event) => this.onClick(event));
    window.addEventListener("resize", () => this.onResize());
  }

  setComparison(comparison: Comparison): void {
    const earlier = this.elements;
    this.elements = new Map();
    this.drawn = new Map();
    for (const [index, row] of comparison.sections.flatMap(({ rows }) => rows).entries()) {
      const cells = rowWording(row, comparison);
      const content = JSON.stringify(cells);
      const element = earlier.get(content) ?? keyRow(cells);
      earlier.delete(content);
      this.elements.set(content, element);
      this.drawn.set(row, { key: row.key, index, cells, element });
    }
    const titles = headerWording(comparison);
    this.header = headerRow(titles);
    const rows = [...this.drawn.values()].map(({ cells }) => cells);
    this.setWidths(columnWidths(titles, rows));
  }

  /** Shows these of the comparison's rows. */
  showSections(sections: readonly ComparisonSection[]): void {
    const hadFocus = document.hasFocus() && this.root.contains(document.activeElement);
    const children = [this.header];
    this.shown = [];
    for (const [position, section] of sections.entries()) {
      const title = section.title ?? (position > 0 ? "Other keys" : undefined);
      if (title) children.push(sectionRow(title, this.header.childElementCount));
      for (const row of section.rows.flatMap((each) => this.drawn.get(each) ?? [])) {
        this.shown.push(row);
        children.push(row.element);
      }
    }
    setChildren(this.root, children);
    this.moveCursor(this.cursorPlace());
    if (hadFocus) this.tabStop?.focus({ preventScroll: true });
  }

  focus(options?: FocusOptions): void {
    this.tabStop?.focus(options);
  }

  private setWidths([key, type, ...values]: readonly ColumnWidth[]): void {
    if (!key || !type) return;
    const tracks = values.map(({ least, wanted }) => `minmax(${least}ch, ${wanted}fr)`);
    const { style } = this.root;
    style.setProperty("--key-width", `${key.wanted}ch`);
    style.setProperty("--columns", [`${type.least}ch`, ...tracks].join(" "));
    style.setProperty("--columns-width", `${values.reduce((sum, { least }) => sum + least, type.least)}ch`);
  }

  private get size(): GridSize {
    const rowsInView = Math.floor(this.root.clientHeight / this.header.offsetHeight);
    return { rows: this.shown.length, columns: this.header.childElementCount, page: Math.max(1, rowsInView - 2) };
  }

  private cursorPlace(): Place {
    const { key, row, column } = this.cursor;
    const found = this.shown[row]?.key === key ? row : this.shown.findIndex((each) => each.key === key);
    return nearestPlace({ row: found < 0 ? row : found, column }, this.size);
  }

  private moveCursor(place: Place): void {
    const row = this.shown[place.row];
    const cell = row?.element.children[place.column];
    if (!row || !(cell instanceof HTMLElement)) return;
    if (this.tabStop && this.tabStop !== cell) this.tabStop.tabIndex = -1;
    cell.tabIndex = 0;
    this.tabStop = cell;
    this.cursor = { ...place, key: row.key };
    this.listener.onCursor(row.cells[place.column]?.detail ?? "");
  }

  private activate(): void {
    const row = this.shown[this.cursor.row];
    const column = this.cursor.column - LEADING_COLUMNS;
    if (row && this.cursor.column === 0) this.listener.onExplain(row.key);
    else if (row && column >= 0) this.listener.onActivate(row.index, column);
  }

  /** An editor that opens beside the table narrows it, which would push the clicked cell out of view. */
  private onResize(): void {
    if (!this.tabStop || this.cursor.column < LEADING_COLUMNS) return;
    const { scrollTop } = this.root;
    this.tabStop.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.root.scrollTop = scrollTop;
  }

  private onKey(event: KeyboardEvent): void {
    const place = placeAfter(event, this.cursor, this.size);
    if (place) {
      this.moveCursor(place);
      this.focus({ preventScroll: true });
      this.tabStop?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (event.key === "Enter" || event.key === " ") {
      if (!event.repeat) this.activate();
    } else return;
    event.preventDefault();
  }

  private onClick(event: MouseEvent): void {
    const cell = event.target instanceof Element ? event.target.closest(".cell") : null;
    const row = this.shown.findIndex(({ element }) => element === cell?.parentElement);
    // The first click of two may have moved the table, by opening an editor beside it.
    if (!cell?.parentElement || row < 0 || event.detail > 1) return;
    this.moveCursor({ row, column: [...cell.parentElement.children].indexOf(cell) });
    this.focus({ preventScroll: true });
    this.activate();
  }
}
