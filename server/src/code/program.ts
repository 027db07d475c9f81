import type { CodeIndex } from ".";
import { isPendingSoFar, QueryMap } from "../query";
import type { PatternTest } from "../values/declared-types";
import type { Files } from "../workspace/files";
import { Follower } from "./modules/follower";
import { Layout } from "./modules/layout";
import { isLocated, type Located } from "./modules/module-system";
import type { SourceFile } from "./source-file";
import type { Sources } from "./sources";

export type { Located };

/** The source files of one project, and what the names in them refer to. */
export class Program {
  /** It serves one question, which may come back to a file many times. */
  private readonly texts = new QueryMap((path) => this.files.readSharedText(path));

  constructor(
    readonly files: Files,
    readonly index: CodeIndex,
    private readonly sources: Sources,
  ) {}

  /** The question will be asked again once a grammar has loaded, so costly work may as well wait. */
  get awaitsGrammar(): boolean {
    return isPendingSoFar();
  }

  /** For a schema's regular expressions, which run under a time limit. */
  get testPattern(): PatternTest {
    return this.files.host.testPattern;
  }

  textOf(path: string): string | undefined {
    return this.texts.get(path);
  }

  /** Nothing while its grammar is loading, or if it has none. */
  fileAt(path: string): SourceFile | undefined {
    const text = this.textOf(path);
    return text === undefined ? undefined : this.sources.fileOf(path, text);
  }

  /** Like `fileAt`, for a text that the caller has. */
  fileOf(path: string, text: string): SourceFile | undefined {
    return this.sources.fileOf(path, text);
  }

  /** See `Sources.excerptOf`. */
  excerptOf(path: string, text: string, words: readonly string[]): SourceFile | undefined {
    return this.sources.excerptOf(path, text, words);
  }

  /** Each clue must be among those that the index looks for. */
  filesWith(...clues: string[]): string[] {
    return this.index.filesWithClue(clues);
  }

  /**
   * The expression, class or function that a name or member stands for: through variables, imports, re-exports,
   * path aliases and the other files of a Go package. Where that cannot be told, it stays as it is.
   */
  follow(start: Located): Located {
    return this.follower().trail(start).findLast(isLocated) ?? start;
  }

  /** For one question that needs the steps of `follow` one by one. */
  follower(): Follower {
    return new Follower(Layout.of(this.files, this.index), this);
  }
}
