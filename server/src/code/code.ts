import { pushTo } from "../collections";
import type { ParseProblem } from "../formats/data";
import { isBundle } from "../packages/bundles";
import { isPendingSoFar, Query, QueryMap, sameJson, sameList } from "../query";
import type { KeyReference, LocalReference } from "../references/key-reference";
import type { Files } from "../workspace/files";
import { SCHEMA_WORDS, schemasIn } from "./libraries";
import { conversionsOf, filesThatMayRefuse } from "./libraries/conversions";
import { FRAMEWORKS } from "./libraries/frameworks";
import { readingOf } from "./libraries/languages";
import { declares, type KeyDeclaration, type Schema } from "./libraries/schema";
import type { CodeIndex } from "./parse/code-index";
import { FileFilter } from "./parse/file-filter";
import type { Sources } from "./parse/sources";
import { PYTHON_FIELDS_WORD } from "./parse/words";
import { Program } from "./program";
import { filesThatMayRead } from "./reads/candidates";
import { type ComputedRead, computedReads, mayUpperCase } from "./reads/computed";
import { constantReads } from "./reads/constants";
import { type Demands, demandsIn } from "./reads/demands";
import { directReads } from "./reads/direct";
import { helperReads } from "./reads/helpers";
import { PlainReads } from "./reads/plain-reads";
import { filesNamingProperty, propertyReadsIn } from "./reads/properties";
import { findSecretMarks, SECRET_MARK_WORDS } from "./secret-marks";

export const CODE_WORDS: readonly string[] = [...SCHEMA_WORDS, ...SECRET_MARK_WORDS, PYTHON_FIELDS_WORD];

interface SchemaSearch {
  readonly schemas: readonly Schema[];
  readonly problems: ReadonlyMap<string, ParseProblem>;
}

/**
 * What one project's code does with the environment. Files are parsed only when a question needs them, and grammars
 * load asynchronously: an answer that lacks one is pending, and `whenDone` asks again.
 */
export class Code {
  private readonly plainReads: PlainReads;
  private readonly filter: FileFilter;
  private readonly schemaSearch = new Query(() => this.findSchemas());
  private readonly foundSchemas = new Query(() => this.schemaSearch.get().schemas, sameList);
  private readonly declared = new Query(() => this.schemas.flatMap(({ declarations }) => declarations));
  private readonly secretMarks = new Query(() => {
    const { program } = this;
    return findSecretMarks(this.index, (path) => program.textOf(path));
  });
  /** By key, the files that may read it. */
  private readonly candidates = new QueryMap((key) => this.findCandidates(key), sameList);
  /** By file and key, with the text in which they were found. */
  private readonly keyReads = new QueryMap((path) => new QueryMap((key) => this.findKeyReads(path, key)));
  /** By file and key. */
  private readonly conversions = new QueryMap((path) => new QueryMap((key) => conversionsOf(this.program, path, key)));
  private readonly computed = new QueryMap((path) => this.findComputedReads(path));
  private readonly upperCasesKeys = new Query(() => {
    const { program, filter } = this;
    const paths = this.filesThatMayCompute.filter((path) => filter.passes(program.textOf(path) ?? "", mayUpperCase));
    return paths.some((path) => this.computedReadsIn(path).some(({ isUpperCased }) => isUpperCased));
  });
  private readonly demands = new QueryMap((path) => demandsIn(this.program, path), sameJson);
  /** One request may ask several times about a text that is in no file. */
  private lastFile: { path: string; text: string; reads: Query<readonly KeyReference[]> } | undefined;

  constructor(
    /** It must have read the whole project. */
    readonly index: CodeIndex,
    private readonly files: Files,
    private readonly sources: Sources,
  ) {
    this.plainReads = new PlainReads(index, files);
    this.filter = new FileFilter(index);
  }

  get program(): Program {
    return new Program(this.files, this.index, this.filter, this.sources);
  }

  /** The same array for as long as they are the same. */
  get schemas(): readonly Schema[] {
    return this.foundSchemas.get();
  }

  /** By path, what may hide a schema in the files that were searched for one. */
  get schemaProblems(): ReadonlyMap<string, ParseProblem> {
    return this.schemaSearch.get().problems;
  }

  get declarations(): readonly KeyDeclaration[] {
    return this.declared.get();
  }

  /** A test for the keys that the text of the code marks as secrets, whether or not it parses. */
  get isMarkedSecret(): (key: string) => boolean {
    return this.secretMarks.get();
  }

  /** The keys that some file plainly reads, each with those files. It parses nothing, so it may miss some. */
  get likelyKeys(): ReadonlyMap<string, readonly string[]> {
    return this.plainReads.inAllFiles.get();
  }

  /** The same for one key, which is much less work. */
  likelyReaders(key: string): readonly string[] {
    return this.plainReads.readers.get(key);
  }

  /** The same for the languages that have a parser, which the index knows already. */
  get plainlyReadKeys(): ReadonlyMap<string, readonly string[]> {
    return this.plainReads.inParsedLanguages.get();
  }

  /** The only files in which `computedReadsIn` can find anything. It parses nothing. */
  get filesThatMayCompute(): readonly string[] {
    return this.filter.usingEnvIndirectly();
  }

  /** By file. `isWanted` spares the parsing of files that do not matter to the caller. */
  readsOf(key: string, isWanted: (path: string) => boolean): Map<string, readonly KeyReference[]> {
    const paths = this.candidates.get(key).filter(isWanted);
    const found = new Map<string, readonly KeyReference[]>();
    for (const path of paths) {
      const reads = this.readsOfIn(key, path);
      if (reads.length > 0) found.set(path, reads);
      // What is found from here on would not be kept.
      if (isPendingSoFar()) break;
    }
    return found;
  }

