// Which files may read a key, as far as can be told without parsing.
import { readingOf } from ".";
import { UPPER_CASE_KEY, type CodeIndex, type Glance } from "..";
import { pushTo } from "../../collections";
import { Query, QueryMap, sameList, sameMapOfLists } from "../../query";
import type { Files } from "../../workspace/files";
import { patternReadsIn } from "../patterns";
import { detached, offsetsOfWord } from "../text-search";
import { keysOf } from "./glance";
import { hasTypedKeys } from "./typed-keys";

const WORD = /[A-Za-z_]\w*/g;
/** A property of something called `env`, or a quoted word that is an argument or an index. */
const WORD_IN_PLACE_OF_KEY = /(?<=env\??\.|[([,=]\s?["'`:])[A-Za-z_][\w.-]*/g;

export class Candidates {
  private readonly sighted = new Query(() => this.byKey((_, { keys }) => keys), sameMapOfLists);
  private readonly allSighted = new Query(() => this.byKey((path) => this.keysIn(path)), sameMapOfLists);
  private readonly indirect = new Query(
    () => [...this.index.glances()].flatMap(([path, { hasOthers }]) => (hasOthers ? path : [])),
    sameList,
  );
  private readonly readers = new QueryMap((key) => {
    if (!UPPER_CASE_KEY.test(key)) return this.allFilesByKey.get(key) ?? [];
    return this.index.filesWithWord(key).filter((path) => this.keysIn(path).includes(key));
  }, sameList);
  /** As one text with spaces round each word, which takes far less memory than a set. */
  private readonly words = new WeakMap<Glance, string>();

  private readonly patternKeys = new WeakMap<Glance, readonly string[]>();

  constructor(
    private readonly index: CodeIndex,
    private readonly files: Files,
  ) {}

  /** Only those whose language has a parser. */
  get filesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.sighted.get();
  }

  /** The first time, it reads every file that has patterns. */
  get allFilesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.allSighted.get();
  }

  readersOf(key: string): readonly string[] {
    return this.readers.get(key);
  }

  /** See `Glance.hasOthers`. */
  get withOthers(): readonly string[] {
    return this.indirect.get();
  }

  filesFor(key: string): string[] {
    if (UPPER_CASE_KEY.test(key)) return this.spellingsOf(key).flatMap((word) => this.index.filesWithWord(word));
    return [...this.readersOf(key), ...this.index.filesWhere((path) => this.names(path, key))];
  }

  /** False where the key is only a property of something other than the environment, as in most files that name it. */
  needsTree(path: string, text: string, key: string): boolean {
    const glance = this.index.glanceOf(path);
    if (!glance || glance.hasOthers || glance.keys.includes(key) || hasTypedKeys(text)) return true;
    const isLiteral = (at: number): boolean => /["'`:]/.test(text.charAt(at - 1));
    return this.spellingsOf(key).some((word) => offsetsOfWord(text, word).some(isLiteral));
  }

  /** For words that the index does not hold: any in a file of `withOthers`, and elsewhere those in a key's place. */
  names(path: string, word: string): boolean {
    const glance = this.index.glanceOf(path);
    if (!glance || !readingOf(path)) return false;
    let words = this.words.get(glance);
    if (words === undefined) {
      const found = (this.files.readText(path) ?? "").match(glance.hasOthers ? WORD : WORD_IN_PLACE_OF_KEY);
      words = detached(` ${[...new Set(found)].join(" ")} `);
      this.words.set(glance, words);
    }
    return words.includes(` ${word} `);
  }

  private keysIn(path: string): readonly string[] {
    const glance = this.index.glanceOf(path);
    if (!glance?.hasPatterns) return glance?.keys ?? [];
    const keys = this.patternKeys.get(glance) ?? keysOf(patternReadsIn(path, this.files.skim(path)?.text() ?? ""));
    this.patternKeys.set(glance, keys);
    return keys;
  }

  /** The key, and what is left of it where a helper adds a prefix that the project spells, or joins its arguments. */
  spellingsOf(key: string): string[] {
    const cuts = Array.from(key.matchAll(/_+/g), (match) => match.index + match[0].length);
    const isCut = (at: number): boolean => key.startsWith("__", at - 2) || this.index.hasWord(key.slice(0, at));
    return [key, ...cuts.filter(isCut).map((at) => key.slice(at).replace(/.*__/, ""))];
  }

  private byKey(keysAt: (path: string, glance: Glance) => readonly string[]): Map<string, readonly string[]> {
    const filesByKey = new Map<string, string[]>();
    for (const [path, glance] of this.index.glances())
      for (const key of keysAt(path, glance)) pushTo(filesByKey, key, path);
    return filesByKey;
  }
}
