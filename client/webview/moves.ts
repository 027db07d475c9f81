export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface GridSize {
  readonly rows: number;
  readonly columns: number;
  /** How many rows are in view. */
  readonly page: number;
}

export type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

export function nearestPlace({ row, column }: Place, size: GridSize): Place {
  return {
    row: Math.max(0, Math.min(row, size.rows - 1)),
    column: Math.max(0, Math.min(column, size.columns - 1)),
  };
}

/** Where a key takes the focus. Nothing for other keys, which may be the editor's shortcuts. */
export function placeAfter(press: KeyPress, from: Place, size: GridSize): Place | undefined {
  if (press.altKey || press.shiftKey) return undefined;
  const to = press.ctrlKey || press.metaKey ? jump(press.key, size) : step(press.key, from, size);
  return to && nearestPlace(to, size);
}

function jump(key: string, size: GridSize): Place | undefined {
  if (key === "Home") return { row: 0, column: 0 };
  if (key === "End") return { row: size.rows, column: size.columns };
  return undefined;
}

function step(key: string, { row, column }: Place, size: GridSize): Place | undefined {
  const places: Record<string, Place> = {
    ArrowUp: { row: row - 1, column },
    ArrowDown: { row: row + 1, column },
    ArrowLeft: { row, column: column - 1 },
    ArrowRight: { row, column: column + 1 },
    PageUp: { row: row - size.page, column },
    PageDown: { row: row + size.page, column },
    Home: { row, column: 0 },
    End: { row, column: size.columns },
  };
  return places[key];
}
