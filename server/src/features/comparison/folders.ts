// The folders that can be compared, and their names.
import { shownName } from "../../analysis/gate";
import type { ComparableFolder } from "../../comparison-protocol";
import type { Project } from "../../project/project";
import type { Shown } from "../../values/shown";
import { configFor } from "../../workspace/config";
import { folderOf, isOnDisk, isWithin, nameOf, relativePath } from "../../workspace/paths";

/** Without those that `envsight.json` excludes. */
export function comparablePathsIn({ files }: Project, folder: string): string[] {
  return files.envFilesIn(folder).filter((path) => !configFor(files, path).isExcluded);
}

/** Its path, from the name of its workspace folder on. */
export function folderNameOf(project: Project, folder: string): Shown {
  const root = project.folders.find((each) => isWithin(folder, each)) ?? folder;
  return shownName(relativePath(folderOf(root), folder) || folder);
}

/** The indexes of the project's folders must be ready. */
export function foldersWithEnvFiles(project: Project): string[] {
  const indexed = project.folders.flatMap((root) => {
    const index = project.indexAt(root);
    return index.envFiles.filter((path) => isWithin(path, root));
  });
  const open = [...project.open.env.keys()].filter(isOnDisk);
  const folders = new Set([...project.folders, ...[...indexed, ...open].map(folderOf)]);
  return [...folders].filter((folder) => comparablePathsIn(project, folder).length > 0).sort();
}

export function comparableFolders(project: Project): ComparableFolder[] {
  const folders = foldersWithEnvFiles(project).map((folder) => ({
    uri: project.uriOf(folder),
    name: folderNameOf(project, folder),
    files: comparablePathsIn(project, folder).map((path) => shownName(nameOf(path))),
  }));
  return folders.sort((a, b) => a.name.localeCompare(b.name));
}
