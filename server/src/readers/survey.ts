import type { SourceFacts } from "../code/values";
import { Memo, type Files } from "../workspace/files";
import { ancestorsOf, folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";
import { MANIFEST_NAME, packagesAmong, type Dependency, type Ecosystem, type Package } from "./packages";

/** The files that a survey covers. */
export interface Ground {
  readonly root: string;
  /** In any order. */
  readonly paths: readonly string[];
  /** Those of them whose text has a clue. */
  readonly filesWith: (clue: string) => readonly string[];
  /** Nothing for a language with no parser, or while its parser is loading. */
  readonly factsOf: (path: string, text: string, clues: readonly string[]) => SourceFacts | undefined;
}

export interface Source extends SourceFacts {
  readonly path: string;
}

/** One look at a project, which the tools search for their readers. It reads each file once. */
export class Survey {
  readonly packages: readonly Package[];
  private readonly texts = new Memo((path) => this.files.readText(path) ?? "");
  private readonly byPlace: ReadonlyMap<string, Package>;
  private readonly names: readonly string[];
  private readonly results = new Map<unknown, unknown>();
  /** The work of `once` that is under way, and the work that has met a file with no facts. */
  private readonly running: unknown[] = [];
  private readonly lacking = new Set<unknown>();

  constructor(
    readonly files: Files,
    private readonly ground: Ground,
  ) {
    this.names = ground.paths.map(nameOf);
    this.packages = packagesAmong(this.filesNamed(MANIFEST_NAME), (path) => this.text(path));
    this.byPlace = new Map(this.packages.map((each) => [each.ecosystem + each.folder, each]));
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

  /** Whether a change to that file can change what was found. */
  hasRead(path: string): boolean {
    return this.texts.has(path);
  }

  /** For work that several tools share: `compute` runs once. */
  once<T>(compute: (survey: Survey) => T): T {
    if (!this.results.has(compute)) {
      this.running.push(compute);
      try {
        this.results.set(compute, compute(this));
      } finally {
        this.running.pop();
      }
    }
    if (this.lacking.has(compute)) this.noteLack();
    return this.results.get(compute) as T;
  }

  /** Drops the results of `once` that a newly loaded parser may change. */
  forgetUnparsed(): void {
    for (const compute of this.lacking) this.results.delete(compute);
    this.lacking.clear();
  }

  /** How evidence names a file. */
  label(path: string): string {
    return isWithin(path, this.root) ? relativePath(this.root, path) : nameOf(path);
  }

  /** Sorted. */
  filesNamed(pattern: RegExp): string[] {
    return this.ground.paths.filter((_, index) => pattern.test(this.names[index] ?? "")).sort();
  }

  /** Each clue must be among some tool's `clues`. Env files have none. */
  filesWith(...clues: string[]): string[] {
    return [...new Set(clues.flatMap(this.ground.filesWith))].sort();
  }

  /** The source files with such a name that have one of the clues, parsed as far as those matter. */
  sources(name: RegExp, ...clues: string[]): Source[] {
    return this.filesWith(...clues)
      .filter((path) => name.test(path))
      .flatMap((path) => {
        const facts = this.ground.factsOf(path, this.text(path), clues);
        if (!facts) this.noteLack();
        return facts ? [{ path, imports: facts.imports, calls: facts.calls, options: facts.options }] : [];
      });
  }

  /** The packages of an ecosystem that hold a folder, the nearest first. */
  packagesAround(ecosystem: Ecosystem, folder: string): Package[] {
    return ancestorsOf(folder).flatMap((each) => this.byPlace.get(ecosystem + each) ?? []);
  }

  /** Where a source file's program is started: in its package's folder. */
  homeOf(ecosystem: Ecosystem, path: string): string {
    return this.packagesAround(ecosystem, folderOf(path))[0]?.folder ?? this.root;
  }

  /** As the nearest package round the folder lists it; workspaces often list a dependency at their top. */
  dependency(ecosystem: Ecosystem, folder: string, name: string): Dependency | undefined {
    return this.packagesAround(ecosystem, folder)
      .map((each) => each.dependencies.get(name))
      .find(Boolean);
  }

  /** The packages that depend on one of the names, each with the first that it has. */
  dependants(ecosystem: Ecosystem, ...names: string[]): Dependant[] {
    return this.packages.flatMap(({ ecosystem: own, folder, dependencies }) => {
      const dependency = own === ecosystem ? names.map((name) => dependencies.get(name)).find(Boolean) : undefined;
      if (!dependency) return [];
      const evidence = `${this.label(dependency.manifest)} depends on ${dependency.name}`;
      return [{ folder, dependency, dependencies, evidence }];
    });
  }

  private noteLack(): void {
    for (const compute of this.running) this.lacking.add(compute);
  }
}

export interface Dependant {
  readonly folder: string;
  readonly dependency: Dependency;
  readonly dependencies: Package["dependencies"];
  readonly evidence: string;
}
