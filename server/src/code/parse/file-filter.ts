// Tells which files are worth parsing for a question. It only ever skips files: a test lets every file through, and
// expects the same answers. So it goes by words, which no formatter changes, and passes whatever it cannot judge.
import { UPPER_CASE_KEY } from "../../values/key-names";
import type { CodeIndex } from "./code-index";
import { Query, sameList } from "../../query";

export class FileFilter {
  private readonly indirectUsers = new Query(
    () => [...this.index.summaries()].flatMap(([path, { usesEnvIndirectly }]) => (usesEnvIndirectly ? path : [])),
    sameList,
  );

  constructor(private readonly index: CodeIndex) {}

  /** Each word must be among those that the index searches for. */
  withSearchWords(words: readonly string[]): readonly string[] {
    return this.index.filesWithSearchWords(words);
  }

  /** The index holds the words in upper case. For any other, every file that passes the test is read. */
  naming(word: string, isWanted: (path: string) => boolean): readonly string[] {
    return UPPER_CASE_KEY.test(word)
      ? this.index.filesWithWord(word).filter(isWanted)
      : this.index.filesMentioning(word, isWanted);
  }

  namingEnvironment(): readonly string[] {
    return [...this.index.summaries().keys()];
  }

  /** By an alias, a computed key or a helper, or as a whole. */
  usingEnvIndirectly(): readonly string[] {
    return this.indirectUsers.get();
  }

  /** For a test of one file's text, which must pass every text that could matter. */
  passes(text: string, test: (text: string) => boolean): boolean {
    return test(text);
  }
}
