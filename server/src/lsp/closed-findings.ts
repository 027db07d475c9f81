// Keeps the findings of closed files, so that the comparison table need not check them all again.
import type { Analysis } from "../analysis/analysis";
import { Checker, type ErrorReporter, type Finding } from "../checking/checker";
import type { Context } from "../project/context";

const kept = new WeakMap<Context, { readonly basis: readonly unknown[]; readonly findings: readonly Finding[] }>();

/** What a file's findings rest on, apart from its context. */
function basisOf({ document, code, project }: Analysis): unknown[] {
  return [document, code, project.masking];
}

export function checkAfresh(file: Analysis, reportError: ErrorReporter): readonly Finding[] {
  const findings = new Checker(reportError).check(file);
  if (!file.project.sources.isWaiting) kept.set(file.context, { basis: basisOf(file), findings });
  return findings;
}

export function currentFindings(file: Analysis, reportError: ErrorReporter): readonly Finding[] {
  const last = kept.get(file.context);
  const isCurrent = last !== undefined && basisOf(file).every((each, order) => each === last.basis[order]);
  return isCurrent ? last.findings : checkAfresh(file, reportError);
}
