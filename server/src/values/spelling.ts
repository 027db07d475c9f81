const LONGEST_COMPARED = 100;

/** Insertions, deletions, changes and swaps of neighbours; `limit + 1` once it is known to be above `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let head = 0;
  while (head < a.length && a[head] === b[head]) head++;
  if (head === a.length || head === b.length) return Math.abs(a.length - b.length);
  if (limit === 0) return 1;
  const rest = (skipA: number, skipB: number): number =>
    editDistance(a.slice(head + skipA), b.slice(head + skipB), limit - 1);
  const isSwap = a[head] === b[head + 1] && a[head + 1] === b[head];
  return 1 + Math.min(rest(1, 1), rest(1, 0), rest(0, 1), isSwap ? rest(2, 2) : limit);
}

/** The candidate within `limit` edits of `word`, ignoring case; the first of equals. */
export function nearest(word: string, candidates: Iterable<string>, limit: number): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const upper = word.toUpperCase();
  let best: string | undefined;
  let allowed = limit;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const distance = editDistance(upper, candidate.toUpperCase(), allowed);
    if (distance > allowed) continue;
    if (distance === 0) return candidate;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** A broken key is no correction. */
function* wellFormed(keys: Iterable<string>): Generator<string> {
  for (const key of keys) if (/^[\w.-]+$/.test(key)) yield key;
}

/** The key that `key` is likely a typo of. `HOST_2` is not one of `HOST_1`, nor `DB_PORT` of `DB_HOST`. */
export function nearMiss(key: string, candidates: Iterable<string>): string | undefined {
  const found = nearest(key, wellFormed(candidates), key.length < 4 ? 0 : key.length < 9 ? 1 : 2);
  if (found === undefined || found.toUpperCase() === key.toUpperCase()) return found;
  if (found.replace(/\d/g, "") === key.replace(/\d/g, "")) return undefined;
  const [ours, theirs] = [wordsOf(key), wordsOf(found)];
  const changed = ours.length === theirs.length ? ours.findIndex((word, index) => word !== theirs[index]) : -1;
  const [a = "", b = ""] = [ours[changed], theirs[changed]];
  const longer = Math.max(a.length, b.length);
  const isAnotherWord =
    changed !== -1 &&
    longer < 7 &&
    (editDistance(a, b, 1) > 1 || (longer < 3 && a.length === b.length && a !== `${b[1]}${b[0]}`));
  return isAnotherWord ? undefined : found;
}

/** Stricter, for a name that may well be a key of its own: one edit, and not one that makes a plural or another name. */
export function slipOf(key: string, candidates: readonly string[]): string | undefined {
  const found = nearest(key, candidates, 1);
  if (found === undefined || nearMiss(key, [found]) === undefined) return undefined;
  const stem = (name: string): string => name.replace(/S(?=_|$)/gi, "");
  if (stem(found) === stem(key) && !/SS(?:_|$)/i.test(`${found}_${key}`)) return undefined;
  const theirs = wordsOf(found);
  const changed = wordsOf(key).find((word, index) => word !== theirs[index]) ?? key;
  // Abbreviations such as SES and SQS, or URL and URI, differ by a letter.
  const isAbbreviation = changed.length < 4 && key.length === found.length;
  const letters = (name: string): string => Array.from(name).sort().join("");
  return isAbbreviation && letters(key) !== letters(found) ? undefined : found;
}

/** `apiKey`, `api-key` and `API_KEY` are all API and KEY. */
export function wordsOf(key: string): string[] {
  return key
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toUpperCase()
    .split(/[^A-Z\d]+/)
    .filter(Boolean);
}

/** "a", "a and b", "a, b and c"; beyond `most` items, "a, b and 3 more". */
export function listOf(items: readonly string[], most: number = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
