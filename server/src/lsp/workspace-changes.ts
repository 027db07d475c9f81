// What has changed since the closed env files were checked, as far as it can alter which files there are.
import type { Project } from "../project/project";
import { CONFIG_NAME } from "../workspace/config";
import { folderMarkedBy } from "../workspace/dependency-folders";
import { isEnvFile } from "../workspace/file-names";
import { ancestorsOf, folderOf, nameOf } from "../workspace/paths";

export class WorkspaceChanges {
  isEmpty = true;
  isEverything = false;
  /** Files and folders that have changed on the disk in any way. */
  readonly written = new Set<string>();
  readonly createdOrDeleted = new Set<string>();

  /** Whether the workspace may have other env files now. An editor may report a folder without what is in it. */
  mayAlterList({ files }: Project, listed: ReadonlySet<string>): boolean {
    if (this.isEverything || [...this.written].some((path) => nameOf(path) === CONFIG_NAME)) return true;
    if (this.createdOrDeleted.size === 0) return false;
    const holders = new Set([...listed].flatMap(ancestorsOf));
    return [...this.createdOrDeleted].some(
      (path) =>
        isEnvFile(path) ||
        holders.has(path) ||
        folderMarkedBy(path) !== undefined ||
        files.list(folderOf(path)).get(nameOf(path))?.kind === "folder",
    );
  }
}
