// The findings of env files that are not open, for their diagnostics and for the comparison table.
import { Analysis } from "../analysis/analysis";
import { Checker, type ErrorReporter } from "../checking/checker";
import type { CheckedFile } from "../features/comparison/column";
import type { Project } from "../project/project";
import { QueryMap } from "../query";

/** By path. Nothing for a file that cannot be read. */
export function closedFindings(project: Project, reportError: ErrorReporter): QueryMap<CheckedFile | undefined> {
  return new QueryMap((path): CheckedFile | undefined => {
    const file = Analysis.of(project, path);
    return file && { file, findings: new Checker(reportError).check(file) };
  });
}