  /** In the order of the text, which by default is the file's own. */
  readsIn(path: string, text: string = this.files.readText(path) ?? ""): readonly KeyReference[] {
    const find = (): readonly KeyReference[] => this.find(this.program, path, text);
    if (this.lastFile?.path !== path || this.lastFile.text !== text)
      this.lastFile = { path, text, reads: new Query(find) };
    return this.lastFile.reads.get();
  }

  /** Where the file reads the environment by a name that it does not spell, or hands the whole of it on. */
  computedReadsIn(path: string): readonly ComputedRead[] {
    return this.computed.get(path);
  }

  /** The keys without which the file stops the program as it starts, apart from those of schemas. */
  demandsIn(path: string): Demands {
    return this.demands.get(path);
  }

  /** Where those files convert the key's text themselves, in a way that may refuse the value. */
  conversionsOf(key: string, value: string, paths: readonly string[]): KeyDeclaration[] {
    return filesThatMayRefuse(paths, value).flatMap((path) => this.conversions.get(path).get(key));
  }

  private findSchemas(): SchemaSearch {
    const { program } = this;
    const schemas = schemasIn(program);
    program.releaseFiles();
    return { schemas, problems: program.problems };
  }

  private findCandidates(key: string): string[] {
    const { program } = this;
    const declarations = this.declarations.filter((each) => declares(each, key));
    const using = declarations.flatMap((each) => [each.path, ...filesNamingProperty(program, each)]);
    const reading = filesThatMayRead(program, key, this.upperCasesKeys.get());
    return [...new Set([...using, ...reading])].sort();
  }

  private findComputedReads(path: string): readonly ComputedRead[] {
    const file = this.filesThatMayCompute.includes(path) && this.program.fileAt(path);
    return file ? computedReads(file) : [];
  }

  private readsOfIn(key: string, path: string): readonly KeyReference[] {
    // The file is read again: an editor with no watcher does not tell of every change.
    const known = this.keyReads.get(path).get(key);
    return known.text === (this.files.readText(path) ?? "") ? known.reads : this.findKeyReads(path, key).reads;
  }

  private findKeyReads(path: string, key: string): { text: string; reads: readonly KeyReference[] } {
    const { program } = this;
    const text = program.textOf(path) ?? "";
    return { text, reads: this.find(program, path, text, key).filter((read) => read.key === key) };
  }

  /** With a key, it may leave out the reads of others. */
  private find(program: Program, path: string, text: string, key?: string): KeyReference[] {
    return this.findInText(program, path, text, key).map((reference) => ({ ...reference, path }));
  }

  private findInText(program: Program, path: string, text: string, key?: string): LocalReference[] {
    if (readingOf(path) && isBundle(path, text)) return directReads(path, text, undefined);
    const file = program.fileOf(path, text);
    const mayBeIndirect = file !== undefined && this.filesThatMayCompute.length > 0;
    return mergeReadsByOffset([
      this.declaredIn(path, text, key),
      directReads(path, text, file),
      FRAMEWORKS.flatMap((each) => each.readsIn(program, path, text, key)),
      mayBeIndirect ? [...helperReads(program, file, key), ...constantReads(program, file, key)] : [],
      propertyReadsIn(program, this.schemas, path, text, key),
    ]);
  }

  private declaredIn(path: string, text: string, key: string | undefined): LocalReference[] {
    const declarations = this.declarations.filter((each) => each.path === path);
    // Their spans are in the file's own text, which completion changes.
    if (declarations.length === 0 || text !== this.files.readText(path)) return [];
    return declarations.map((each) => {
      const { start, end, fallback, rename } = each;
      // A declaration that ignores case may spell the key otherwise.
      const spelt = key !== undefined && declares(each, key) ? key : each.key;
      const reference: LocalReference = { key: spelt, start, end, role: "declare", via: "declaration" };
      return { ...reference, ...(fallback && { fallback }), ...(rename && { rename }) };
    });
  }
}

/** Of the groups that have a read at one place, the first decides its key. The others only add what they know. */
function mergeReadsByOffset(groups: readonly (readonly LocalReference[])[]): LocalReference[] {
  const byStart = new Map<number, LocalReference[]>();
  for (const group of groups) {
    const decided = new Set(byStart.keys());
    for (const read of group) {
      const there = byStart.get(read.start) ?? [];
      const same = there.find(({ key }) => key === read.key);
      if (same) there[there.indexOf(same)] = fillMissingDetails(same, read);
      else if (!decided.has(read.start)) pushTo(byStart, read.start, read);
    }
  }
  return [...byStart.values()].flat().sort((a, b) => a.start - b.start);
}

function fillMissingDetails(read: LocalReference, other: LocalReference): LocalReference {
  // One literal may serve several reads, and is merely tested only if all of them say so.
  const treatment = [read, other].find((each) => each.treatment && each.treatment.kind !== "truthiness")?.treatment;
  const isTested = read.treatment !== undefined && other.treatment !== undefined;
  return {
    ...read,
    type: read.type ?? other.type,
    fallback: read.fallback ?? other.fallback,
    computesFallback: read.computesFallback ?? other.computesFallback,
    treatment: treatment ?? (isTested ? read.treatment : undefined),
  };
}
