// What one call of a tool sees: the disk as it is now, inside one folder, behind the strictest gate.
import { shownName } from "../analysis/gate";
import type { ErrorReporter } from "../checking/checker";
import { confinedTo } from "../node/confined-host";
import { nodeHost } from "../node/host";
import { findEnvFilesBelow } from "../operations/findings";
import { RequestError } from "../operations/request-error";
import { Project } from "../project/project";
import { describeUnread, unreadRound, type Unread } from "../project/unread";
import { whenDone } from "../query";
import { configFor } from "../workspace/config";
import { childOf, isWithin, joinPath, relativePath } from "../workspace/paths";

export class Call {
  readonly project: Project;
  /** The one that is asked about. */
  readonly folder: string;
  /** Those in and below that folder. */
  readonly envFiles: readonly string[];
  private readonly skipped: readonly Unread[];
  private readonly failedRules = new Set<string>();

  /** `written` is relative to `root`, or absolute. */
  constructor(
    private readonly root: string,
    written = ".",
  ) {
    // No editor reports changes to this server, so nothing is kept from the call before.
    const project = (this.project = new Project(confinedTo(root, nodeHost())));
    project.indexesAtOnce = true;
    project.folders = [root];
    project.setMasking("agent");
    this.folder = project.files.spelled(joinPath(root, written.replaceAll("\\", "/")));
    const entries = project.host.list(this.folder);
    if ("reason" in entries) throw new RequestError(`cannot read that folder: ${entries.reason}.`);
    const { paths, skipped } = findEnvFilesBelow(project, this.folder);
    this.envFiles = paths.filter((path) => !configFor(project.files, path).isExcluded);
    const unreadable = this.envFiles.flatMap((path) => {
      const stored = project.files.stored(path);
      return "reason" in stored ? { path, reason: stored.reason } : [];
    });
    this.skipped = [...skipped, ...unreadable];
  }

  readonly label = (path: string): string =>
    isWithin(path, this.root) ? shownName(relativePath(this.root, path) || ".") : "a file outside the folder";

  readonly reportError: ErrorReporter = (rule) => void this.failedRules.add(rule.name);

  /** Why the answer may lack something. Ask after the answer is worked out. */
  async caveats(): Promise<string[]> {
    const anchors = [childOf(this.folder, ".env"), ...this.envFiles];
    const unread = [...this.skipped, ...(await whenDone(() => unreadRound(this.project, anchors)))];
    return [
      ...new Set(unread.map((each) => describeUnread(each, this.label))),
      ...Array.from(this.failedRules, (name) => `The rule ${name} failed, so its findings may be missing.`),
    ];
  }
}
