import type { SourceFacts } from "../code/values";
import { pushTo } from "../collections";
import { Query, QueryMap, sameList } from "../query";
import type { Files } from "../workspace/files";
import { ancestorsOf, folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";
import { MANIFEST_NAME, packagesAmong, type Dependency, type Ecosystem, type Package } from "./packages";

/** The files that a survey covers. Its members may read inputs. */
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

/** The files of a project, which the tools search for their readers. It lasts, and its answers follow the changes. */
export class Survey {
  private readonly texts = new QueryMap((path) => this.files.readText(path) ?? "");
  private readonly allPackages = new Query(() =>
    packagesAmong(this.filesNamed(MANIFEST_NAME), (path) => this.text(path)),
  );
  private readonly byPlace = new Query(
    () => new Map(this.packages.map((each) => [each.ecosystem + each.folder, each])),
  );
  private readonly byName = new Query(() => {
    const byName = new Map<string, string[]>();
    for (const path of this.ground.paths) pushTo(byName, nameOf(path), path);
    return [...byName];
  });
  /** By the flags of the pattern, and then by its source. */
  private readonly named = new QueryMap(
    (flags) => new QueryMap((source) => this.findNamed(new RegExp(source, flags)), sameList),
  );

  constructor(
    readonly files: Files,
    private readonly ground: Ground,
  ) {}

  get packages(): readonly Package[] {
    return this.allPackages.get();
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
        return facts ? [{ path, imports: facts.imports, calls: facts.calls, options: facts.options }] : [];
      });
  }

  /** The packages of an ecosystem that hold a folder, the nearest first. */
  packagesAround(ecosystem: Ecosystem, folder: string): Package[] {
    return ancestorsOf(folder).flatMap((each) => this.byPlace.get().get(ecosystem + each) ?? []);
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

  private findNamed(pattern: RegExp): string[] {
    return this.byName
      .get()
      .flatMap(([name, paths]) => (pattern.test(name) ? paths : []))
      .sort();
  }
}

export interface Dependant {
  readonly folder: string;
  readonly dependency: Dependency;
  readonly dependencies: Package["dependencies"];
  readonly evidence: string;
}
