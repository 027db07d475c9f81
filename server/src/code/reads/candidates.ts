// The files in which a key may be read: those that spell it, or a piece from which a function makes it.
import { UPPER_CASE_KEY } from "../parse/code-index";
import type { Program } from "../program";
import { isSourceFile } from "../source-paths";
import { offsetsOfWord } from "../parse/text-search";
import type { ComputedRead } from "./computed";

export function filesThatMayRead(program: Program, key: string, computed: readonly ComputedRead[]): string[] {
  const isPlain = (word: string): boolean => UPPER_CASE_KEY.test(word);
  const naming = (word: string): readonly string[] =>
    program.filter.naming(word, isPlain(word) ? () => true : isSourceFile);
  const environmentUsers = new Set(isPlain(key) ? [] : program.filter.namingEnvironment());
  // A word such as `name` is in most files. Unless one names the environment, it can only be handing a text to a helper.
  const mayHoldRead = (word: string, path: string): boolean =>
    isPlain(word) ||
    environmentUsers.has(path) ||
    program.filter.passes(program.textOf(path) ?? "", (text) => mayQuote(text, word));
  return [...new Set([key, ...piecesOf(program, key, computed)])].flatMap((word) =>
    naming(word).filter((path) => mayHoldRead(word, path)),
  );
}

/** In quotes, as a symbol, or in one of Ruby's lists of words. */
function mayQuote(text: string, word: string): boolean {
  return /%[wi]/i.test(text) || offsetsOfWord(text, word).some((at) => "\"'`:".includes(text.charAt(at - 1)));
}

function piecesOf(program: Program, key: string, computed: readonly ComputedRead[]): string[] {
  const ofComputedNames = computed.flatMap(({ prefix, suffix, isUpperCased }) => {
    if (!key.startsWith(prefix) || !key.endsWith(suffix) || prefix.length + suffix.length >= key.length) return [];
    const piece = key.slice(prefix.length, key.length - suffix.length);
    return isUpperCased ? [piece, piece.toLowerCase()] : [piece];
  });
  // A prefix may also come from a constant or a caller, and a function may join its arguments with two underscores.
  const cuts = Array.from(key.matchAll(/_+/g), (match) => match.index + match[0].length);
  const isCut = (at: number): boolean => key.startsWith("__", at - 2) || program.index.hasWord(key.slice(0, at));
  return [...ofComputedNames, ...cuts.filter(isCut).map((at) => key.slice(at).replace(/.*__/, ""))];
}
