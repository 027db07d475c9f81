// What has changed since the closed env files were checked, and which of them that can affect.
import { shapesProject } from "../project/evidence";
import type { Project } from "../project/project";
import { CONFIG_NAME } from "../workspace/config";
import { folderMarkedBy } from "../workspace/dependency-folders";
import { isEnvFile } from "../workspace/file-names";
import { Memo } from "../workspace/files";
import { Git } from "../workspace/git";
import { ancestorsOf, folderOf, isWithin, nameOf } from "../workspace/paths";

export class WorkspaceChanges {
  isEverything = false;
  /** Env files whose text has changed in the editor. */
  readonly edited = new Set<string>();
  /** Files and folders that have changed on the disk in any way. */
  readonly written = new Set<string>();
  readonly createdOrDeleted = new Set<string>();

  get isEmpty(): boolean {
    return !this.isEverything && this.edited.size === 0 && this.written.size === 0;
  }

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

  /** Gives the test of whether an env file's findings may be different now. */
  effectIn(project: Project): (path: string) => boolean {
    if (this.isEverything) return () => true;
    const git = new Git(project.files);
    // Any file of a project may name a key or load an env file, apart from what git ignores, such as logs and builds.
    const isWritten = new Memo((root) =>
      [...this.written].some((path) =>
        isWithin(path, root)
          ? shapesProject(path) || !git.leavesOut(root, path)
          : shapesProject(path) && isWithin(root, folderOf(path)),
      ),
    );
    const restsOn = (path: string, edited: string): boolean =>
      folderOf(path) === folderOf(edited) || project.contextOf(path).relatives.has(edited);
    return (path) =>
      isWritten.get(project.rootOf(path) ?? folderOf(path)) || [...this.edited].some((each) => restsOn(path, each));
  }
}
