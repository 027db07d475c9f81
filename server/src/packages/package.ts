// The packages round a file. These answers need only the folders above it, and so no index.
import { query, sameList } from "../query";
import type { Files } from "../workspace/files";
import { childOf, joinPath } from "../workspace/paths";
import { isManifest, normalised, readManifest, type Ecosystem } from "./manifests";

export interface Dependency {
  readonly name: string;
  /** As written; empty if any version will do. */
  readonly range: string;
  /** The path of the manifest that lists it. */
  readonly manifest: string;
}

/** The manifests of one ecosystem in one folder. */
export interface Package {
  readonly ecosystem: Ecosystem;
  readonly folder: string;
  /** What other packages call it. */
  readonly name: string | undefined;
  readonly dependencies: ReadonlyMap<string, Dependency>;
  /** The folders of the dependencies that are given by a path. */
  readonly linkedFolders: readonly string[];
}

export const manifestsIn = query((files: Files, folder: string): readonly string[] => {
  const split = childOf(folder, "requirements");
  return [folder, ...(files.exists(split) ? [split] : [])].flatMap((each) =>
    files.filesIn(each, (name) => isManifest(childOf(each, name))),
  );
}, sameList);

/** One for each ecosystem that has a manifest there. */
export const packagesIn = query((files: Files, folder: string): readonly Package[] => {
  const packages = new Map<Ecosystem, Package>();
  for (const path of manifestsIn(files, folder)) {
    const manifest = readManifest(path, files.text(path) ?? "");
    if (!manifest) continue;
    const { ecosystem } = manifest;
    const known = packages.get(ecosystem);
    const dependencies = new Map(known?.dependencies);
    for (const [written, range] of manifest.dependencies) {
      const name = normalised(ecosystem, written);
      if (range !== "" || !dependencies.has(name)) dependencies.set(name, { name, range, manifest: path });
    }
    const linkedFolders = [...(known?.linkedFolders ?? []), ...manifest.links.map((link) => joinPath(folder, link))];
    packages.set(ecosystem, { ecosystem, folder, name: known?.name ?? manifest.name, dependencies, linkedFolders });
  }
  return [...packages.values()];
}, sameList);

const allPackagesAround = query(
  (files: Files, start: string) => files.upFrom(start).flatMap((folder) => packagesIn(files, folder)),
  sameList,
);

/** The packages of an ecosystem that hold a folder, the nearest first. */
export function packagesAround(files: Files, ecosystem: Ecosystem, folder: string): Package[] {
  return allPackagesAround(files, folder).filter((each) => each.ecosystem === ecosystem);
}

/** The folder itself or the nearest above it that has a manifest of any ecosystem. It reads no file. */
export const packageFolderOf = query((files: Files, start: string) =>
  files.upFrom(start).find((folder) => manifestsIn(files, folder).length > 0),
);

/** As the nearest package round the folder lists it; workspaces often list a dependency at their top. */
export function dependencyAt(files: Files, ecosystem: Ecosystem, folder: string, name: string): Dependency | undefined {
  return packagesAround(files, ecosystem, folder)
    .map((each) => each.dependencies.get(name))
    .find(Boolean);
}
