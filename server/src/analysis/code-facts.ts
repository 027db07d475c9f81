// What the code that an env file serves says about its keys.
import type { Code } from "../code/code";
import type { KeyReference } from "../references/key-reference";
import { declares, type ClosedSchema, type KeyDeclaration } from "../code/libraries/schema";
import { pushTo } from "../collections";
import type { Context } from "../project/context";
import type { Project } from "../project/project";
import { mayServe, reachOf, serves } from "../project/served-code";
import { attempt, Query, query, QueryMap, sameList } from "../query";
import { nameOf, relativePath } from "../workspace/paths";
import { mayGetFile, surelyLoads } from "./schema-files";

const NONE: readonly KeyDeclaration[] = [];

type Place = Pick<KeyDeclaration, "path" | "start">;
type ByKey = ReadonlyMap<string, readonly KeyDeclaration[]>;

/** By their keys in upper case. */
const declarationsByKey = query(({ declarations }: Code): ByKey => {
  const byKey = new Map<string, KeyDeclaration[]>();
  for (const each of declarations) pushTo(byKey, each.key.toUpperCase(), each);
  return byKey;
});

// These two are queries so that a new read of one key outdates no finding about another.
const seesAnyRead = query((code: Code) => code.plainlyReadKeys.size > 0 || code.likelyKeys.size > 0);
const plainReadersOf = query((code: Code, key: string) => code.plainlyReadKeys.get(key) ?? [], sameList);

interface Basis {
  readonly code: Code | undefined;
  readonly byKey: ByKey;
  readonly prefixed: readonly KeyDeclaration[];
  readonly closed: readonly ClosedSchema[];
  readonly awaitsIndex: boolean;
  readonly awaitsGrammar: boolean;
}

function basisOf(project: Project, path: string): Basis {
  const code = project.codeOf(path);
  const { value: byKey, isPending } = attempt((): ByKey => (code ? declarationsByKey(code) : new Map()));
  const schemas = attempt(() => code?.schemas ?? []).value;
  const prefixed = schemas.flatMap((schema) => schema.prefixed ?? []);
  const closed = schemas.flatMap((schema) => schema.closed ?? []);
  return {
    code,
    byKey,
    prefixed,
    closed,
    awaitsIndex: project.indexOf(path)?.isBuilding === true,
    awaitsGrammar: isPending,
  };
}

export class CodeFacts {
  private readonly basis = new Query(() => basisOf(this.project, this.context.path));
  private readonly declarations = new QueryMap((key) => {
    const named = this.byKey.get(key.toUpperCase()) ?? NONE;
    const found = [...named.filter((each) => declares(each, key)), ...this.prefixesOf(key)];
    return found.filter((each) => this.gets(each.path, key) && mayGetFile(each, this.context));
  });
  private readonly allDeclarations = new Query(() =>
    [...this.byKey.values()].flat().filter((each) => this.gets(each.path, each.key) && mayGetFile(each, this.context)),
  );
  private readonly reach = new Query(() => reachOf(this.project, this.context));
  private readonly reached = new QueryMap((path) => this.getsAnyKey(path));
  private readonly reads = new QueryMap((key) => this.findReads(key));
  private readonly readers = new QueryMap(
    (key) => (this.code?.likelyReaders(key) ?? []).filter((path) => this.gets(path, key)),
    sameList,
  );
  private readonly lines = query(
    ({ path, start }: Place) => (this.project.files.readText(path) ?? "").slice(0, start).split(/\r\n?|\n/).length,
  );

  constructor(
    private readonly project: Project,
    private readonly context: Context,
  ) {}

  /** The index or a grammar may still bring declarations. */
  get isPending(): boolean {
    const { awaitsIndex, awaitsGrammar } = this.basis.get();
    return awaitsIndex || awaitsGrammar;
  }

  private get code(): Code | undefined {
    return this.basis.get().code;
  }

  private get byKey(): ByKey {
    return this.basis.get().byKey;
  }

  /** Those of the schemas that get the key from this file. */
  declarationsOf(key: string): readonly KeyDeclaration[] {
    return this.isInAnySchema(key) ? this.declarations.get(key) : NONE;
  }

