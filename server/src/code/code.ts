import type { CodeIndex } from ".";
import type { Files } from "../workspace/files";
import { languageOf } from "./languages";
import { Program } from "./program";
import type { Read } from "./read";
import { findReads } from "./reads";
import { SCHEMA_LIBRARIES } from "./schemas";
import type { KeyDeclaration, Schema } from "./schemas/schema";
import type { Sources } from "./sources";
import { SPELLINGS } from "./spellings";

export const CODE_CLUES: readonly string[] = SCHEMA_LIBRARIES.flatMap(({ clues }) => clues);

/**
 * What one project's code does with the environment. Files are parsed only when a question needs them, and grammars
 * load asynchronously: while `Sources.isWaiting`, an answer may lack something. `Project.withParsers` asks again.
 */
export class Code {
  private cachedSchemas: { state: string; schemas: readonly Schema[] } | undefined;

  constructor(
    /** It must be ready. */
    readonly index: CodeIndex,
    private readonly current: () => Files,
    private readonly sources: Sources,
  ) {}

  /** Changes whenever an answer may have. */
  get state(): string {
    return `${this.index.version} ${this.sources.isWaiting}`;
  }

  get program(): Program {
    return new Program(this.current(), this.index, this.sources);
  }

  /** The same array for as long as they are the same. */
  get schemas(): readonly Schema[] {
    if (this.cachedSchemas?.state !== this.state) {
      const schemas = SCHEMA_LIBRARIES.flatMap((library) => library.find(this.program));
      this.cachedSchemas = { state: this.state, schemas };
    }
    return this.cachedSchemas.schemas;
  }

  get declarations(): KeyDeclaration[] {
    return this.schemas.flatMap(({ declarations }) => declarations);
  }

  /** By file. `isWanted` spares the parsing of files that do not matter to the caller. */
  readsOf(key: string, isWanted: (path: string) => boolean): Map<string, readonly Read[]> {
    const paths = [...(this.index.reads.get(key)?.keys() ?? []), ...this.index.filesWithWord(key)].filter(isWanted);
    const found = paths.map((path) => [path, this.readsIn(path).filter((read) => read.key === key)] as const);
    return new Map(found.filter(([, reads]) => reads.length > 0));
  }

  /** In the order of the text, which by default is the file's own. */
  readsIn(path: string, text: string = this.current().readText(path) ?? ""): Read[] {
    const language = languageOf(path);
    const direct = (language ? findReads(language, text) : []).map((read): Read => ({ ...read, via: "environment" }));
    const spelt = SPELLINGS.filter((each) => each.concerns(path, text)).flatMap((each) =>
      each.readsIn(this.program, path, text),
    );
    return [...direct, ...spelt].sort((a, b) => a.start - b.start);
  }

  /** The keys that some file plainly reads, each with those files. It parses little or nothing, so it may miss some. */
  get likelyKeys(): ReadonlyMap<string, readonly string[]> {
    return new Map([...this.index.reads].map(([key, byFile]) => [key, [...byFile.keys()]]));
  }
}
