// Sets `check --staged` up: the project as git is about to commit it.
import { indexHost, lastCommitHost, stagedPaths, workTreeOf } from "../node/git-snapshots";
import { toPath } from "../node/host";
import { checkTargets, type Targets } from "../operations/check/findings";
import type { KeyedFinding } from "../operations/findings";
import { findingsOfCommit } from "../operations/check/staged";
import type { Project } from "../project/project";
import { projectWith, UsageError } from "./arguments";
import { reportRuleError } from "./report";
import { findTargets } from "./targets";

export interface StagedCommit {
  readonly project: Project;
  readonly targets: Targets;
  readonly isEmpty: boolean;
  readonly findingsAmong: (findings: readonly KeyedFinding[]) => Promise<KeyedFinding[]>;
}

/** It covers the working folder, as `check` does. */
export function stagedCommit(loaders: readonly string[] | undefined, names: readonly string[]): StagedCommit {
  if (names.length > 0) throw new UsageError("--staged takes no path: git says which files are staged.");
  const top = workTreeOf(toPath("."));
  const changed = stagedPaths(top);
  const project = projectWith(loaders, indexHost(top));
  const isEmpty = changed.size === 0;
  const findingsBefore = async (): Promise<readonly KeyedFinding[]> => {
    const host = lastCommitHost(top);
    const before = host && projectWith(loaders, host);
    return before ? (await checkTargets(before, findTargets(before, []), reportRuleError)).findings : [];
  };
  return {
    project,
    targets: isEmpty ? { paths: [], folders: [] } : findTargets(project, []),
    isEmpty,
    findingsAmong: (findings) => findingsOfCommit(findings, { top, changed, findingsBefore }),
  };
}
