import { firstNotBefore } from "../collections";
import { LIMITS } from "../limits";
import { Query, sameList } from "../query";
import { isEnvFile } from "./file-names";
import type { Files } from "./files";
import { trackedPaths } from "./git-index";
import { childOf, joinPath, relativePath } from "./paths";

/** Every env file's path passes, and few others, so that little of a large index stays in memory. */
const MAY_BE_ENV_FILE = /env|\.vars/i;

/** The folder that a `.git` or `commondir` file names. */
function follow(folder: string, pointer: string): string {
  const target = pointer.trim().replaceAll("\\", "/");
  if (target.startsWith("//")) return target;
  return joinPath(
    folder,
    target.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()),
  );
}

/** What git's own files say about one work tree. */
export class GitRepository {
  /** Has the index. A linked worktree's or a submodule's is elsewhere, and `.git` is a file that names it. */
  private readonly gitFolder: string;
  /** Has what all worktrees share. */
  private readonly commonFolder: string;
  private readonly config: string;
  readonly ignoresCase: boolean;
  private readonly envFiles = new Query(
    () => this.tracked((each) => MAY_BE_ENV_FILE.test(each)).map((each) => this.folded(each)),
    sameList,
  );
  /** Sorted. */
  private readonly allFiles = new Query(
    () =>
      this.tracked(() => true)
        .map((each) => this.folded(each))
        .sort(),
    sameList,
  );

  constructor(
    private readonly files: Files,
    readonly top: string,
  ) {
    const isPointer = files.kindOf(childOf(top, ".git")) === "file";
    const pointer = isPointer ? /^gitdir: (.+)/.exec(files.text(childOf(top, ".git")) ?? "")?.[1] : undefined;
    this.gitFolder = follow(top, pointer ?? ".git");
    this.commonFolder = follow(this.gitFolder, files.text(childOf(this.gitFolder, "commondir")) ?? ".");
    this.config = files.text(childOf(this.commonFolder, "config")) ?? "";
    this.ignoresCase = /^[ \t]*ignorecase *= *true\b/im.test(this.config);
  }

  get excludeFile(): string {
    return childOf(this.commonFolder, "info/exclude");
  }

  /** The first call reads the index. False where that cannot be done. */
  tracks(path: string): boolean {
    const name = this.folded(relativePath(this.top, path));
    if (!isEnvFile(path) || !MAY_BE_ENV_FILE.test(name)) return this.firstFrom(name) === name;
    return this.envFiles.get().includes(name);
  }

  /** The path itself, or a file below it. */
  tracksAnyIn(path: string): boolean {
    const name = this.folded(relativePath(this.top, path));
    return this.firstFrom(name) === name || this.firstFrom(`${name}/`)?.startsWith(`${name}/`) === true;
  }

  /** Every tracked path. It reads the index each time. */
  paths(): string[] {
    return this.tracked(() => true).map((path) => childOf(this.top, path));
  }

  /** The first tracked name that does not sort before this one. */
  private firstFrom(name: string): string | undefined {
    const all = this.allFiles.get();
    return all[firstNotBefore(all, name)];
  }

  private tracked(isWanted: (path: string) => boolean): string[] {
    const hashBytes = /^[ \t]*objectformat *= *sha256\b/im.test(this.config) ? 32 : 20;
    const read = (name: string): Uint8Array | undefined => {
      const bytes = this.files.read(childOf(this.gitFolder, name), LIMITS.gitIndexBytes);
      return "reason" in bytes ? undefined : bytes;
    };
    return trackedPaths({ hashBytes, read, isWanted });
  }

  /** macOS may list an accented name in another form than git stores. */
  private folded(path: string): string {
    return (this.ignoresCase ? path.toLowerCase() : path).normalize();
  }
}
