import type { ComparisonRow, ComparisonSection } from "../../server/src/comparison-protocol";

export interface Filter {
  readonly text: string;
  /** Only differences and problems. */
  readonly onlyNotable: boolean;
}

/** The rows that have every word of the filter in their key, their section's title or a value that is shown. */
export function filterSections(sections: readonly ComparisonSection[], filter: Filter): ComparisonSection[] {
  const words = filter.text.toLowerCase().split(/\s+/).filter(Boolean);
  const passes = (row: ComparisonRow, title: string | undefined): boolean => {
    const isNotable = row.differs || row.hasProblem || row.cells.some(({ isToFill }) => isToFill);
    if (filter.onlyNotable && !isNotable) return false;
    if (words.length === 0) return true;
    const text = [row.key, title, ...row.cells.map(({ value }) => value)].join("\n").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return sections
    .map((section) => ({ ...section, rows: section.rows.filter((row) => passes(row, section.title)) }))
    .filter(({ rows }) => rows.length > 0);
}
