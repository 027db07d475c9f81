// The packages of one project, and which of them depend on which.
import { pushTo, startingWith } from "../collections";
import { Query, QueryMap, sameList, sameMapOfLists } from "../query";
import type { Files } from "../workspace/files";
import { ancestorsOf, childOf, isWithin } from "../workspace/paths";
import { folderOfManifest, isManifest, normalised, type Ecosystem } from "./manifests";
import { packageFolderOf, packagesIn, type Package } from "./package";
import { modeOf, roleOf, type FileRole } from "./roles";

export class Packages {
  private readonly allPackages = new Query(() => {
    const folders = new Set(this.paths().filter(isManifest).sort().map(folderOfManifest));
    return [...folders].flatMap((folder) => packagesIn(this.files, folder));
  }, sameList);
  private readonly byName = new QueryMap((ecosystem) => {
    const byName = new Map<string, Package[]>();
    for (const each of this.all.toSorted((a, b) => a.folder.length - b.folder.length))
      if (each.ecosystem === ecosystem && each.name !== undefined) pushTo(byName, each.name, each);
    return byName;
  }, sameMapOfLists);
  private readonly directDependencies = new QueryMap(
    (folder) => packagesIn(this.files, folder).flatMap((each) => this.findDirectDependencies(each)),
    sameList,
  );
  private readonly sortedPaths = new Query(() => this.paths().toSorted());
  private readonly roles = new QueryMap((path) => roleOf(path, this.root));
  private readonly modes = new QueryMap((path) => modeOf(path, this.root));

  constructor(
    readonly files: Files,
    readonly root: string,
    /** All the project's files, in any order. It may read inputs. */
    readonly paths: () => readonly string[],
  ) {}

  get all(): readonly Package[] {
    return this.allPackages.get();
  }

  /** Sorted. */
  pathsWithin(folder: string): string[] {
    return startingWith(this.sortedPaths.get(), childOf(folder, ""));
  }

  /** Of two with one name, the one nearer the top comes first: the other is usually a fixture or an example. */
  named(ecosystem: Ecosystem, name: string): readonly Package[] {
    return this.byName.get(ecosystem).get(normalised(ecosystem, name)) ?? [];
  }

  /** The folder of the nearest package of any ecosystem, unless that is outside the project. */
  folderRound(folder: string): string | undefined {
    const found = packageFolderOf(this.files, folder);
    return found !== undefined && isWithin(found, this.root) ? found : undefined;
  }

  /** The folders of the project's packages that the one round a folder depends on, directly or not. */
  dependenciesOf(folder: string): string[] {
    const home = packageFolderOf(this.files, folder);
    if (home === undefined) return [];
    const reached = new Set([home]);
    for (const each of reached) for (const next of this.directDependencies.get(each)) reached.add(next);
    return [...reached].slice(1);
  }

  /** As seen from the top of the project. */
  roleOf(path: string): FileRole {
    return this.roles.get(path);
  }

  modeOf(path: string): string | undefined {
    return this.modes.get(path);
  }

  /** The folder and those above it in the project, the nearest first. */
  upFrom(folder: string): string[] {
    return ancestorsOf(folder).filter((each) => isWithin(each, this.root));
  }

  /** The nearest file with one of those names, in the folder or above. */
  nearest(folder: string, ...names: string[]): string | undefined {
    return this.upFrom(folder)
      .flatMap((each) => names.map((name) => childOf(each, name)))
      .find((path) => this.isFile(path));
  }

  isFile(path: string): boolean {
    return this.files.kindOf(path) === "file";
  }

  isFolder(path: string): boolean {
    return this.files.kindOf(path) === "folder";
  }

  private findDirectDependencies({ ecosystem, dependencies, linkedFolders }: Package): string[] {
    const named = [...dependencies.keys()].flatMap((name) => this.named(ecosystem, name));
    const linked = linkedFolders.filter((folder) => packagesIn(this.files, folder).length > 0);
    return [...named.map(({ folder }) => folder), ...linked];
  }
}
