// Runs the rules about source code, at the levels that the configuration gives them.
import type { Code } from "../code/code";
import type { Read } from "../code/read";
import { isSourceFile } from "../code/source-paths";
import type { Project } from "../project/project";
import { RULES } from "../rules";
import type { SourceRule } from "../rules/rule";
import type { SourceProblem } from "../rules/source-rule";
import { configFor, type Severity } from "../workspace/config";

export interface SourceFinding extends SourceProblem {
  readonly rule: SourceRule;
  readonly severity: Severity;
}

const SOURCE_RULES = RULES.filter((rule) => rule.kind === "source");

function rulesFor(project: Project, path: string): { rule: SourceRule; severity: Severity }[] {
  const config = configFor(project.files, path);
  if (config.isExcluded) return [];
  const settings = project.settingsOf(path);
  return SOURCE_RULES.flatMap((rule) => {
    const severity = config.rules.get(rule.name) ?? settings.rules.get(rule.name) ?? rule.severity;
    return severity === "off" ? [] : [{ rule, severity }];
  });
}

/**
 * In the order of the text, and at most one for each read. Nothing until the index is ready, and some may be lacking
 * while a grammar loads: see `whenDone`.
 */
export function findSourceProblems(project: Project, path: string, text: string): SourceFinding[] {
  const code = project.codeOf(path);
  if (!code || code.index.isBundle(path)) return [];
  let found: readonly Read[] | undefined;
  const source = { project, path, text, reads: (): readonly Read[] => (found ??= code.readsIn(path, text)) };
  const byStart = new Map<number, SourceFinding>();
  for (const { rule, severity } of rulesFor(project, path)) {
    for (const problem of rule.checkSource(source))
      if (!byStart.has(problem.span.start)) byStart.set(problem.span.start, { ...problem, rule, severity });
  }
  return [...byStart.values()].sort((a, b) => a.span.start - b.span.start);
}

/** The files for which the editor, too, calls `findSourceProblems`. Only the rules may skip any of them. */
export function checkedSources({ index }: Code): string[] {
  return index.paths().filter(isSourceFile);
}
