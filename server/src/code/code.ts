import type { CodeIndex } from ".";
import { addNew, pushTo } from "../collections";
import type { Files } from "../workspace/files";
import { filesThatMayUse, propertyReadsIn } from "./holders";
import { enoughOf } from "./holders/excerpts";
import { Program } from "./program";
import type { Read } from "./read";
import { readingOf } from "./reading";
import { Candidates } from "./reading/candidates";
import { computedReads, type ComputedRead } from "./reading/computed";
import { constantReads } from "./reading/constants";
import { directReads } from "./reading/direct";
import { Helpers, piecesPassedIn } from "./reading/helpers";
import { SCHEMA_CLUES, SchemaCache } from "./schema-cache";
import { declares, type KeyDeclaration, type Schema } from "./schemas/schema";
import { findSecretMarks, SECRET_MARK_CLUES } from "./secret-marks";
import type { Sources } from "./sources";
import { SPELLINGS } from "./spellings";
import { PYTHON_FIELDS_CLUE } from "./words";

export const CODE_CLUES: readonly string[] = [...SCHEMA_CLUES, ...SECRET_MARK_CLUES, PYTHON_FIELDS_CLUE];

interface Declared {
  readonly schemas: readonly Schema[];
  readonly all: readonly KeyDeclaration[];
  readonly byFile: ReadonlyMap<string, readonly KeyDeclaration[]>;
}

/**
 * What one project's code does with the environment. Files are parsed only when a question needs them, and grammars
 * load asynchronously: while `Sources.isWaiting`, an answer may lack something. `Project.withParsers` asks again.
 */
export class Code {
  private readonly candidates: Candidates;
  private readonly schemaCache: SchemaCache;
  private cachedDeclared: Declared | undefined;
  /** By key and file. They may rest on any other file, so they last for one version of the index. */
  private answers = { version: -1, reads: new Map<string, { text: string; reads: readonly Read[] }>() };
  /** By the file's glance, so that they last until it changes. */
  private readonly computed = new WeakMap<object, readonly ComputedRead[]>();
  private secretMarks: { clueVersion: number; has: (key: string) => boolean } | undefined;
  private lastFile: { path: string; text: string; version: number; reads: readonly Read[] } | undefined;

  constructor(
    /** It must be ready. */
    readonly index: CodeIndex,
    private readonly current: () => Files,
    private readonly sources: Sources,
  ) {
    this.candidates = new Candidates(index, current);
    this.schemaCache = new SchemaCache(index, current, sources);
  }

  /** Changes whenever an answer may have. */
  get state(): string {
    return `${this.index.version} ${this.sources.isWaiting}`;
  }

  get program(): Program {
    return new Program(this.current(), this.index, this.sources);
  }

  /** The same array for as long as they are the same. */
  get schemas(): readonly Schema[] {
    return this.schemaCache.schemas;
  }

  get declarations(): readonly KeyDeclaration[] {
    return this.declared.all;
  }

  /** A test for the keys that the text of the code marks as secrets, whether or not it parses. */
  get isMarkedSecret(): (key: string) => boolean {
    this.index.refresh();
    const { clueVersion } = this.index;
    if (this.secretMarks?.clueVersion !== clueVersion)
      this.secretMarks = { clueVersion, has: findSecretMarks(this.index, (path) => this.current().readText(path)) };
    return this.secretMarks.has;
  }

  /** The keys that some file plainly reads, each with those files. It parses nothing, so it may miss some. */
  get likelyKeys(): ReadonlyMap<string, readonly string[]> {
    return this.candidates.allFilesByKey;
  }

  /** The same for one key, which is much less work. */
  likelyReaders(key: string): readonly string[] {
    return this.candidates.readersOf(key);
  }

  /** The same for the languages that have a parser, which the index knows already. */
  get sightedKeys(): ReadonlyMap<string, readonly string[]> {
    return this.candidates.filesByKey;
  }

  /** The only files in which `computedReadsIn` can find anything. It parses nothing. */
  get filesThatMayCompute(): readonly string[] {
    return this.candidates.withOthers;
  }

  /** By file. `isWanted` spares the parsing of files that do not matter to the caller. */
  readsOf(key: string, isWanted: (path: string) => boolean): Map<string, readonly Read[]> {
    const declaring = this.declarations.filter((each) => declares(each, key)).map(({ path }) => path);
    const { program } = this;
    const using = filesThatMayUse(program, this.schemas, key);
    const paths = [...new Set([...declaring, ...using, ...this.candidates.filesFor(key)])].filter(isWanted);
    const found = new Map<string, readonly Read[]>();
    for (const path of paths) {
      const reads = this.readsOfIn(program, key, path);
      if (reads.length > 0) found.set(path, reads);
      // What is found from here on would not be kept.
      if (program.awaitsGrammar) break;
    }
    return found;
  }

