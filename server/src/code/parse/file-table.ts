import { Query, untracked } from "../../query";

/** The files of an index, and which of them have been read again. */
export interface FileLog {
  /** Makes the running query depend on every file. Returns a number that grows with each change. */
  readonly latestChange: () => number;
  readonly all: () => Iterable<string>;
  /** The files that have come, gone or changed after that change. */
  readonly changedAfter: (change: number) => string[];
}

/**
 * A value for each file that has one, sorted by path. After a change it asks only about the files that changed, and
 * stays the same map unless one of them has another value. So `valueOf` may depend on nothing but the file itself.
 */
export function fileTable<T>(
  log: FileLog,
  valueOf: (path: string) => T | undefined,
  isSame: (old: T, fresh: T) => boolean = Object.is,
): Query<ReadonlyMap<string, T>> {
  let table: ReadonlyMap<string, T> = new Map();
  let seen: number | undefined;
  const differs = (old: T | undefined, fresh: T | undefined): boolean =>
    old === undefined || fresh === undefined ? old !== fresh : !isSame(old, fresh);
  const update = (paths: Iterable<string>): void => {
    let values: Map<string, T> | undefined;
    for (const path of paths) {
      const value = valueOf(path);
      if (!differs(table.get(path), value)) continue;
      values ??= new Map(table);
      if (value === undefined) values.delete(path);
      else values.set(path, value);
    }
    if (values) table = new Map([...values].sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return new Query(() => {
    const latest = log.latestChange();
    untracked(() => update(seen === undefined ? log.all() : log.changedAfter(seen)));
    seen = latest;
    return table;
  });
}
