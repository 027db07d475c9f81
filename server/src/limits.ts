/** Bounds that keep bad input from exhausting time or memory. docs/performance.md states them for users. */
export const LIMITS = {
  fileBytes: 5_000_000,
  fileLines: 200_000,
  /** Characters in one value, once its references are expanded. */
  valueLength: 5_000_000,
  /** Characters that the expansions of one file may produce or rescan in all. */
  expansionWork: 40_000_000,
  referenceDepth: 64,
  findingsPerFile: 1_000,
  indexedFiles: 50_000,
  indexedFileBytes: 1_000_000,
  patternMilliseconds: 100,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
