// Runs the rules about the whole project, at the levels that the configuration gives them.
import { Analysis } from "../analysis/analysis";
import { isSourceFile } from "../code/source-paths";
import { distinctBy } from "../collections";
import type { Project } from "../project/project";
import { waysRound } from "../project/ways";
import { isPendingSoFar, query, QueryMap, sameList } from "../query";
import type { Survey } from "../readers/survey";
import { RULES } from "../rules";
import type { CheckedProject, KeyLine, ProjectProblem } from "../rules/project-rule";
import type { ProjectRule } from "../rules/rule";
import type { Place } from "../syntax/edits";
import { configFor, type Level, type Severity } from "../workspace/config";
import { childOf } from "../workspace/paths";
import type { ErrorReporter } from "./checker";
import { Levels } from "./levels";
import { findSourceProblems } from "./source-checker";

export interface ProjectFinding extends ProjectProblem {
  readonly rule: ProjectRule;
  readonly severity: Severity;
}

const PROJECT_RULES = RULES.filter((rule) => rule.kind === "project");
const IGNORING_COMMENT = /(?:#|\/\/)\s*envsight:\s*ignore=([\w,-]+)/g;

function levelAt(project: Project, rule: ProjectRule, path: string): Level | undefined {
  const config = configFor(project.files, path);
  return config.isExcluded ? "off" : (config.rules.get(rule.name) ?? project.settingsOf(path).rules.get(rule.name));
}

/** By `# envsight: ignore=RULE` on the line above. */
function isIgnoredAt(survey: Survey, rule: ProjectRule, { path, start }: Place): boolean {
  const above = survey.text(path).slice(0, start).split("\n").at(-2) ?? "";
  return [...above.matchAll(IGNORING_COMMENT)].some(([, names = ""]) => names.split(",").includes(rule.name));
}

const startsOfSourceFindings = query(
  (project: Project, path: string) =>
    findSourceProblems(project, path, project.files.readText(path) ?? "").map(({ span }) => span.start),
  sameList,
);

/** One mistake gives one finding, so a read that a rule about source code reports gets no other. */
function hasSourceFinding(project: Project, { path, start }: Place): boolean {
  return isSourceFile(path) && startsOfSourceFindings(project, path).includes(start);
}

function ignoringTest(project: Project, rule: ProjectRule): (line: KeyLine) => boolean {
  const levelsIn = new QueryMap((path) => {
    const file = Analysis.of(project, path);
    return file && new Levels(file);
  });
  return ({ path, key }) => {
    const levels = levelsIn.get(path);
    const index = project.files.document(path)?.keys.last.get(key) ?? -1;
    return (
      levelAt(project, rule, path) === "off" || levels?.of(rule) === "off" || levels?.ignores(rule, index) === true
    );
  };
}

function checkedBy(project: Project, rule: ProjectRule, root: string): CheckedProject | undefined {
  const inRoot = childOf(root, ".env");
  const [code, evidence] = [project.codeOf(inRoot), project.evidenceFor(inRoot)];
  if (!code || !evidence?.isSettled || evidence.envFiles.length === 0) return undefined;
  const { survey, envFiles } = evidence;
  const ways = waysRound(project, inRoot);
  if (!ways || isPendingSoFar()) return undefined;
  return { project, survey, code, ways, envFiles, isIgnored: ignoringTest(project, rule) };
}

/** A query, so that a rule can keep queries of its own on it. */
const checkedOf = query((project: Project) =>
  query((rule: ProjectRule, root: string) => checkedBy(project, rule, root)),
);

function findingsBy(project: Project, rule: ProjectRule, root: string): ProjectFinding[] {
  const checked = checkedOf(project)(rule, root);
  if (!checked) return [];
  return rule.checkProject(checked).flatMap((problem) => {
    const severity = levelAt(project, rule, problem.place.path) ?? problem.severity ?? rule.severity;
    if (severity === "off" || isIgnoredAt(checked.survey, rule, problem.place)) return [];
    return hasSourceFinding(project, problem.place) ? [] : { ...problem, rule, severity };
  });
}

const findingsOf = query((project: Project) =>
  query((rule: ProjectRule, root: string) => findingsBy(project, rule, root)),
);

/** The tops of the projects round those files, each once. */
export function rootsOf(project: Project, paths: Iterable<string>): string[] {
  return [...new Set([...paths].flatMap((path) => project.indexOf(path)?.root ?? []))];
}

/** Nothing until the index is ready, and some may be lacking while a grammar loads: see `whenDone`. */
export function findProjectProblems(project: Project, root: string, reportError: ErrorReporter): ProjectFinding[] {
  const findings = PROJECT_RULES.flatMap((rule) => {
    try {
      return findingsOf(project)(rule, root);
    } catch (error) {
      reportError(rule, error);
      return [];
    }
  });
  return distinctBy(findings, ({ place, message }) => `${place.path} ${place.start} ${message}`).sort(
    (a, b) => a.place.path.localeCompare(b.place.path) || a.place.start - b.place.start,
  );
}
