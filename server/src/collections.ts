/** Adds the item, and tells whether it was not there before. */
export function addNew<T>(set: Set<T>, item: T): boolean {
  return !set.has(item) && Boolean(set.add(item));
}

/** Of the items that have the same id, only the first. */
export function distinctBy<T>(items: readonly T[], idOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => addNew(seen, idOf(item)));
}

export function pushTo<K, V>(groups: Map<K, V[]>, key: K, item: V): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The position of the first text in a sorted list that does not sort before this one. */
export function firstNotBefore(sorted: readonly string[], text: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") < text) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function startingWith(sorted: readonly string[], prefix: string): string[] {
  const start = firstNotBefore(sorted, prefix);
  let end = start;
  while (sorted[end]?.startsWith(prefix)) end++;
  return sorted.slice(start, end);
}

/** A copy. V8 keeps the whole file alive for as long as a slice of it is. */
export function detached(slice: string): string {
  return `${slice} `.slice(0, -1);
}
