import { Analysis } from "../analysis/analysis";
import { Checker } from "../checking/checker";
import { countMended, fixAll } from "../checking/fixes";
import { projectFindings, sourceFindings } from "../operations/findings";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { fileLimit, refusalMessage } from "../rules/file-limit";
import { counted } from "../values/shown";
import { displayPath, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { asGitHub, asText, placedReport, report, reportOf, reportRuleError, summaryOf, type Report } from "./report";
import { canRewrite, reportsLeftoverBackup, save } from "./saving";
import { findTargets } from "./targets";
import { writeJson, writeLines, writeWorkflowCommands } from "./terminal";
import { noteUnread } from "./unread";

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, {
    loader: { type: "string", multiple: true },
    format: { type: "string", default: "text" },
    fix: { type: "boolean" },
    strict: { type: "boolean" },
  });
  if (!["text", "json", "github"].includes(values.format))
    throw new UsageError("--format must be text, json or github.");
  const project = projectWith(values.loader);
  const { paths, folders } = findTargets(project, positionals);
  await project.loadParsers(paths);
  await whenDone(() => paths.map((path) => project.codeOf(path)?.schemas));
  const unfixed = values.fix ? await fixFiles(project, paths) : [];
  const countsMendable = values.format === "text" && !values.fix;
  const results: (Checked | undefined)[] = [];
  for (const path of paths) results.push(await whenDone(() => checkFile(project, path, countsMendable)));
  const inSources = await whenDone(() => sourceFindings(project, paths, folders).map(placedReport));
  const inProject = await whenDone(() => projectFindings(project, paths, folders, reportRuleError).map(placedReport));
  const hasUnread = (await noteUnread(project, paths)) || results.includes(undefined);
  const reports = [...results.flatMap((result) => result?.reports ?? []), ...inSources, ...inProject];
  const checkedCount = results.filter(Boolean).length;
  const summary = checkedCount === 0 && paths.length > 0 ? [] : [summaryOf(reports, checkedCount, hasUnread)];
  const mendableCount = results.reduce((sum, result) => sum + (result?.mendableCount ?? 0), 0);
  if (mendableCount > 0) summary.push(`envsight check --fix would mend ${counted(mendableCount, "finding")}.`);
  if (values.format === "json") writeJson(reports, 2);
  else if (values.format === "github") writeWorkflowCommands(asGitHub(reports, project.files));
  else writeLines([...asText(reports), ...summary]);

  if (unfixed.length > 0 || results.includes(undefined)) return EXIT.usage;
  return reports.some(({ severity }) => severity === "error" || (values.strict && severity === "warning"))
    ? EXIT.findings
    : EXIT.ok;
}

interface Checked {
  readonly reports: readonly Report[];
  /** How many of them `--fix` would mend. */
  readonly mendableCount: number;
}

/** Nothing if the file cannot be read. */
function checkFile(project: Project, path: string, countsMendable: boolean): Checked | undefined {
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if (file) {
    const findings = new Checker(reportRuleError).check(file);
    return {
      reports: findings.map((finding) => reportOf(file, finding)),
      mendableCount:
        countsMendable && canRewrite(file.context.stored) ? countMended(file, findings, reportRuleError) : 0,
    };
  }
  const reason = "reason" in stored ? stored.reason : "";
  if ("reason" in stored && stored.isTooLarge)
    return {
      reports: [report(path, FILE_START, fileLimit, fileLimit.severity, refusalMessage(reason))],
      mendableCount: 0,
    };
  note(`cannot read ${displayPath(path)}: ${reason}.`);
  return undefined;
}

/** Returns those that could not be written. A safe fix changes no value, so one view of the disk serves them all. */
async function fixFiles(project: Project, paths: readonly string[]): Promise<string[]> {
  const unfixed: string[] = [];
  for (const path of paths) {
    // A link may lead to a file that has just been fixed.
    if (project.files.hasChanged(path)) project.changedOnDisk([path]);
    if (!(await fixFile(project, path))) unfixed.push(path);
  }
  project.changedOnDisk(paths);
  return unfixed;
}

/** False if the fixed text could not be written. */
async function fixFile(project: Project, path: string): Promise<boolean> {
  if (reportsLeftoverBackup(path)) return false;
  const fixed = await whenDone(() => {
    const file = Analysis.of(project, path);
    const stored = file?.context.stored;
    if (!file || !canRewrite(stored)) return undefined;
    const result = fixAll(file, reportRuleError);
    return result === file ? undefined : { stored, text: result.document.text };
  });
  if (!fixed) return true;
  if (!save(path, fixed.stored, fixed.text)) return false;
  note(`applied the safe fixes to ${displayPath(path)}.`);
  return true;
}
