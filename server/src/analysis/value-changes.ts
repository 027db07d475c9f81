// Which values the program would get differently after an edit.
import type { Reading } from "../loaders/loader";
import { readingOfMode } from "../project/mode-reading";
import type { Viewpoint } from "../project/selection";
import { stacksWith } from "../readers/reader";
import { filesIn } from "./layering";
import type { AnalysedFile } from "./line";

const MOST_MODES = 12;

type Values = ReadonlyMap<string, string | null>;

function differingKeys(before: Values, after: Values): string[] {
  const changed = [...before.keys()].filter((key) => before.get(key) !== after.get(key));
  return [...changed, ...[...after.keys()].filter((key) => !before.has(key))];
}

/** Among those that the loader takes. */
export function changedKeys({ takes }: Viewpoint, before: Reading, after: Reading): string[] {
  return differingKeys(before.values, after.values).filter((key) => takes?.(key) ?? true);
}

/**
 * A reader that expands its files as one goes by the place where a key first appears. So removing a copy that
 * changes nothing in its own file can still change what a reference in another file gets.
 */
export function changedInOtherFiles(before: AnalysedFile, after: AnalysedFile, { readers }: Viewpoint): string[] {
  if (before.document.keys.repeated.size === 0) return [];
  const { family } = before.context;
  return readers
    .filter(({ sees, isOrderAssumed }) => sees === "merged" && !isOrderAssumed)
    .flatMap((reader) =>
      stacksWith(reader, family.names)
        .slice(0, MOST_MODES)
        .flatMap((stack) => {
          const files = filesIn(before, stack);
          if (files.length < 2 || files.every(({ document }) => document.keys.withExpansions.length === 0)) return [];
          const old = readingOfMode(reader, family, files);
          return differingKeys(old.values, readingOfMode(reader, family, filesIn(after, stack)).values);
        }),
    );
}

/** A tool that works beside the program does not tell how the program itself loads the key. */
function isLoaderKnownFor({ selection }: AnalysedFile, key: string): boolean {
  return selection.readers.some(({ loader, role, takes }) => loader && role !== "helper" && takes?.test(key));
}

/** The keys that change, for each loader under which some do. */
export function valueChanges(before: AnalysedFile, after: AnalysedFile): Map<Viewpoint, string[]> {
  const changes = new Map<Viewpoint, string[]>();
  for (const loader of before.loaders) {
    const old = before.exactReadingBy(loader);
    const isStandIn = loader.readers.length === 0;
    // A stand-in that rejects the file is evidently not the file's loader.
    if (isStandIn && old.failures.size > 0) continue;
    const keys = [
      ...changedKeys(loader, old, after.exactReadingBy(loader)),
      ...changedInOtherFiles(before, after, loader),
    ].filter((key) => !isStandIn || !isLoaderKnownFor(before, key));
    if (keys.length > 0) changes.set(loader, [...new Set(keys)]);
  }
  return changes;
}
