// Which statements an edit can have given other findings.
import type { Analysis } from "../analysis/analysis";
import type { Loader } from "../loaders/loader";
import type { Statement } from "../syntax/statements";

export interface Changes {
  /** The statements to check again. */
  readonly dirty: ReadonlySet<number>;
  /** Where a statement of the earlier version is now; nothing if it is gone. */
  readonly moved: (index: number) => number | undefined;
}

/** Nothing if every statement must be checked again. */
export function changesBetween(before: Analysis, file: Analysis): Changes | undefined {
  if (before.context !== file.context || before.signature !== file.signature) return undefined;
  const { source, keys } = file.document;
  const { items } = source;
  const oldItems = before.document.source.items;
  const { head, tail } = source.sharedWith(before.document.source);
  const dirty = new Set<number>();
  const changedKeys = new Set<string>();
  const noteKey = (statement: Statement | undefined): void => {
    if (statement?.kind === "setting") changedKeys.add(statement.key);
  };
  const markRange = (from: number, to: number): void => {
    for (let index = from; index <= to && index < items.length; index++) {
      dirty.add(index);
      noteKey(items[index]);
    }
  };

  if (source !== before.document.source) {
    oldItems.slice(head, oldItems.length - tail).forEach(noteKey);
    // Comments belong to the setting below them.
    let end = items.length - tail;
    while (items[end]?.kind === "comment") end++;
    markRange(head, end);
  }
  for (const loader of file.comparedLoaders) {
    if (!haveSameFailures(before, file, loader)) return undefined;
    const scan = file.document.scanBy(loader);
    const shared = scan.sharedWith(before.document.scanBy(loader));
    const [start, end] = [scan.startOf(shared.head), scan.startOf(scan.items.length - shared.tail)];
    if (end > start) markRange(source.indexAt(start), source.indexAt(end));
    const [old, now] = [before.readingBy(loader).expanded, file.readingBy(loader).expanded];
    for (const [assignment, value] of now)
      if (old.get(assignment) !== value || !old.has(assignment)) changedKeys.add(assignment.key);
    for (const assignment of old.keys()) if (!now.has(assignment)) changedKeys.add(assignment.key);
  }
  for (const key of keys.withDependents(changedKeys)) for (const index of keys.definitionsOf(key)) dirty.add(index);

  const shift = items.length - oldItems.length;
  return {
    dirty,
    moved: (index) => (index < head ? index : index >= oldItems.length - tail ? index + shift : undefined),
  };
}

/** A failure can come from far away, as from a shell's unpaired `if`. Those of a chunk's own text are in `dirty`. */
function haveSameFailures(before: Analysis, file: Analysis, loader: Loader): boolean {
  const [old, now] = [before, file].map((each) =>
    [...each.readingBy(loader).failures].filter(([chunk]) => chunk.rejection === undefined),
  );
  return (
    old?.length === now?.length &&
    (now ?? []).every(([chunk, failure], at) => old?.[at]?.[0] === chunk && old[at][1].reason === failure.reason)
  );
}
