// The words of a file that may be keys, or parts of keys.
import type { Skimmed } from "../../workspace/host";
import { viewOf } from "./byte-search";

export const PYTHON_FIELDS_WORD = "BaseSettings";
/** pydantic-settings reads DB_URL into a field called db_url. */
const PYTHON_FIELD = /(?<=^ +)[a-z]\w*(?=: )/gm;

const UNDERSCORE = "_".charCodeAt(0);
const [OTHER, SMALL_LETTER, DIGIT_OR_UNDERSCORE, CAPITAL] = [0, 1, 2, 3] as const;
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[A-Z]/.test(character)) return CAPITAL;
  if (/[a-z]/.test(character)) return SMALL_LETTER;
  return /[\d_]/.test(character) ? DIGIT_OR_UNDERSCORE : OTHER;
});

/** Bit 6 of each of the first three bytes. It is set in letters, and bit 5 tells a small one from a capital. */
const LETTER_BITS = 0x404040;

/** Passes, three bytes at a time, over the text in which no capital has anything but a small letter after it. */
function skipLowerCase(view: DataView, from: number): number {
  let at = from;
  for (const last = view.byteLength - 4; at <= last; at += 3) {
    const four = view.getInt32(at, true);
    const capitals = four & ~(four << 1);
    const smallLetters = four & (four << 1);
    if ((capitals & ~(smallLetters >> 8) & LETTER_BITS) !== 0) break;
  }
  return at;
}

/** FNV-1a. */
const EMPTY_HASH = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

export function hashOf(word: string): number {
  let hash = EMPTY_HASH;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), HASH_PRIME);
  return hash;
}

/** Shared by all files. */
let gathered = new Int32Array(0);

/**
 * The hashes of those that `\b_?[A-Z][A-Z\d_]+\b` matches, good until the next call. The underscore is for the endings
 * that code adds to a name, as `_URL`.
 */
export function upperCaseWordsIn(bytes: Uint8Array): Int32Array {
  if (2 * gathered.length < bytes.length) gathered = new Int32Array(bytes.length);
  const view = viewOf(bytes);
  const { length } = bytes;
  let count = 0;
  for (let at = 0; at < length;) {
    at = skipLowerCase(view, at);
    const stop = Math.min(at + 3, length);
    while (at < stop) {
      const capital = at++;
      if (KINDS[bytes[capital] ?? 0] !== CAPITAL) continue;
      while (at < length && (KINDS[bytes[at] ?? 0] ?? OTHER) >= DIGIT_OR_UNDERSCORE) at++;
      if (at - capital < 2 || (at < length && KINDS[bytes[at] ?? 0] !== OTHER)) continue;
      const start = capital > 0 && bytes[capital - 1] === UNDERSCORE ? capital - 1 : capital;
      if (start > 0 && KINDS[bytes[start - 1] ?? 0] !== OTHER) continue;
      let hash = EMPTY_HASH;
      for (let each = start; each < at; each++) hash = Math.imul(hash ^ (bytes[each] ?? 0), HASH_PRIME);
      gathered[count++] = hash;
    }
  }
  return gathered.subarray(0, count);
}

/** Their hashes, good until the next call. */
export function wordsIn(file: Skimmed, searchWords: readonly string[]): Int32Array {
  const words = upperCaseWordsIn(file.bytes);
  if (!searchWords.includes(PYTHON_FIELDS_WORD)) return words;
  const fields = file.text().match(PYTHON_FIELD) ?? [];
  return Int32Array.from([...words, ...fields.map((name) => hashOf(name.toUpperCase()))]);
}
