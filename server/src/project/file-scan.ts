// One pass over a file finds all that the tools, the schema libraries and the index look for.
import { searchFor } from "../code/parse/byte-search";
import { CODE_WORDS } from "../code/code";
import { HINTS } from "../code/libraries/languages";
import type { FileScan, FileSummary } from "../code/parse/indexed-files";
import { wordsIn } from "../code/parse/words";
import { summarise } from "../code/reads/plain-reads";
import { isBundle } from "../packages/bundles";
import { SEARCH_WORDS } from "../readers";
import type { Skimmed } from "../workspace/host";

const ALL_WORDS = new Set([...SEARCH_WORDS, ...CODE_WORDS]);
const search = searchFor([...new Set([...ALL_WORDS, ...HINTS])]);

/** Only its words are kept, so that a rename finds it and a key that it names does not count as unused. */
const BUNDLE: FileSummary = { keys: [], usesEnvIndirectly: false, hasPatterns: false, isBundle: true };

function isSearchWord(string: string): boolean {
  return ALL_WORDS.has(string);
}

export function searchWordsIn(file: Skimmed | undefined): string[] {
  return file ? search(file.bytes).filter(isSearchWord) : [];
}

export function scanFile(path: string, file: Skimmed): FileScan {
  const text = file.text();
  if (isBundle(path, text)) return { words: wordsIn(text, []), searchWords: [], summary: { ...BUNDLE } };
  const found = search(file.bytes);
  const searchWords = found.filter(isSearchWord);
  return { words: wordsIn(text, searchWords), searchWords, summary: summarise(path, text, found) };
}
