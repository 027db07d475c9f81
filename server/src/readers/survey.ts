import type { SourceFacts } from "../code/source-facts";
import { pushTo } from "../collections";
import type { Ecosystem } from "../packages/manifests";
import { dependencyAt, packagesAround, type Dependency, type Package } from "../packages/package";
import { Packages } from "../packages/packages";
import { Query, QueryMap, sameList } from "../query";
import type { Files } from "../workspace/files";
import { folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";

/** The files that a survey covers. Its members may read inputs. */
export interface Ground {
  readonly root: string;
  /** In any order. */
  readonly paths: readonly string[];
  /** Those of them whose text has a search word. */
  readonly filesWith: (searchWord: string) => readonly string[];
  /** Nothing for a language with no parser, or while its parser is loading. */
  readonly factsOf: (path: string, text: string) => SourceFacts | undefined;
}

export interface Source extends SourceFacts {
  readonly path: string;
}

/** The files of a project, which the tools search for their readers. It lasts, and its answers follow the changes. */
export class Survey {
  readonly packages: Packages;
  private readonly texts = new QueryMap((path) => this.files.readText(path) ?? "");
  private readonly byName = new Query(() => {
    const byName = new Map<string, string[]>();
    for (const path of this.ground.paths) pushTo(byName, nameOf(path), path);
    return Array.from(byName, ([name, paths]) => ({ name, paths }));
  });
  /** By the flags of the pattern, and then by its source. */
  private readonly named = new QueryMap(
    (flags) => new QueryMap((source) => this.findNamed(new RegExp(source, flags)), sameList),
  );

  constructor(
    readonly files: Files,
    private readonly ground: Ground,
  ) {
    this.packages = new Packages(files, ground.root, () => ground.paths);
  }

  get root(): string {
    return this.ground.root;
  }

  /** Empty if the file cannot be read. */
  text(path: string): string {
    return this.texts.get(this.files.spelled(path));
  }

  /** A file in one of the `formats`, parsed once for all the tools that ask. */
  parsed<T>(path: string, parse: (text: string) => T): T {
    return this.files.parsed(path, this.text(path), parse);
  }

  /** How evidence names a file. */
  label(path: string): string {
    return isWithin(path, this.root) ? relativePath(this.root, path) : nameOf(path);
  }

  /** Sorted. */
  filesNamed(pattern: RegExp): string[] {
    return [...this.named.get(pattern.flags).get(pattern.source)];
  }

  /** Each search word must be among some tool's `searchWords`. Env files have none. */
  filesWith(...searchWords: string[]): string[] {
    return [...new Set(searchWords.flatMap(this.ground.filesWith))].sort();
  }

  /** The source files with such a name that have one of the search words, parsed as far as those matter. */
  sources(name: RegExp, ...searchWords: string[]): Source[] {
    return this.filesWith(...searchWords)
      .filter((path) => name.test(path))
      .flatMap((path) => this.source(path) ?? []);
  }

  /** Nothing for a language with no parser, or while its parser is loading. */
  source(path: string): Source | undefined {
    const facts = this.ground.factsOf(path, this.text(path));
    return facts && { path, imports: facts.imports, calls: facts.calls, options: facts.options };
  }

  /** Where a source file's program is started: in its package's folder. */
  homeOf(ecosystem: Ecosystem, path: string): string {
    return packagesAround(this.files, ecosystem, folderOf(path))[0]?.folder ?? this.root;
  }

  /** See `dependencyAt`. */
  dependency(ecosystem: Ecosystem, folder: string, name: string): Dependency | undefined {
    return dependencyAt(this.files, ecosystem, folder, name);
  }

  /** The packages that depend on one of the names, each with the first that it has. */
  dependants(ecosystem: Ecosystem, ...names: string[]): Dependant[] {
    return this.packages.all.flatMap(({ ecosystem: own, folder, dependencies }) => {
      const dependency = own === ecosystem ? names.map((name) => dependencies.get(name)).find(Boolean) : undefined;
      if (!dependency) return [];
      const evidence = `${this.label(dependency.manifest)} depends on ${dependency.name}`;
      return [{ folder, dependency, dependencies, evidence }];
    });
  }

  private findNamed(pattern: RegExp): string[] {
    return this.byName
      .get()
      .filter(({ name }) => pattern.test(name))
      .flatMap(({ paths }) => paths)
      .sort();
  }
}

export interface Dependant {
  readonly folder: string;
  readonly dependency: Dependency;
  readonly dependencies: Package["dependencies"];
  readonly evidence: string;
}
