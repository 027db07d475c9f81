// What each cell of the table says. Every state has a word, so none depends on colour.
import type {
  CellState,
  Comparison,
  ComparisonCell,
  ComparisonColumn,
  ComparisonRow,
} from "../../server/src/comparison-protocol";

export interface CellWording {
  /** The names of its style classes. */
  readonly look: string;
  readonly text: string;
  /** Small words after the text. */
  readonly tag: string;
  /** For the tooltip, the line under the table and screen readers. */
  readonly detail: string;
}

/** The key and its type come before the compared columns. */
export const LEADING_COLUMNS = 2;

const STATE_WORDS: Record<CellState, string> = {
  set: "",
  empty: "empty",
  invalid: "✕ invalid",
  missing: "+ missing",
  unset: "not set",
};

function joined(separator: string, parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}

function nameOf(comparison: Comparison, file: number | undefined): string | undefined {
  return comparison.files[file ?? -1]?.name;
}

export function headerWording(comparison: Comparison): CellWording[] {
  const ofColumn = ({ title, files }: ComparisonColumn): CellWording => {
    const names = files.map((file) => nameOf(comparison, file)).join(", ");
    const detail =
      comparison.view === "modes" ? `In ${title}, these files load, and a later one wins: ${names}` : title;
    return { look: "", text: title, tag: "", detail };
  };
  return [
    { look: "key", text: "Key", tag: "", detail: "" },
    { look: "", text: "Type", tag: "", detail: "" },
    ...comparison.columns.map(ofColumn),
  ];
}

export function rowWording(row: ComparisonRow, comparison: Comparison): CellWording[] {
  const required = row.required ? "required" : "";
  return [
    { look: "key actionable", text: row.key, tag: "", detail: `Click or press Enter to explain ${row.key}.` },
    { look: "type", text: row.type ?? "", tag: required, detail: joined(", ", [row.type, required]) },
    ...row.cells.map((cell) => cellWording(cell, comparison)),
  ];
}

function cellWording(cell: ComparisonCell, comparison: Comparison): CellWording {
  const source = nameOf(comparison, cell.file);
  const winner = nameOf(comparison, cell.overriddenBy);
  const action = actionOf(cell, comparison);
  const mark = cell.mask && `•••• ${cell.mask}`;
  const warning = cell.finding && "⚠";
  const tags = [
    // A value with a hidden part, such as a URL's password, may be cut off before it.
    cell.value !== undefined && mark,
    STATE_WORDS[cell.state],
    cell.isToFill && "to fill in",
    // In Modes one line may fill every column, and the rule's name would push the last ones out of view.
    comparison.view === "modes" ? joined(" ", [warning, source]) : joined(" ", [warning, cell.finding]),
    winner && "overridden",
  ];
  return {
    look: joined(" ", [
      cell.state,
      (cell.finding || (cell.isToFill && cell.state === "empty")) && "flagged",
      winner && "overridden",
      action && "actionable",
    ]),
    text: cell.value ?? mark ?? "",
    tag: joined(" · ", tags),
    detail: joined(" ", [cell.note, winner && !cell.note?.includes(winner) && `Overridden by ${winner}.`, action]),
  };
}

function actionOf(cell: ComparisonCell, comparison: Comparison): string | undefined {
  const target = nameOf(comparison, cell.addTo);
  if (target && comparison.files[cell.addTo ?? -1]?.isAbsent)
    return `Click or press Enter to create ${target} with it.`;
  if (target) return `Click or press Enter to add it to ${target}.`;
  const source = nameOf(comparison, cell.file);
  return source && `Click or press Enter to open line ${(cell.line ?? 0) + 1} of ${source}.`;
}
