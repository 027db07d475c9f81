// The sentences round the table.
import type { Comparison, ComparisonSection } from "../../server/src/comparison-protocol";
import type { Filter } from "./filter";

const MOST_PROBLEMS_NAMED = 3;

function keysIn(sections: readonly ComparisonSection[]): number {
  return sections.reduce((sum, { rows }) => sum + rows.length, 0);
}

/** For each file, the number that the status bar shows while it is active. */
function valuesLeft({ sections, columns }: Comparison): string[] {
  const rows = sections.flatMap((section) => section.rows);
  return columns.flatMap(({ title }, column) => {
    const count = rows.filter(({ cells }) => cells[column]?.isToFill).length;
    return count > 0 ? `${title}: ${count} to fill in` : [];
  });
}

export function countText(comparison: Comparison, shown: readonly ComparisonSection[]): string {
  const total = keysIn(comparison.sections);
  if (total === 0) return "";
  const all = `${total} ${total === 1 ? "key" : "keys"}`;
  const keys = keysIn(shown) === total ? all : `${keysIn(shown)} of ${all}`;
  const problems = shown.flatMap(({ rows }) => rows).filter(({ hasProblem }) => hasProblem).length;
  const counts = problems === 0 ? keys : `${keys}, ${problems} with ${problems === 1 ? "a problem" : "problems"}`;
  return [counts, ...valuesLeft(comparison)].join(" · ");
}

/** A line for the note and for each problem that no row shows. */
export function noticeText(comparison: Comparison, shown: readonly ComparisonSection[], filter: Filter): string {
  const { files, otherProblems = [] } = comparison;
  const named = otherProblems
    .slice(0, MOST_PROBLEMS_NAMED)
    .map(({ file, line, message }) => `⚠ ${files[file]?.name}:${line + 1}: ${message}`);
  const more = otherProblems.length - named.length;
  return [noteOf(comparison, shown, filter), ...named, more > 0 && `And ${more} more.`].filter(Boolean).join("\n");
}

/** The server's note, or why there are no rows. */
function noteOf(comparison: Comparison, shown: readonly ComparisonSection[], filter: Filter): string {
  if (shown.length > 0) return comparison.note ?? "";
  if (keysIn(comparison.sections) === 0) return comparison.note ?? "These env files set no keys.";
  if (filter.text.trim() === "")
    return comparison.otherProblems ? "There are no differences." : "There are no differences and no problems.";
  return filter.onlyNotable
    ? "No key with a difference or a problem matches the filter."
    : "No key matches the filter.";
}
