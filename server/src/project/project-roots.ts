import { packageFolderOf } from "../packages/package";
import { QueryMap } from "../query";
import { isInDependencies } from "../workspace/dependency-folders";
import { Files, type OpenDocuments } from "../workspace/files";
import { Git } from "../workspace/git";
import type { Host } from "../workspace/host";
import { isWithin } from "../workspace/paths";

/** The disk, and how it falls into projects. */
export class ProjectRoots {
  readonly files: Files;
  readonly git: Git;
  private readonly unindexed = new QueryMap((folder) => {
    const root = this.rootOf(folder) ?? folder;
    return isInDependencies(this.files.remembered, root, folder) || this.git.ignore.covers(root, folder, true);
  });

  constructor(
    host: Host,
    open: OpenDocuments,
    private readonly knownFolders: () => readonly string[],
  ) {
    this.files = new Files(host, open);
    this.git = new Git(this.files);
  }

  /** The top of the folder's repository, or else the outermost known folder that holds it, or else its package. */
  rootOf(folder: string): string | undefined {
    const [outermost] = this.knownFolders()
      .filter((each) => isWithin(folder, each))
      .sort((a, b) => a.length - b.length);
    return this.files.repositoryOf(folder) ?? outermost ?? packageFolderOf(this.files, folder);
  }

  /** The index has no env files from dependencies and git-ignored folders. */
  isIndexed(folder: string): boolean {
    return !this.unindexed.get(folder);
  }
}
