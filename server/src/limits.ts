/** Bounds that keep bad input from exhausting time or memory. docs/performance.md states them for users. */
export const LIMITS = {
  fileBytes: 5_000_000,
  fileLines: 200_000,
  /** Characters in one value, once its references are expanded. */
  valueLength: 5_000_000,
  /** Characters that the expansions of one file may produce or rescan in all; each step counts for some too. */
  expansionWork: 40_000_000,
  /** Longer settings get their findings, but no search for another spelling. */
  respeltLength: 100_000,
  referenceDepth: 64,
  /** In a longer file, hover leaves out the table that compares loaders. */
  comparedLines: 10_000,
  findingsPerFile: 1_000,
  indexedFiles: 50_000,
  indexedFileBytes: 1_000_000,
  /** What a rename searches of the files that the index leaves out. */
  searchedSourceBytes: 50_000_000,
  searchedOtherBytes: 5_000_000,
  lockfileBytes: 50_000_000,
  gitIndexBytes: 50_000_000,
  patternMilliseconds: 100,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
