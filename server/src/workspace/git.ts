import { QueryMap } from "../query";
import type { Files } from "./files";
import { GitRepository } from "./git-repository";
import { GitIgnore } from "./gitignore";
import { folderOf, isOnDisk } from "./paths";

/** How git treats the text of a file. */
export interface GitStanding {
  /** The top of the work tree. */
  readonly top: string;
  /** Where the text is. Of a symbolic link, git stores only the name of its target. */
  readonly path: string;
  readonly isIgnored: () => boolean;
  /** Reads the index, so ask only where it matters. */
  readonly isTracked: () => boolean;
}

/** The repositories on the disk. */
export class Git {
  private readonly repositories = new QueryMap((top) => new GitRepository(this.files, top));
  readonly ignore: GitIgnore;

  constructor(private readonly files: Files) {
    this.ignore = new GitIgnore(files, (top) => this.repositories.get(top));
  }

  /** Whether git tracks the file, or any file in the folder. No `.gitignore` undoes that. */
  tracksAnyIn(path: string): boolean {
    const top = this.files.repositoryOf(folderOf(path));
    return top !== undefined && this.repositories.get(top).tracksAnyIn(path);
  }

  /** Whether git neither tracks the path nor would add it. */
  leavesOut(root: string, path: string): boolean {
    return this.ignore.covers(root, path) && !this.tracksAnyIn(path);
  }

  /** None unless `top` is the top of a work tree. */
  trackedIn(top: string): string[] {
    return this.files.repositoryOf(top) === top ? this.repositories.get(top).paths() : [];
  }

  /** Nothing outside a repository. */
  standingOf(file: string): GitStanding | undefined {
    if (!isOnDisk(file)) return undefined;
    const path = this.files.realPath(file);
    const top = this.files.repositoryOf(folderOf(path));
    if (top === undefined) return undefined;
    return {
      top,
      path,
      isIgnored: () => this.ignore.covers(top, path),
      isTracked: () => this.repositories.get(top).tracks(path),
    };
  }
}
