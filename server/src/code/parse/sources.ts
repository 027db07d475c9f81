import type { ParseProblem } from "../../formats/data";
import { LIMITS } from "../../limits";
import { isBundle } from "../../packages/bundles";
import { Input, waitFor } from "../../query";
import type { Grammar, Host } from "../../workspace/host";
import { grammarFor, type SourceKind, sourceKindOf } from "./grammars";
import { factsOf, type SourceFacts } from "../source-facts";
import { SourceFile } from "./source-file";
import { syntaxProblemOf } from "./syntax-errors";
import { Lowering } from "./tree/lowering";

/** A parsed file takes some tens of bytes for each character. */
const CACHED_CHARACTERS = 500_000;
const OVERHEAD_PER_FILE = 500;

interface Cached {
  readonly text: string;
  readonly file: SourceFile | undefined;
  readonly problem: ParseProblem | undefined;
}

interface Loading {
  readonly hasEnded: Input<boolean>;
  readonly load: () => Promise<void>;
}

/** Parsed source files. Grammars load asynchronously: a question that lacks one is pending. */
export class Sources {
  /** For each grammar that was wanted before it had loaded. */
  private readonly loadings = new Map<Grammar, Loading>();
  private readonly hasFailed = new Input(false);
  /** The least recently used comes first. */
  private readonly cache = new Map<string, Cached>();
  private cachedCharacters = 0;

  constructor(private readonly host: Pick<Host, "parser">) {}

  /** A grammar could not be loaded, so answers about code may lack something for good. */
  get isBroken(): boolean {
    return this.hasFailed.get();
  }

  factsOf(path: string, text: string): SourceFacts | undefined {
    const file = this.fileOf(path, text);
    return file && factsOf(file);
  }

  /** Undefined if the language has no grammar, the grammar is not loaded yet, or the file is too much for it. */
  fileOf(path: string, text: string): SourceFile | undefined {
    const cached = this.cache.get(path);
    if (cached?.text === text) return this.remember(path, cached);
    const kind = this.readyKindOf(path, text);
    if (!kind) return undefined;
    const code = kind.extract?.(text) ?? text;
    const tree = this.host.parser.parse(kind.grammar, code);
    const root = tree && new Lowering(code, tree, kind.dialect.rules).file();
    const file = root && new SourceFile(path, text, root, kind.dialect);
    return this.remember(path, { text, file, problem: syntaxProblemOf(code, tree) });
  }

  /** What was wrong with the text that `fileOf` has just been given. */
  problemIn(path: string, text: string): ParseProblem | undefined {
    const cached = this.cache.get(path);
    return cached?.text === text ? cached.problem : undefined;
  }

  /** Asks for the file's grammar, if that is not loaded yet. */
  prepare(path: string, text: string): void {
    this.readyKindOf(path, text);
  }

  private readyKindOf(path: string, text: string): SourceKind | undefined {
    const kind = sourceKindOf(path);
    if (!kind || text.length > LIMITS.indexedFileBytes || isBundle(path, text)) return undefined;
    const grammar = grammarFor(kind, text);
    if (this.host.parser.has(grammar)) return { ...kind, grammar };
    const { hasEnded, load } = this.loadings.get(grammar) ?? this.newLoading(grammar);
    if (!hasEnded.get()) waitFor(load);
    return undefined;
  }

  private newLoading(grammar: Grammar): Loading {
    const hasEnded = new Input(false);
    const load = async (): Promise<void> => {
      await this.host.parser.load(grammar);
      if (!this.host.parser.has(grammar)) this.hasFailed.set(true);
      hasEnded.set(true);
    };
    this.loadings.set(grammar, { hasEnded, load });
    return { hasEnded, load };
  }

  private remember(path: string, cached: Cached): SourceFile | undefined {
    this.forget(path);
    this.cache.set(path, cached);
    this.cachedCharacters += cached.text.length + OVERHEAD_PER_FILE;
    for (const oldest of this.cache.keys()) {
      if (this.cachedCharacters <= CACHED_CHARACTERS || oldest === path) break;
      this.forget(oldest);
    }
    return cached.file;
  }

  private forget(path: string): void {
    const cached = this.cache.get(path);
    if (cached) this.cachedCharacters -= cached.text.length + OVERHEAD_PER_FILE;
    this.cache.delete(path);
  }
}
