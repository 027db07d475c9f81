// Which files may read a key, as far as can be told without parsing.
import { readingOf } from ".";
import { UPPER_CASE_KEY, type CodeIndex, type Glance } from "..";
import { pushTo } from "../../collections";
import type { Files } from "../../workspace/files";
import { patternReadsIn } from "../patterns";
import { detached, offsetsOfWord } from "../text-search";
import { keysOf } from "./glance";
import { hasTypedKeys } from "./typed-keys";

interface Overview {
  readonly version: number;
  readonly filesByKey: ReadonlyMap<string, readonly string[]>;
  readonly withOthers: readonly string[];
  /** With the files that have no parser. */
  allFilesByKey?: ReadonlyMap<string, readonly string[]>;
}

const WORD = /[A-Za-z_]\w*/g;
/** A property of something called `env`, or a quoted word that is an argument or an index. */
const WORD_IN_PLACE_OF_KEY = /(?<=env\??\.|[([,=]\s?["'`:])[A-Za-z_][\w.-]*/g;

export class Candidates {
  private cached: Overview | undefined;
  /** As one text with spaces round each word, which takes far less memory than a set. */
  private readonly words = new WeakMap<Glance, string>();

  private readonly patternKeys = new WeakMap<Glance, readonly string[]>();

  constructor(
    private readonly index: CodeIndex,
    private readonly current: () => Files,
  ) {}

  /** Only those whose language has a parser. */
  get filesByKey(): ReadonlyMap<string, readonly string[]> {
    return this.overview().filesByKey;
  }

  /** The first time, it reads every file that has patterns. */
  get allFilesByKey(): ReadonlyMap<string, readonly string[]> {
    const overview = this.overview();
    if (overview.allFilesByKey) return overview.allFilesByKey;
    const filesByKey = new Map<string, string[]>();
    for (const path of this.index.glances().keys()) for (const key of this.keysIn(path)) pushTo(filesByKey, key, path);
    return (overview.allFilesByKey = filesByKey);
  }

  readersOf(key: string): readonly string[] {
    if (!UPPER_CASE_KEY.test(key)) return this.allFilesByKey.get(key) ?? [];
    return this.index.filesWithWord(key).filter((path) => this.keysIn(path).includes(key));
  }

  /** See `Glance.hasOthers`. */
  get withOthers(): readonly string[] {
    return this.overview().withOthers;
  }

  filesFor(key: string): string[] {
    if (UPPER_CASE_KEY.test(key)) return this.spellingsOf(key).flatMap((word) => this.index.filesWithWord(word));
    return [...this.readersOf(key), ...this.index.paths().filter((path) => this.names(path, key))];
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
      const found = (this.current().readText(path) ?? "").match(glance.hasOthers ? WORD : WORD_IN_PLACE_OF_KEY);
      words = detached(` ${[...new Set(found)].join(" ")} `);
      this.words.set(glance, words);
    }
    return words.includes(` ${word} `);
  }

  private keysIn(path: string): readonly string[] {
    const glance = this.index.glanceOf(path);
    if (!glance?.hasPatterns) return glance?.keys ?? [];
    const keys = this.patternKeys.get(glance) ?? keysOf(patternReadsIn(path, this.current().skim(path)?.text() ?? ""));
    this.patternKeys.set(glance, keys);
    return keys;
  }

  /** The key, and what is left of it where a helper adds a prefix that the project spells, or joins its arguments. */
  spellingsOf(key: string): string[] {
    const cuts = Array.from(key.matchAll(/_+/g), (match) => match.index + match[0].length);
    const isCut = (at: number): boolean => key.startsWith("__", at - 2) || this.index.hasWord(key.slice(0, at));
    return [key, ...cuts.filter(isCut).map((at) => key.slice(at).replace(/.*__/, ""))];
  }

  private overview(): Overview {
    if (this.cached?.version === this.index.version) return this.cached;
    const filesByKey = new Map<string, string[]>();
    const withOthers: string[] = [];
    for (const [path, { keys, hasOthers }] of this.index.glances()) {
      for (const key of keys) pushTo(filesByKey, key, path);
      if (hasOthers) withOthers.push(path);
    }
    return (this.cached = { version: this.index.version, filesByKey, withOthers });
  }
}
