// Runs the rules about source code, at the levels that the configuration gives them.
import type { Code } from "../code/code";
import type { KeyReference } from "../references/key-reference";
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

/** A file that the index lacks, such as a git-ignored one in the editor, may name it. */
function mayNameEnvironment({ index }: Code, path: string): boolean {
  return index.summaries().has(path) || index.summaryOf(path) === undefined;
}

/** The one place where a file is skipped unread, for the editor and the command line alike. */
function rulesFor(project: Project, code: Code, path: string): { rule: SourceRule; severity: Severity }[] {
  const config = configFor(project.files, path);
  if (config.isExcluded) return [];
  const settings = project.settingsOf(path);
  const rules = SOURCE_RULES.filter((rule) => !rule.judgesOnlyOwnReads || mayNameEnvironment(code, path));
  return rules.flatMap((rule) => {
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
  let found: readonly KeyReference[] | undefined;
  const source = { project, path, text, reads: (): readonly KeyReference[] => (found ??= code.readsIn(path, text)) };
  const byStart = new Map<number, SourceFinding>();
  for (const { rule, severity } of rulesFor(project, code, path)) {
    for (const problem of rule.checkSource(source))
      if (!byStart.has(problem.span.start)) byStart.set(problem.span.start, { ...problem, rule, severity });
  }
  return [...byStart.values()].sort((a, b) => a.span.start - b.span.start);
}

/** The files in which `findSourceProblems` would run any rule. */
export function checkedSources(project: Project, code: Code): string[] {
  return code.index.paths().filter((path) => isSourceFile(path) && rulesFor(project, code, path).length > 0);
}
