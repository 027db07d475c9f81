// The words of a file that may be keys, or parts of keys.

/** The underscore in front is for the endings that code adds to a name, as `_URL`. */
const UPPER_CASE_WORD = /\b_?[A-Z][A-Z\d_]+\b/g;
/** Supervisor spells a key as `%(ENV_KEY)s`. */
const IN_SUPERVISOR = /(?<=%\(ENV_)\w+/g;

export const PYTHON_FIELDS_WORD = "BaseSettings";
/** pydantic-settings reads DB_URL into a field called db_url. */
const PYTHON_FIELD = /(?<=^ +)[a-z]\w*(?=: )/gm;

/** A word may come several times. */
export function wordsIn(text: string, searchWords: readonly string[]): string[] {
  const words = text.match(UPPER_CASE_WORD) ?? [];
  const unprefixed = text.includes("%(ENV_") ? (text.match(IN_SUPERVISOR) ?? []) : [];
  const fields = searchWords.includes(PYTHON_FIELDS_WORD) ? (text.match(PYTHON_FIELD) ?? []) : [];
  return [...words, ...unprefixed, ...fields.map((name) => name.toUpperCase())];
}
