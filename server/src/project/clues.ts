// One pass over a file finds all that the tools, the schema libraries and the index look for.
import type { FileSummary, FileScan } from "../code/parse/code-index";
import { searchFor } from "../code/parse/byte-search";
import { CODE_CLUES } from "../code/code";
import { HINTS } from "../code/libraries/languages";
import { summarise } from "../code/reads/file-summary";
import { wordsIn } from "../code/parse/words";
import { isBundle, mayBeBundle } from "../packages/bundles";
import { CLUES } from "../readers";
import type { Skimmed } from "../workspace/host";

const ALL_CLUES = new Set([...CLUES, ...CODE_CLUES]);
const search = searchFor([...new Set([...ALL_CLUES, ...HINTS])]);

/** Only its words are kept, so that a rename finds it and a key that it names does not count as unused. */
const BUNDLE: FileSummary = { keys: [], usesEnvIndirectly: false, hasPatterns: false, isBundle: true };

function isClue(string: string): boolean {
  return ALL_CLUES.has(string);
}

export function cluesIn(file: Skimmed | undefined): string[] {
  return file ? search(file.bytes).filter(isClue) : [];
}

export function scanFile(path: string, file: Skimmed): FileScan {
  if (mayBeBundle(path, file.bytes.length) && isBundle(path, file.text()))
    return { words: wordsIn(file, []), clues: [], summary: { ...BUNDLE } };
  const found = search(file.bytes);
  const clues = found.filter(isClue);
  return { words: wordsIn(file, clues), clues, summary: summarise(path, file, found) };
}
