// Tests of whether a query's new result is as good as its old one.

export function sameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** For plain objects and arrays. It cannot see into a map, a set or a function. */
export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function sameMapOfLists<K, T>(a: ReadonlyMap<K, readonly T[]>, b: ReadonlyMap<K, readonly T[]>): boolean {
  return sameList([...a.keys()], [...b.keys()]) && [...a].every(([key, list]) => sameList(list, b.get(key) ?? []));
}
