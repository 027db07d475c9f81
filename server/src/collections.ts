/** Adds the item, and tells whether it was not there before. */
export function addNew<T>(set: Set<T>, item: T): boolean {
  return !set.has(item) && Boolean(set.add(item));
}

export function pushTo<K, V>(groups: Map<K, V[]>, key: K, item: V): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