  /** The schemas that stop the program at a key of this file that they do not know. */
  get closedSchemas(): ClosedSchema[] {
    return this.basis.get().closed.filter((schema) => surelyLoads(schema, this.context));
  }

  private prefixesOf(key: string): KeyDeclaration[] {
    return this.basis.get().prefixed.filter((each) => declares(each, key.slice(0, each.key.length)));
  }

  /** Every declaration that passes the test, among those of `declarationsOf`. */
  declarationsWhere(test: (declaration: KeyDeclaration) => boolean): KeyDeclaration[] {
    return this.allDeclarations.get().filter(test);
  }

  /** Whether any schema in the project has the key, whatever file it gets it from. */
  isInAnySchema(key: string): boolean {
    return this.byKey.size > 0 && (this.byKey.has(key.toUpperCase()) || this.prefixesOf(key).length > 0);
  }

  isSecret(key: string): boolean {
    if (this.code?.isMarkedSecret(key)) return true;
    return this.byKey.size > 0 && (this.byKey.get(key.toUpperCase()) ?? NONE).some(({ isSecret }) => isSecret);
  }

  /** Those of the whole project: see `Code.likelyKeys`. */
  get likelyKeys(): ReadonlyMap<string, readonly string[]> {
    return this.code?.likelyKeys ?? new Map();
  }

  /** Whether any file of the project plainly reads any key. */
  get seesAnyRead(): boolean {
    return this.code !== undefined && seesAnyRead(this.code);
  }

  /** The files of the whole project that plainly read the key, among those whose language has a parser. */
  plainReadersOf(key: string): readonly string[] {
    return this.code ? plainReadersOf(this.code, key) : [];
  }

  /** The files that plainly read the key, going by the index. It parses nothing. */
  likelyReaders(key: string): readonly string[] {
    return this.readers.get(key);
  }

  /** By file. It parses, so ask only for a key whose value makes it matter. Nothing while they are not known yet. */
  readsOf(key: string): ReadonlyMap<string, readonly KeyReference[]> | undefined {
    return this.reads.get(key);
  }

  /** The name of a source file in messages. */
  labelOf(path: string): string {
    return this.code ? relativePath(this.code.index.root, path) : nameOf(path);
  }

  /** One-based. */
  lineOf(declaration: Place): number {
    return this.lines(declaration);
  }

  /** Such as "src/env.ts:7". */
  placeOf(declaration: Place): string {
    return `${this.labelOf(declaration.path)}:${this.lineOf(declaration)}`;
  }

  /** For a question that may parse. Nothing with no index, or while a grammar that it needs is loading. */
  ask<T>(question: (code: Code) => T): T | undefined {
    const { code } = this;
    const answer = code && attempt(() => question(code));
    return answer?.isPending ? undefined : answer?.value;
  }

  private findReads(key: string): ReadonlyMap<string, readonly KeyReference[]> | undefined {
    if (!this.code && !this.basis.get().awaitsIndex) return new Map();
    return this.ask((code) => code.readsOf(key, (path) => this.gets(path, key)));
  }

  /** Whether a source file gets the key from this env file. Tests, bundles and the code of other modes do not count. */
  gets(path: string, key: string): boolean {
    return this.getsSomeKey(path) && serves(this.project, this.context, path, key);
  }

  /** False if `gets` is false for every key. */
  getsSomeKey(path: string): boolean {
    // A query for each pair of an env file and a source file would be most of a large workspace's heap.
    return this.reach.get()?.mayGetTo(path) === true && this.reached.get(path);
  }

  /** The part of `gets` that is the same for every key. */
  private getsAnyKey(path: string): boolean {
    const own = this.context.path;
    const packages = this.code?.index.packages;
    if (packages?.roleOf(path) === "test" && packages.roleOf(own) !== "test") return false;
    const mode = packages?.modeOf(path);
    if (mode !== undefined && mode !== packages?.modeOf(own)) return false;
    return mayServe(this.project, this.context, path) && !this.code?.index.isBundle(path);
  }
}

const factsByContext = query((project: Project) => query((context: Context) => new CodeFacts(project, context)));

/** It waits for nothing: a grammar that is not loaded is only asked for. */
export function codeFactsOf(project: Project, context: Context): CodeFacts {
  return factsByContext(project)(context);
}
