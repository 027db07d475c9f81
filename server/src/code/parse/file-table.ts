import { Query, untracked } from "../../query";
import { type IndexedFile, IndexedFiles } from "./indexed-files";

export type ValueOfFile<T> = (file: IndexedFile, path: string) => T | undefined;

/**
 * A value for each file that has one, sorted by path. After a change it asks only about the files that changed, and
 * stays the same map unless one of them has another value. So `valueOf` may depend on nothing but the file itself.
 */
export function fileTable<T>(
  files: () => IndexedFiles,
  valueOf: ValueOfFile<T>,
  isSame: (old: T, fresh: T) => boolean = Object.is,
): Query<ReadonlyMap<string, T>> {
  let table: ReadonlyMap<string, T> = new Map();
  let seen: number | undefined;
  const differs = (old: T | undefined, fresh: T | undefined): boolean =>
    old === undefined || fresh === undefined ? old !== fresh : !isSame(old, fresh);
  const update = (): void => {
    let values: Map<string, T> | undefined;
    for (const [path, file] of files().changedAfter(seen)) {
      const value = file && valueOf(file, path);
      if (!differs(table.get(path), value)) continue;
      values ??= new Map(table);
      if (value === undefined) values.delete(path);
      else values.set(path, value);
    }
    if (values) table = new Map([...values].sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return new Query(() => {
    const latest = files().latestChange();
    untracked(update);
    seen = latest;
    return table;
  });
}
