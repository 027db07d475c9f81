import type { CodeIndex } from "./parse/code-index";
import type { ParseProblem } from "../formats/data";
import type { Packages } from "../packages/packages";
import { isPendingSoFar, Query, QueryMap, sameList } from "../query";
import type { PatternTest } from "../values/declared-types";
import type { Files } from "../workspace/files";
import type { FileFilter } from "./parse/file-filter";
import type { ModuleFiles } from "./semantics/modules/module-system";
import { Evaluator } from "./semantics/evaluator";
import { memberOf } from "./semantics/members";
import { argumentsAt } from "./semantics/objects";
import { valueOfType } from "./semantics/types";
import type { Arguments, Expression, Value } from "./semantics/value";
import type { Located, SourceFile } from "./parse/source-file";
import type { Sources } from "./parse/sources";
import type { NodeOf } from "./parse/tree/nodes";

type TextTest = (text: string, path: string) => boolean;

/** The source files of one project, and what the names in them refer to. */
export class Program implements ModuleFiles {
  /** Of the files that it has parsed so far, by path. */
  readonly problems = new Map<string, ParseProblem>();
  /** It serves one question, which may come back to a file many times. */
  private readonly texts = new QueryMap((path) => this.files.readSharedText(path));
  /** The evaluator tells nodes by their identity, so a file must not be parsed twice for one question. */
  private readonly parsed = new Map<string, SourceFile>();

  constructor(
    readonly files: Files,
    readonly index: CodeIndex,
    readonly filter: FileFilter,
    private readonly sources: Sources,
  ) {}

  /** The same program, for another question. */
  anew(): Program {
    return new Program(this.files, this.index, this.filter, this.sources);
  }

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
    return text === undefined ? undefined : this.fileOf(path, text);
  }

  /** Like `fileAt`, for a text that the caller has. */
  fileOf(path: string, text: string): SourceFile | undefined {
    const known = this.parsed.get(path);
    const file = known?.text === text ? known : this.sources.fileOf(path, text);
    if (file && !known) this.parsed.set(path, file);
    const problem = this.sources.problemIn(path, text);
    if (problem) this.problems.set(path, problem);
    return file;
  }

  /** An answer that is kept may still refer to the program, and should not keep all its syntax trees alive. */
  releaseFiles(): void {
    this.parsed.clear();
  }

  fileIf(path: string, test: TextTest): SourceFile | undefined {
    return this.passes(path, test) ? this.fileAt(path) : undefined;
  }

  /** Those whose text passes. Saving a file that does not pass leaves the caller's query as it is. */
  pathsIf(paths: () => readonly string[], test: TextTest): readonly string[] {
    return new Query(() => paths().filter((path) => this.passes(path, test)), sameList).get();
  }

  /** Like `fileAt` for many. */
  filesAt(paths: readonly string[]): SourceFile[] {
    // While a grammar is missing the caller will run again, and by then the files would have to be parsed again.
    for (const path of paths) this.sources.prepare(path, this.textOf(path) ?? "");
    return (this.awaitsGrammar ? [] : paths).flatMap((path) => this.fileAt(path) ?? []);
  }

  private passes(path: string, test: TextTest): boolean {
    const text = this.textOf(path);
    return text !== undefined && this.filter.passes(text, () => test(text, path));
  }

  get packages(): Packages {
    return this.index.packages;
  }

  /** Each search word must be among those that the index looks for. */
  filesWith(...searchWords: string[]): readonly string[] {
    return this.filter.withSearchWords(searchWords);
  }

  /** Whether any file holds one of those. The caller's query stays as it is while that does. */
  isAnywhere(searchWords: readonly string[]): boolean {
    return new Query(() => this.filesWith(...searchWords).length > 0).get();
  }

  /** What an expression comes to, with its imports followed. */
  valueOf(expression: Expression): Value {
    return new Evaluator(this).valueOf(expression);
  }

  argumentsOf(call: Expression<NodeOf<"call">>): Arguments {
    return argumentsAt(new Evaluator(this), call);
  }

  /** Any value of a declared type. */
  valueOfType(type: Located): Value {
    return valueOfType(new Evaluator(this), type);
  }

  /** What `owner.name` would come to in that file. */
  memberOf(owner: Value, name: string, file: SourceFile): Value {
    return memberOf(new Evaluator(this), owner, { name, file });
  }

  /**
   * The expression, class or function that a name or member stands for: through variables, imports, re-exports,
   * path aliases and the other files of a Go package. Where that cannot be told, it stays as it is.
   */
  follow(start: Expression): Expression {
    return new Evaluator(this).follow(start);
  }
}
