import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../analysis/analysis";
import { Checker } from "../checking/checker";
import { fixAll } from "../checking/fixes";
import { findSourceProblems, suspectedSources } from "../checking/source-checker";
import type { Project } from "../project/project";
import { fileLimit, refusalMessage } from "../rules/file-limit";
import { BOM } from "../syntax/characters";
import { isWithin } from "../workspace/paths";
import { displayPath, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { asGitHub, asText, report, reportOf, reportRuleError, summaryOf, type Report } from "./report";
import { findTargets } from "./targets";
import { writeJson, writeLines, writeWorkflowCommands } from "./terminal";
import { leftoverBackupOf, rewriteFile } from "./write-file";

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
  await project.withParsers(() => paths.map((path) => project.codeOf(path)?.schemas));
  const unfixed = values.fix ? fixFiles(project, paths) : [];
  const results: (Report[] | undefined)[] = [];
  for (const path of paths) results.push(await project.withParsers(() => checkFile(project, path)));
  const inSources = await project.withParsers(() => checkSources(project, paths, folders));
  const reports = [...results.flatMap((result) => result ?? []), ...inSources];
  const checkedCount = results.filter(Boolean).length;
  const summary = checkedCount === 0 && paths.length > 0 ? [] : [summaryOf(reports, checkedCount)];
  if (values.format === "json") writeJson(reports, 2);
  else if (values.format === "github") writeWorkflowCommands(asGitHub(reports, project.files));
  else writeLines([...asText(reports), ...summary]);

  if (unfixed.length > 0 || results.includes(undefined)) return EXIT.usage;
  return reports.some(({ severity }) => severity === "error" || (values.strict && severity === "warning"))
    ? EXIT.findings
    : EXIT.ok;
}

/** Nothing if the file cannot be read. */
function checkFile(project: Project, path: string): Report[] | undefined {
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if (file) return new Checker(reportRuleError).check(file).map((finding) => reportOf(file, finding));
  const reason = "reason" in stored ? stored.reason : "";
  if ("reason" in stored && stored.isTooLarge)
    return [report(path, FILE_START, fileLimit, fileLimit.severity, refusalMessage(reason))];
  note(`cannot read ${displayPath(path)}: ${reason}.`);
  return undefined;
}

/** Returns those that could not be written. A safe fix changes no value, so one view of the disk serves them all. */
function fixFiles(project: Project, paths: readonly string[]): string[] {
  const unfixed = paths.filter((path) => {
    // A link may lead to a file that has just been fixed.
    if (project.files.hasChanged(path)) project.changedOnDisk([path]);
    return !fixFile(project, path);
  });
  project.changedOnDisk(paths);
  return unfixed;
}

/** False if the fixed text could not be written. */
function fixFile(project: Project, path: string): boolean {
  const leftover = leftoverBackupOf(path);
  if (leftover !== undefined) {
    note(
      `an earlier --fix of ${displayPath(path)} did not finish. Compare the file with its old text in ${leftover}, then delete that folder.`,
    );
    return false;
  }
  const file = Analysis.of(project, path);
  const stored = file?.context.stored;
  // Any other encoding would not survive being written back.
  if (!file || stored?.encoding !== "UTF-8") return true;
  const fixed = fixAll(file, reportRuleError);
  if (fixed === file) return true;
  const failure = rewriteFile(path, stored.bytes, (stored.hasBom ? BOM : "") + fixed.document.text);
  if (failure) {
    const { reason, backup } = failure;
    if (backup === undefined) note(`cannot write ${displayPath(path)}, so it is unchanged: ${reason}.`);
    else note(`cannot write ${displayPath(path)}: ${reason}. It may be damaged, and its old text is in ${backup}.`);
    return false;
  }
  note(`applied the safe fixes to ${displayPath(path)}.`);
  return true;
}

function checkSources(project: Project, envPaths: readonly string[], folders: readonly string[]): Report[] {
  if (folders.length === 0) return [];
  const codes = new Set(envPaths.flatMap((path) => project.codeOf(path) ?? []));
  const isWanted = (path: string): boolean => folders.some((folder) => isWithin(path, folder));
  const paths = [...codes].flatMap((code) => suspectedSources(project, code, isWanted));
  return paths.sort().flatMap((path) => {
    const text = project.files.readText(path) ?? "";
    const document = TextDocument.create("", "", 0, text);
    return findSourceProblems(project, path, text).map(({ rule, span, severity, message }) => {
      const range = { start: document.positionAt(span.start), end: document.positionAt(span.end) };
      return report(path, range, rule, severity, message);
    });
  });
}