  /** In the order of the text, which by default is the file's own. */
  readsIn(path: string, text: string = this.current().readText(path) ?? ""): readonly Read[] {
    const { version } = this.index;
    const last = this.lastFile;
    if (last?.path === path && last.version === version && last.text === text) return last.reads;
    const reads = this.find(this.program, path, text);
    if (!this.sources.isWaiting) this.lastFile = { path, text, version, reads };
    return reads;
  }

  /** Where the file reads the environment by a name that it does not spell, or hands the whole of it on. */
  computedReadsIn(path: string): readonly ComputedRead[] {
    const glance = this.index.glanceOf(path);
    const reading = readingOf(path);
    if (!glance?.hasOthers || !reading) return [];
    const known = this.computed.get(glance);
    if (known) return known;
    const file = this.program.fileAt(path);
    const found = file ? computedReads(reading, file) : [];
    if (file) this.computed.set(glance, found);
    return found;
  }

  private get declared(): Declared {
    const { schemas } = this;
    if (this.cachedDeclared?.schemas === schemas) return this.cachedDeclared;
    const all = schemas.flatMap(({ declarations }) => declarations);
    const byFile = new Map<string, KeyDeclaration[]>();
    for (const declaration of all) pushTo(byFile, declaration.path, declaration);
    return (this.cachedDeclared = { schemas, all, byFile });
  }

  private readsOfIn(program: Program, key: string, path: string): readonly Read[] {
    const { version } = this.index;
    if (this.answers.version !== version) this.answers = { version, reads: new Map() };
    const question = `${key} ${path}`;
    // The file is read again: an editor with no watcher does not tell of every change.
    const text = program.textOf(path) ?? "";
    const known = this.answers.reads.get(question);
    if (known?.text === text) return known.reads;
    const reads = this.find(program, path, text, key).filter((read) => read.key === key);
    if (!this.sources.isWaiting) this.answers.reads.set(question, { text, reads });
    return reads;
  }

  /** With a key, it may leave out the reads of others. */
  private find(program: Program, path: string, text: string, key?: string): Read[] {
    // This comes first: where it parses the whole file, the others need no excerpt.
    const { direct, indirect } = this.readsOfEnvironment(program, path, text, key);
    const spelt = SPELLINGS.filter((each) => each.concerns(path, text)).flatMap((each) =>
      each.readsIn(program, path, text, key),
    );
    const properties = propertyReadsIn(program, this.schemas, path, text, key);
    // A declaration that ignores case may spell the key otherwise.
    const spelling = (read: Read): Read => (key !== undefined && read.key !== key ? { ...read, key } : read);
    return united([this.declaredIn(path, text, key), direct, spelt, indirect, properties.map(spelling)]);
  }

  private readsOfEnvironment(
    program: Program,
    path: string,
    text: string,
    key?: string,
  ): { direct: Read[]; indirect: Read[] } {
    const { candidates } = this;
    const reading = readingOf(path);
    if (!reading || (key !== undefined && !candidates.needsTree(path, text, key))) return { direct: [], indirect: [] };
    const words = key === undefined ? [] : [...candidates.spellingsOf(key), ...piecesPassedIn(text, key)];
    const file = enoughOf(program, path, text, words);
    const direct = directReads(reading, path, text, file);
    if (!file || candidates.withOthers.length === 0) return { direct, indirect: [] };
    const helped = new Helpers(program, candidates, reading).readsIn(file, text, key);
    const constants = key === undefined ? [] : constantReads(program, candidates, { file, reading }, key);
    return { direct, indirect: [...helped, ...constants] };
  }

  private declaredIn(path: string, text: string, key: string | undefined): Read[] {
    const declarations = this.declared.byFile.get(path);
    // Their spans are in the file's own text, which completion changes.
    if (!declarations || text !== this.current().readText(path)) return [];
    return declarations.map((each) => {
      const { start, end, fallback, rename } = each;
      const spelt = key !== undefined && declares(each, key) ? key : each.key;
      return { key: spelt, start, end, via: "declaration", ...(fallback && { fallback }), ...(rename && { rename }) };
    });
  }
}

/** Of the groups that have a read at one place, the first decides its key. The others only add what they know. */
function united(groups: readonly (readonly Read[])[]): Read[] {
  const byStart = new Map<number, Read[]>();
  for (const group of groups) {
    const own = new Set<number>();
    for (const read of group) {
      const there = byStart.get(read.start);
      const same = there?.find(({ key }) => key === read.key);
      if (there && same) there[there.indexOf(same)] = completed(same, read);
      else if (there ? own.has(read.start) : addNew(own, read.start)) pushTo(byStart, read.start, read);
    }
  }
  return [...byStart.values()].flat().sort((a, b) => a.start - b.start);
}

function completed(read: Read, other: Read): Read {
  // One literal may serve several reads, and is merely tested only if all of them say so.
  const treatment = [read, other].find((each) => each.treatment && each.treatment.kind !== "truthiness")?.treatment;
  const isTested = read.treatment !== undefined && other.treatment !== undefined;
  return {
    ...read,
    type: read.type ?? other.type,
    fallback: read.fallback ?? other.fallback,
    treatment: treatment ?? (isTested ? read.treatment : undefined),
  };
}
