import type { CodeIndex } from ".";
import type { PatternTest } from "../values/declared-types";
import type { Files } from "../workspace/files";
import type { SourceFile } from "./source-file";
import type { Sources } from "./sources";
import type { Node } from "./tree/nodes";

export interface Located<N extends Node = Node> {
  readonly file: SourceFile;
  readonly node: N;
}

const MOST_STEPS = 32;

/** The source files of one project, and what the names in them refer to. */
export class Program {
  constructor(
    readonly files: Files,
    readonly index: CodeIndex,
    private readonly sources: Sources,
  ) {}

  /** For a schema's regular expressions, which run under a time limit. */
  get testPattern(): PatternTest {
    return this.files.host.testPattern;
  }

  /** Nothing while its grammar is loading, or if it has none. */
  fileAt(path: string): SourceFile | undefined {
    const text = this.files.readText(path);
    return text === undefined ? undefined : this.sources.fileOf(path, text);
  }

  /** Each clue must be among those that the index looks for. */
  filesWith(...clues: string[]): string[] {
    return [...this.index.cluesByFile()]
      .filter(([, own]) => own.some((clue) => clues.includes(clue)))
      .map(([path]) => path);
  }

  /**
   * The expression, class or function that a name or member stands for: through variables, imports, re-exports,
   * path aliases and the other files of a Go package. Where that cannot be told, it stays as it is.
   */
  follow(start: Located): Located {
    const { file } = start;
    let { node } = start;
    for (let step = 0; node.kind === "name" && step < MOST_STEPS; step++) {
      const [definition, ...others] = file.scopes.definitionsAt(node);
      const value = definition?.declaration.value;
      if (!value || others.length > 0 || definition.parameterOf || definition.steps.length > 0) break;
      node = value;
    }
    return { file, node };
  }
}
