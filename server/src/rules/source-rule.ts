// Runs a rule about source code, at the level that the configuration gives it.
import type { Read } from "../code/reads";
import type { Project } from "../project/project";
import { configFor, type Severity } from "../workspace/config";
import type { SourceProblem, SourceRule } from "./rule";

export interface SourceFinding extends SourceProblem {
  readonly rule: SourceRule;
  readonly severity: Severity;
}

/** `reads` is asked for only if the rule is on. */
export function runSourceRule(
  rule: SourceRule,
  project: Project,
  path: string,
  reads: () => readonly Read[],
): SourceFinding[] {
  const config = configFor(project.files, path);
  const severity = config.rules.get(rule.name) ?? project.settingsOf(path).rules.get(rule.name) ?? rule.severity;
  if (severity === "off" || config.isExcluded) return [];
  return rule.checkSource(project, path, reads).map((problem) => ({ ...problem, rule, severity }));
}
