// All the findings in and round some env files, as one list.
import { Analysis } from "../../analysis/analysis";
import { hasShownKey, shownKey } from "../../analysis/gate";
import { Checker, type ErrorReporter, type Finding } from "../../checking/checker";
import type { Project } from "../../project/project";
import { whenDone } from "../../query";
import { fileLimit, refusalMessage } from "../../rules/file-limit";
import { projectFindings, sourceFindings, type KeyedFinding } from "../findings";

export interface Targets {
  /** Env files. */
  readonly paths: readonly string[];
  /** Findings that stand in other files count if they are in one of these. */
  readonly folders: readonly string[];
}

export interface CheckedFile {
  readonly file: Analysis;
  readonly findings: readonly Finding[];
}

export interface CheckResult {
  readonly findings: readonly KeyedFinding[];
  readonly checked: readonly CheckedFile[];
  readonly unreadable: readonly { readonly path: string; readonly reason: string }[];
}

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export async function loadEvidence(project: Project, paths: readonly string[]): Promise<void> {
  await project.loadParsers(paths);
  await whenDone(() => paths.map((path) => project.codeOf(path)?.schemas));
}

export async function checkTargets(project: Project, targets: Targets, onError: ErrorReporter): Promise<CheckResult> {
  await loadEvidence(project, targets.paths);
  const results: CheckResult[] = [];
  for (const path of targets.paths) results.push(await whenDone(() => checkFile(project, path, onError)));
  const inSources = await whenDone(() => sourceFindings(project, targets.paths, targets.folders));
  const inProject = await whenDone(() => projectFindings(project, targets.paths, targets.folders, onError));
  return {
    findings: [...results.flatMap(({ findings }) => findings), ...inSources, ...inProject],
    checked: results.flatMap(({ checked }) => checked),
    unreadable: results.flatMap(({ unreadable }) => unreadable),
  };
}

function checkFile(project: Project, path: string, onError: ErrorReporter): CheckResult {
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if (file) {
    const findings = new Checker(onError).check(file);
    return { findings: findings.map((each) => placed(file, each)), checked: [{ file, findings }], unreadable: [] };
  }
  const reason = "reason" in stored ? stored.reason : "";
  if (!("reason" in stored && stored.isTooLarge)) return { findings: [], checked: [], unreadable: [{ path, reason }] };
  const { severity } = fileLimit;
  const finding = { path, range: FILE_START, rule: fileLimit, severity, message: refusalMessage(reason), keys: [] };
  return { findings: [finding], checked: [], unreadable: [] };
}

function placed(file: Analysis, finding: Finding): KeyedFinding {
  const { rule, index, problem, severity, message } = finding;
  const range = file.document.rangeOf(problem.span, index);
  return { path: file.path, range, rule, severity, message, keys: keysOf(file, finding) };
}

/** A finding about the whole file, or about a key that it lacks, stands on a line that has nothing to do with it. */
function keysOf(file: Analysis, { rule, index, problem }: Finding): string[] {
  if (rule.kind === "file") return [];
  if (rule.kind === "requirement" && problem.detail !== undefined) return [shownKey(problem.detail) ?? []].flat();
  const line = file.line(index);
  return line.setting && hasShownKey(line) ? [line.key] : [];
}
