// Searches a project for schemas again only when a file that the last search looked at has changed.
import type { CodeIndex, Glance } from ".";
import type { Files } from "../workspace/files";
import { Program } from "./program";
import { SCHEMA_LIBRARIES } from "./schemas";
import type { Schema } from "./schemas/schema";
import type { SourceFile } from "./source-file";
import type { Sources } from "./sources";

export const SCHEMA_CLUES: readonly string[] = SCHEMA_LIBRARIES.flatMap(({ clues }) => clues);

interface Search {
  readonly schemas: readonly Schema[];
  readonly files: Files;
  /** The files that it read, as the index had them then. */
  readonly read: ReadonlyMap<string, Glance | undefined>;
  readonly clued: string;
  /** Its results, and the texts that it parsed for them. */
  readonly signature: string;
  readonly awaitsGrammar: boolean;
  /** The last version of the index for which it is known to hold. */
  version: number;
}

export class SchemaCache {
  private last: Search | undefined;
  private clued = { clueVersion: -1, text: "" };

  constructor(
    private readonly index: CodeIndex,
    private readonly current: () => Files,
    private readonly sources: Sources,
  ) {}

  get schemas(): readonly Schema[] {
    const search = this.last && this.holds(this.last) ? this.last : this.search();
    search.version = this.index.version;
    this.last = search;
    return search.schemas;
  }

  private holds({ files, read, clued, awaitsGrammar, version }: Search): boolean {
    if (files !== this.current() || awaitsGrammar) return false;
    if (version === this.index.version) return true;
    return clued === this.cluedFiles() && [...read].every(([path, glance]) => this.index.glanceOf(path) === glance);
  }

  private cluedFiles(): string {
    this.index.refresh();
    const { clueVersion } = this.index;
    if (this.clued.clueVersion !== clueVersion) {
      const wanted = new Set(SCHEMA_CLUES);
      const lines: string[] = [];
      for (const [path, clues] of this.index.cluesByFile())
        for (const clue of clues) if (wanted.has(clue)) lines.push(`${path} ${clue}`);
      this.clued = { clueVersion, text: lines.sort().join("\n") };
    }
    return this.clued.text;
  }

  private search(): Search {
    const files = this.current();
    const clued = this.cluedFiles();
    const paths = new Set<string>();
    const parsed = new Map<string, string>();
    let awaitsGrammar = false;
    const noted = (path: string, text: string, file: SourceFile | undefined): SourceFile | undefined => {
      if (file) parsed.set(path, text);
      else awaitsGrammar ||= this.sources.isWaiting;
      return file;
    };
    const program = new Program(files, this.index, {
      fileOf: (path, text) => noted(path, text, this.sources.fileOf(path, text)),
      excerptOf: (path, text, words) => noted(path, text, this.sources.excerptOf(path, text, words)),
      get isWaiting() {
        return awaitsGrammar;
      },
    });
    const libraries = clued === "" ? [] : SCHEMA_LIBRARIES;
    const found = files.noting(paths, () => libraries.flatMap((library) => library.find(program)));
    const signature = JSON.stringify([found, [...parsed].sort()]);
    const schemas = signature === this.last?.signature ? this.last.schemas : found;
    const read = new Map([...paths].map((path) => [path, this.index.glanceOf(path)]));
    return { schemas, files, read, clued, signature, awaitsGrammar, version: this.index.version };
  }
}
