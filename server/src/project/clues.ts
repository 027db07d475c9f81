// One pass over a text finds all that the tools, the schema libraries and the index look for.
import type { Look } from "../code";
import { CODE_CLUES } from "../code/code";
import { HINTS } from "../code/reading";
import { glanceAt } from "../code/reading/glance";
import { searchFor } from "../code/text-search";
import { CLUES } from "../readers";

const ALL_CLUES = new Set([...CLUES, ...CODE_CLUES]);
const search = searchFor([...new Set([...ALL_CLUES, ...HINTS])]);

function isClue(string: string): boolean {
  return ALL_CLUES.has(string);
}

export function cluesIn(text: string): string[] {
  return search(text).filter(isClue);
}

export function lookAt(path: string, text: string): Look {
  const found = search(text);
  return { clues: found.filter(isClue), glance: glanceAt(path, text, found) };
}
