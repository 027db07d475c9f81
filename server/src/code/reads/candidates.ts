// The files in which a key may be read: those that spell it, or a piece from which a function makes it.
import { UPPER_CASE_KEY } from "../../values/key-names";
import { offsetsOfWord } from "../parse/text-search";
import type { Program } from "../program";
import { isSourceFile } from "../source-paths";

/** `mayBeLowerCase`: some function puts a name in upper case before it looks it up. */
export function filesThatMayRead(program: Program, key: string, mayBeLowerCase: boolean): string[] {
  const isPlain = (word: string): boolean => UPPER_CASE_KEY.test(word);
  const naming = (word: string): readonly string[] =>
    program.filter.naming(word, isPlain(word) ? () => true : isSourceFile);
  const words = [key, ...piecesOf(program, key)];
  const inLowerCase = mayBeLowerCase ? words.map((word) => word.toLowerCase()) : [];
  const environmentUsers = new Set(isPlain(key) ? [] : program.filter.namingEnvironment());
  // A word such as `name` is in most files. Unless one names the environment, it can only be handing a text to a helper.
  const mayHoldRead = (word: string, path: string): boolean =>
    isPlain(word) ||
    environmentUsers.has(path) ||
    program.filter.passes(program.textOf(path) ?? "", (text) => mayQuote(text, word));
  return [...new Set([...words, ...inLowerCase])].flatMap((word) =>
    naming(word).filter((path) => mayHoldRead(word, path)),
  );
}

/** In quotes, as a symbol, or in one of Ruby's lists of words. */
function mayQuote(text: string, word: string): boolean {
  return /%[wi]/i.test(text) || offsetsOfWord(text, word).some((at) => "\"'`:".includes(text.charAt(at - 1)));
}

/** A function may add a prefix or a suffix that the project spells, or join its arguments. */
function piecesOf(program: Program, key: string): string[] {
  const { index } = program;
  return Array.from(key.matchAll(/_+/g)).flatMap(({ 0: joint, index: at }) => {
    const [start, end] = [key.slice(0, at), key.slice(at + joint.length)];
    const isJoined = joint.length > 1 || index.hasWord(start + joint);
    return [...(isJoined ? [end.replace(/.*__/, "")] : []), ...(index.hasWord(joint + end) ? [start] : [])];
  });
}
