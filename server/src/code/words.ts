// The words of a file that may be keys, or parts of keys.
import type { Skimmed } from "../workspace/host";
import { viewOf } from "./byte-search";

export const PYTHON_FIELDS_CLUE = "BaseSettings";
/** pydantic-settings reads DB_URL into a field called db_url. */
const PYTHON_FIELD = /(?<=^ +)[a-z]\w*(?=: )/gm;

const UNDERSCORE = "_".charCodeAt(0);
const SPACE = " ".charCodeAt(0);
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

/** The words are copied here and decoded at once, which is much faster than making a string of each. */
let gathered = new Uint8Array(0);
const decoder = new TextDecoder();

/** Those that `\b_?[A-Z][A-Z\d_]+\b` matches. The underscore is for the endings that code adds to a name, as `_URL`. */
export function upperCaseWordsIn(bytes: Uint8Array): string[] {
  if (gathered.length <= bytes.length) gathered = new Uint8Array(2 * bytes.length + 1);
  const view = viewOf(bytes);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    at = skipLowerCase(view, at);
    const stop = at + 3;
    while (at < stop) {
      const capital = at++;
      if (KINDS[bytes[capital] ?? 0] !== CAPITAL) continue;
      while (at < bytes.length && (KINDS[bytes[at] ?? 0] ?? OTHER) >= DIGIT_OR_UNDERSCORE) at++;
      const start = capital > 0 && bytes[capital - 1] === UNDERSCORE ? capital - 1 : capital;
      const isWhole = KINDS[bytes[start - 1] ?? 0] === OTHER && KINDS[bytes[at] ?? 0] === OTHER;
      if (!isWhole || at - capital < 2) continue;
      for (let each = start; each < at; each++) gathered[length++] = bytes[each] ?? 0;
      gathered[length++] = SPACE;
    }
  }
  return length === 0 ? [] : decoder.decode(gathered.subarray(0, length - 1)).split(" ");
}

/** Each one once. */
export function wordsIn(file: Skimmed, clues: readonly string[]): string[] {
  const words = new Set(upperCaseWordsIn(file.bytes));
  if (clues.includes(PYTHON_FIELDS_CLUE))
    for (const name of file.text().match(PYTHON_FIELD) ?? []) words.add(name.toUpperCase());
  return [...words];
}
