// Finds which of many strings a text holds, in a time that hardly grows with their number, as an alternation's does.
import { pushTo } from "../collections";

const PIECE = 3;
const STRIDE = 3;
/** Wherever a string this long stands, one of its pieces starts at a multiple of the stride. */
const SHORTEST_SAMPLED = PIECE + STRIDE - 1;
const HASHES = 1 << 15;

function hashOfPiece(text: string, at: number): number {
  return ((text.charCodeAt(at) << 10) ^ (text.charCodeAt(at + 1) << 5) ^ text.charCodeAt(at + 2)) & (HASHES - 1);
}

/** How common a character is in source code: its place in this list. The others are rare. */
const COMMONEST_LAST = "bhyfgudmplcisanorte ";

/** Where the least common stretch of the string starts. Sampling that one gives the fewest false alarms. */
function rarestStretch(string: string): number {
  let rarest = 0;
  let lowest = Infinity;
  for (let start = 0; start + SHORTEST_SAMPLED <= string.length; start++) {
    let score = 0;
    for (let at = start; at < start + SHORTEST_SAMPLED; at++) score += COMMONEST_LAST.indexOf(string.charAt(at));
    if (score >= lowest) continue;
    rarest = start;
    lowest = score;
  }
  return rarest;
}

/** The search gives the strings that it finds, in the order of `wanted`. */
export function searchFor(wanted: readonly string[]): (text: string) => string[] {
  const candidates = new Map<number, { string: string; offset: number }[]>();
  for (const string of wanted.filter(({ length }) => length >= SHORTEST_SAMPLED)) {
    const start = rarestStretch(string);
    for (let offset = start; offset < start + STRIDE; offset++)
      pushTo(candidates, hashOfPiece(string, offset), { string, offset });
  }
  const hasCandidates = new Uint8Array(HASHES);
  for (const hash of candidates.keys()) hasCandidates[hash] = 1;

  const short = wanted.filter(({ length }) => length < SHORTEST_SAMPLED);

  return (text) => {
    const found = new Set(short.filter((string) => text.includes(string)));
    for (let at = 0; at + PIECE <= text.length; at += STRIDE) {
      // This is `hashOfPiece`. A short run inlines nothing, and a call for each piece would double the time.
      const hash =
        ((text.charCodeAt(at) << 10) ^ (text.charCodeAt(at + 1) << 5) ^ text.charCodeAt(at + 2)) & (HASHES - 1);
      if (hasCandidates[hash] === 0) continue;
      for (const { string, offset } of candidates.get(hash) ?? [])
        if (text.startsWith(string, at - offset)) found.add(string);
    }
    return found.size === 0 ? [] : wanted.filter((string) => found.has(string));
  };
}

/** Where the word stands by itself, and not as part of a longer one. */
export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word === "" ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

/** A copy. V8 keeps the whole file alive for as long as a slice of it is. */
export function detached(slice: string): string {
  return `${slice} `.slice(0, -1);
}
