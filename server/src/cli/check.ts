import { version } from "../../../package.json";
import { Analysis } from "../analysis/analysis";
import { countMended, fixAll } from "../checking/fixes";
import { checkTargets, loadEvidence, type CheckResult } from "../operations/check/findings";
import type { KeyedFinding } from "../operations/findings";
import { sarifOf } from "../operations/check/sarif";
import type { Project } from "../project/project";
import { QueryMap, whenDone } from "../query";
import { counted } from "../values/shown";
import type { Files } from "../workspace/files";
import { displayPath, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { newBaseline, readBaseline } from "./baseline";
import { asGitHub, asText, nameInCheckout, placedReport, reportRuleError, summaryOf } from "./report";
import { canRewrite, reportsLeftoverBackup, save } from "./saving";
import { stagedCommit } from "./staged";
import { findTargets } from "./targets";
import { writeJson, writeLines, writeWorkflowCommands } from "./terminal";
import { noteUnread } from "./unread";

const OPTIONS = {
  loader: { type: "string", multiple: true },
  format: { type: "string", default: "text" },
  fix: { type: "boolean" },
  strict: { type: "boolean" },
  staged: { type: "boolean" },
  baseline: { type: "string" },
  "write-baseline": { type: "string" },
} as const;

type Flags = ReturnType<typeof parse<typeof OPTIONS>>["values"];

const EXCLUSIVE = [
  ["staged", "fix"],
  ["staged", "write-baseline"],
  ["baseline", "write-baseline"],
] as const;

const FORMATS = new Map<string, (findings: readonly KeyedFinding[], files: Files) => void>([
  ["text", (findings) => writeLines(asText(findings.map(placedReport)))],
  ["json", (findings) => writeJson(findings.map(placedReport), 2)],
  ["github", (findings, files) => writeWorkflowCommands(asGitHub(findings.map(placedReport), files))],
  ["sarif", writeSarif],
]);

export async function check(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, OPTIONS);
  const write = FORMATS.get(flags.format);
  if (!write) throw new UsageError("--format must be text, json, github or sarif.");
  const clash = EXCLUSIVE.find((names) => names.every((name) => flags[name] !== undefined));
  if (clash) throw new UsageError(`--${clash[0]} and --${clash[1]} cannot be used together.`);

  const commit = flags.staged ? stagedCommit(flags.loader, positionals) : undefined;
  const project = commit?.project ?? projectWith(flags.loader);
  const beyondBaseline = baselineFilter(project.files, flags);
  const targets = commit?.targets ?? findTargets(project, positionals);
  const unfixed = flags.fix ? await fixFiles(project, targets.paths) : [];
  const result = await checkTargets(project, targets, reportRuleError);
  for (const { path, reason } of result.unreadable) note(`cannot read ${displayPath(path)}: ${reason}.`);
  const hasUnread = (await noteUnread(project, targets.paths)) || result.unreadable.length > 0;
  const concerned = commit ? await commit.findingsAmong(result.findings) : result.findings;
  const findings = beyondBaseline?.(concerned) ?? concerned;

  write(findings, project.files);
  if (flags.format === "text") {
    const fileCount = targets.paths.length - result.unreadable.length;
    const hasSummary = flags["write-baseline"] === undefined && (fileCount > 0 || targets.paths.length === 0);
    if (commit?.isEmpty) writeLines(["Nothing is staged."]);
    else if (hasSummary) writeLines([summaryOf(findings.map(placedReport), fileCount, hasUnread)]);
    writeLines(await closingLines(flags, result, concerned.length - findings.length));
  }
  if (unfixed.length > 0 || result.unreadable.length > 0) return EXIT.usage;
  return findings.some(({ severity }) => severity === "error" || (flags.strict && severity === "warning"))
    ? EXIT.findings
    : EXIT.ok;
}

function baselineFilter(files: Files, flags: Flags): ReturnType<typeof readBaseline> | undefined {
  if (flags.baseline !== undefined) return readBaseline(files, flags.baseline);
  return flags["write-baseline"] === undefined ? undefined : newBaseline(files, flags["write-baseline"]);
}

function writeSarif(findings: readonly KeyedFinding[], files: Files): void {
  const names = new QueryMap((path) => nameInCheckout(files, path));
  writeJson(
    sarifOf(findings, version, (path) => names.get(path)),
    2,
  );
}

async function closingLines(flags: Flags, { checked }: CheckResult, knownCount: number): Promise<string[]> {
  const known = counted(knownCount, "finding");
  if (flags["write-baseline"] !== undefined) return [`Wrote ${known} to ${flags["write-baseline"]}.`];
  if (knownCount > 0) return [`${flags.baseline} hides ${known}.`];
  if (flags.fix || flags.staged) return [];
  const rewritable = checked.filter(({ file }) => canRewrite(file.context.stored));
  const count = await whenDone(() =>
    rewritable.reduce((sum, { file, findings }) => sum + countMended(file, findings, reportRuleError), 0),
  );
  return count > 0 ? [`envsight check --fix can fix ${counted(count, "finding")}.`] : [];
}

/** Returns those that could not be written. A safe fix changes no value, so one view of the disk serves them all. */
async function fixFiles(project: Project, paths: readonly string[]): Promise<string[]> {
  await loadEvidence(project, paths);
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
