// What the code that an env file serves says about its keys.
import type { CodeIndex } from "../code";
import type { Code } from "../code/code";
import type { Read } from "../code/read";
import { declares, type KeyDeclaration, type Schema } from "../code/schemas/schema";
import { isTestCode } from "../code/source-paths";
import { pushTo } from "../collections";
import type { Context } from "../project/context";
import type { Project } from "../project/project";
import { serves } from "../project/served-code";
import { Memo } from "../workspace/files";
import { nameOf, relativePath } from "../workspace/paths";

/** As in Django's `settings/production.py`, which is loaded in that mode alone. */
const MODE_IN_PATH = /(?:^|[/._-])(prod|stag)(?:uction|ing|e)?[/._-]/;
const NONE: readonly KeyDeclaration[] = [];

const byKeyCache = new WeakMap<readonly Schema[], ReadonlyMap<string, readonly KeyDeclaration[]>>();

/** By their keys in upper case. */
function declarationsByKey({ schemas }: Code): ReadonlyMap<string, readonly KeyDeclaration[]> {
  const cached = byKeyCache.get(schemas);
  if (cached) return cached;
  const byKey = new Map<string, KeyDeclaration[]>();
  for (const { declarations } of schemas) for (const each of declarations) pushTo(byKey, each.key.toUpperCase(), each);
  byKeyCache.set(schemas, byKey);
  return byKey;
}

let made = 0;

/** It stays the same object for as long as its answers do, so that results can be cached on it. */
export class CodeFacts {
  readonly id = ++made;
  /** The index or a grammar may still bring declarations. */
  readonly isPending: boolean;
  private readonly index: CodeIndex | undefined;
  private readonly code: Code | undefined;
  private readonly awaitsIndex: boolean;
  private readonly version: number | undefined;
  private readonly byKey: ReadonlyMap<string, readonly KeyDeclaration[]>;
  private lacksGrammar: boolean;
  private cachedSightedKeys: ReadonlyMap<string, readonly string[]> | undefined;
  private readonly reads = new Memo((key) => this.findReads(key));
  private readonly lines = new Map<KeyDeclaration, number>();

  constructor(
    private readonly project: Project,
    private readonly context: Context,
  ) {
    this.index = project.indexOf(context.path);
    this.code = project.codeOf(context.path);
    this.awaitsIndex = this.index?.isBuilding === true;
    this.byKey = this.code ? declarationsByKey(this.code) : new Map();
    this.version = this.code?.index.version;
    this.lacksGrammar = this.code !== undefined && project.sources.isWaiting;
    this.isPending = this.awaitsIndex || this.lacksGrammar;
  }

  /** It is asked for every line, so it looks nothing up. */
  get isCurrent(): boolean {
    const { index } = this;
    if (this.lacksGrammar && !this.project.sources.isWaiting) return false;
    return (
      (index?.isBuilding === true) === this.awaitsIndex && (index?.isReady ? index.version : undefined) === this.version
    );
  }

  /** Those of the schemas that get the key from this file. */
  declarationsOf(key: string): readonly KeyDeclaration[] {
    if (this.byKey.size === 0) return NONE;
    const named = this.byKey.get(key.toUpperCase()) ?? NONE;
    return named.filter((each) => declares(each, key) && this.gets(each.path, key));
  }

  /** Every declaration that passes the test, among those of `declarationsOf`. */
  declarationsWhere(test: (declaration: KeyDeclaration) => boolean): KeyDeclaration[] {
    return [...this.byKey.values()].flat().filter((each) => test(each) && this.gets(each.path, each.key));
  }

  /** Whether any schema in the project has the key, whatever file it gets it from. */
  isInAnySchema(key: string): boolean {
    return this.byKey.has(key.toUpperCase());
  }

  isSecret(key: string): boolean {
    if (this.code?.isMarkedSecret(key)) return true;
    return this.byKey.size > 0 && (this.byKey.get(key.toUpperCase()) ?? NONE).some(({ isSecret }) => isSecret);
  }

  /** Those of the whole project: see `Code.likelyKeys`. */
  get likelyKeys(): ReadonlyMap<string, readonly string[]> {
    return this.code?.likelyKeys ?? new Map();
  }

  get sightedKeys(): ReadonlyMap<string, readonly string[]> {
    return (this.cachedSightedKeys ??= this.code?.sightedKeys ?? new Map());
  }

  /** The files that plainly read the key, going by the index. It parses nothing. */
  likelyReaders(key: string): string[] {
    return (this.code?.likelyReaders(key) ?? []).filter((path) => this.gets(path, key));
  }

  /** By file. It parses, so ask only for a key whose value makes it matter. Nothing while they are not known yet. */
  readsOf(key: string): ReadonlyMap<string, readonly Read[]> | undefined {
    return this.reads.get(key);
  }

  /** The name of a source file in messages. */
  labelOf(path: string): string {
    return this.code ? relativePath(this.code.index.root, path) : nameOf(path);
  }

  /** One-based. */
  lineOf(declaration: KeyDeclaration): number {
    const textBefore = (): string => (this.project.files.readText(declaration.path) ?? "").slice(0, declaration.start);
    const line = this.lines.get(declaration) ?? textBefore().split(/\r\n?|\n/).length;
    this.lines.set(declaration, line);
    return line;
  }

  /** Such as "src/env.ts:7". */
  placeOf(declaration: KeyDeclaration): string {
    return `${this.labelOf(declaration.path)}:${this.lineOf(declaration)}`;
  }

  /** For a question that may parse. Nothing with no index, or while a grammar that it needs is loading. */
  ask<T>(question: (code: Code) => T): T | undefined {
    const answer = this.code && question(this.code);
    if (!this.code || !this.project.sources.isWaiting) return answer;
    this.lacksGrammar = true;
    return undefined;
  }

  private findReads(key: string): ReadonlyMap<string, readonly Read[]> | undefined {
    if (!this.code && !this.awaitsIndex) return new Map();
    return this.ask((code) => code.readsOf(key, (path) => this.gets(path, key)));
  }

  /** Whether a source file gets the key from this env file. Tests, and the code of other modes, do not count. */
  gets(path: string, key: string): boolean {
    const label = this.labelOf(path);
    const ownLabel = this.labelOf(this.context.path);
    if (isTestCode(label) && !isTestCode(ownLabel)) return false;
    const mode = MODE_IN_PATH.exec(label)?.[1];
    if (mode !== undefined && !ownLabel.includes(mode)) return false;
    return serves(this.project, this.context, path, key);
  }
}

const factsCache = new WeakMap<Context, CodeFacts>();

/** It waits for nothing: a grammar that is not loaded is only asked for. */
export function codeFactsOf(project: Project, context: Context): CodeFacts {
  const cached = factsCache.get(context);
  if (cached?.isCurrent) return cached;
  const facts = new CodeFacts(project, context);
  factsCache.set(context, facts);
  return facts;
}
