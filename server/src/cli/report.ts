import fs from "node:fs";
import { QueryMap } from "../query";
import { LEVELS, type Severity } from "../workspace/config";
import type { Range } from "../document/document";
import { toPath } from "../node/host";
import type { PlacedFinding } from "../operations/start-findings";
import type { Rule } from "../rules/rule";
import { counted } from "../values/shown";
import type { Files } from "../workspace/files";
import { folderOf, isWithin, relativePath } from "../workspace/paths";
import { displayPath, note } from "./arguments";
import type { OutputLine, WorkflowCommand } from "./terminal";

/** One element of `--format json`. Lines and columns are one-based, and columns count UTF-16 code units. */
export interface Report {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
}

function report(path: string, { start, end }: Range, rule: Rule, severity: Severity, message: string): Report {
  const place = {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { file: displayPath(path), ...place, rule: rule.name, severity, message };
}

export function placedReport({ path, range, rule, severity, message }: PlacedFinding): Report {
  return report(path, range, rule, severity, message);
}

const failedRules = new Set<Rule>();

export function reportRuleError(rule: Rule): void {
  if (!failedRules.has(rule)) note(`the rule ${rule.name} failed, so its findings may be missing.`);
  failedRules.add(rule);
}

const COLOURS = { error: "red", warning: "yellow", information: "blue", hint: "gray" } as const;
const GITHUB_LEVELS = { error: "error", warning: "warning", information: "notice", hint: "notice" } as const;

export function asText(reports: readonly Report[]): OutputLine[] {
  return reports.map(({ file, line, column, severity, message, rule }) => [
    `${file}:${line}:${column}: `,
    { text: severity, colour: COLOURS[severity] },
    `: ${message} [${rule}]`,
  ]);
}

export function summaryOf(reports: readonly Report[], fileCount: number, hasUnread: boolean): string {
  const counts = LEVELS.flatMap((level) => {
    const count = reports.filter(({ severity }) => severity === level).length;
    return count === 0 ? [] : [counted(count, level === "information" ? "note" : level)];
  });
  const caveat = hasUnread ? ", but not everything could be read" : "";
  return fileCount === 0
    ? "No env files found."
    : `${counts.join(", ") || "No problems"} in ${counted(fileCount, "env file")}${caveat}.`;
}

/** The folders that GitHub may resolve a path from, the likeliest first. */
function checkoutsOf(files: Files, path: string): string[] {
  const workspace = process.env.GITHUB_WORKSPACE;
  // The working folder comes with its links resolved, and the variable may not.
  const named = workspace && fs.existsSync(workspace) ? [workspace, fs.realpathSync(workspace)] : [];
  const repository = files.repositoryOf(folderOf(path));
  return [...named.map(toPath), ...(repository === undefined ? [] : [repository])];
}

/** What a CI service calls a file. */
export function nameInCheckout(files: Files, path: string): string {
  const top = checkoutsOf(files, path).find((folder) => isWithin(path, folder));
  return top === undefined ? displayPath(path) : relativePath(top, path);
}

export function asGitHub(reports: readonly Report[], files: Files): WorkflowCommand[] {
  const names = new QueryMap((shown) => nameInCheckout(files, toPath(shown)));
  return reports.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    name: GITHUB_LEVELS[severity],
    properties: { file: names.get(file), line, col: column, endLine, endColumn, title: rule },
    message,
  }));
}
