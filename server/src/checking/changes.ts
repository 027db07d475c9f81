import type { Analysis } from "../analysis/analysis";
import { sensitivityOf } from "../document/sensitivity";
import type { Chunk, Loader } from "../loaders/loader";
import { TrackedReading } from "../loaders/tracking";
import type { Pieces } from "../syntax/pieces";
import type { Source } from "../syntax/source";

export interface Changes {
  /** The statements to check again. */
  readonly dirty: ReadonlySet<number>;
  /** Where a statement of the earlier version is now; nothing if it is gone. */
  readonly moved: (index: number) => number | undefined;
}

/** Follows a file from version to version, and tells which statements can have other findings than before. */
export class ChangeTracker {
  private previous: { file: Analysis; signature: string } | undefined;
  private readonly readings = new Map<Loader, TrackedReading>();

  /** Nothing if every statement must be checked. */
  advanceTo(file: Analysis): Changes | undefined {
    const { previous } = this;
    const { signature } = file;
    this.previous = { file, signature };
    // The readings are about to change under it.
    if (previous?.file !== file) previous?.file.forgetReadings();
    const isComparable = previous?.file.selection === file.selection && previous.signature === signature;
    if (!isComparable) this.readings.clear();
    const changes = isComparable ? this.changesSince(previous.file, file) : undefined;
    for (const loader of file.loaders) {
      const tracked =
        this.readings.get(loader) ?? new TrackedReading(loader, file.document.scanBy(loader), file.inheritedBy(loader));
      this.readings.set(loader, tracked);
      file.useReading(loader, tracked.reading);
    }
    return changes;
  }

  private changesSince(before: Analysis, file: Analysis): Changes | undefined {
    const { source, keys } = file.document;
    const { items } = source;
    const oldItems = before.document.source.items;
    const { head, tail } = source.sharedWith(before.document.source);
    const edited = [...oldItems.slice(head, oldItems.length - tail), ...items.slice(head, items.length - tail)];
    const editedKeys = edited.flatMap((statement) => (statement.kind === "setting" ? [statement.key] : []));
    const changedKeys = new Set(editedKeys);
    const dirty = new Set<number>();
    const markRange = (from: number, to: number): void => {
      for (let index = from; index <= to && index < items.length; index++) dirty.add(index);
    };
    // Comments belong to the setting below them, whose decorators can matter to the keys that refer to it.
    let end = items.length - tail;
    while (items[end]?.kind === "comment") end++;
    if (edited.length > 0) markRange(head, end);
    if (edited.length > 0) changedKeys.add(file.document.settingAt(end)?.key ?? "");
    // A comment anywhere may mark a key as a secret, and messages then say less of it.
    if (edited.some(({ kind, text }) => kind !== "setting" || text.includes("@")))
      for (const key of remarkedKeys(before, file)) changedKeys.add(key);

    for (const loader of file.loaders) {
      const scan = file.document.scanBy(loader);
      const affected = this.readings.get(loader)?.update(scan, file.inheritedBy(loader), editedKeys);
      if (!affected) {
        this.readings.clear();
        return undefined;
      }
      for (const key of affected) changedKeys.add(key);
      const shared = scan.sharedWith(before.document.scanBy(loader));
      const [start, stop] = [scan.startOf(shared.head), scan.startOf(scan.items.length - shared.tail)];
      if (stop > start) markRange(firstToReach(source, scan, source.indexAt(start)), source.indexAt(stop));
      if (edited.length > 0) markRange(firstToReach(source, scan, head), head);
    }
    for (const key of keys.withDependents(changedKeys)) for (const index of keys.definitionsOf(key)) dirty.add(index);
    const shift = items.length - oldItems.length;
    return {
      dirty,
      moved: (index) => (index < head ? index : index >= oldItems.length - tail ? index + shift : undefined),
    };
  }
}

/** The keys that have gained or lost `@sensitive` or `@public`. */
function remarkedKeys(before: Analysis, after: Analysis): string[] {
  const old = sensitivityOf(before.document);
  const now = sensitivityOf(after.document);
  const marked = [old, now].flatMap(({ secretKeys, publicKeys }) => [...secretKeys, ...publicKeys]);
  return marked.filter(
    (key) => old.secretKeys.has(key) !== now.secretKeys.has(key) || old.publicKeys.has(key) !== now.publicKeys.has(key),
  );
}

/** A statement that a loader runs on from answers for the lines that it swallows. */
function firstToReach(source: Source, scan: Pieces<Chunk>, index: number): number {
  let first = index;
  for (;;) {
    const chunk = scan.indexAt(source.startOf(first) + (source.items[first]?.start ?? 0));
    const holder = source.indexAt(scan.startOf(chunk));
    if (holder >= first) return first;
    first = holder;
  }
}
