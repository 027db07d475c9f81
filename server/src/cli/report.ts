import util from "node:util";
import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../checking/checker";
import { LEVELS, type Severity } from "../workspace/config";
import type { Range } from "../document/document";
import type { Rule } from "../rules/rule";
import { counted } from "../values/spelling";
import { displayPath, note } from "./arguments";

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

export function report(path: string, { start, end }: Range, rule: Rule, severity: Severity, message: string): Report {
  const place = {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { file: displayPath(path), ...place, rule: rule.name, severity, message };
}

export function reportOf(file: Analysis, { rule, index, problem, severity, message }: Finding): Report {
  return report(file.path, file.document.rangeOf(problem.span, index), rule, severity, message);
}

const failedRules = new Set<Rule>();

export function reportRuleError(rule: Rule): void {
  if (!failedRules.has(rule)) note(`the rule ${rule.name} failed, so its findings may be missing.`);
  failedRules.add(rule);
}

const COLOURS = { error: "red", warning: "yellow", information: "blue", hint: "gray" } as const;
const GITHUB_LEVELS = { error: "error", warning: "warning", information: "notice", hint: "notice" } as const;

export function asText(reports: readonly Report[], stream: NodeJS.WriteStream): string {
  const hasColours = stream.isTTY && stream.hasColors() && "styleText" in util;
  const paint = (severity: Severity): string => (hasColours ? util.styleText(COLOURS[severity], severity) : severity);
  return reports
    .map(
      (each) => `${each.file}:${each.line}:${each.column}: ${paint(each.severity)}: ${each.message} [${each.rule}]\n`,
    )
    .join("");
}

export function summaryOf(reports: readonly Report[], fileCount: number): string {
  const counts = LEVELS.flatMap((level) => {
    const count = reports.filter(({ severity }) => severity === level).length;
    return count === 0 ? [] : [counted(count, level === "information" ? "note" : level)];
  });
  return fileCount === 0
    ? "No env files found.\n"
    : `${counts.join(", ") || "No problems"} in ${counted(fileCount, "env file")}.\n`;
}

export function asGitHub(reports: readonly Report[]): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  return reports
    .map(({ file, line, column, endLine, endColumn, rule, severity, message }) => {
      const place = `file=${escaped(file, /[%\r\n:,]/g)},line=${line},col=${column},endLine=${endLine},endColumn=${endColumn}`;
      return `::${GITHUB_LEVELS[severity]} ${place},title=${rule}::${escaped(message, /[%\r\n]/g)}\n`;
    })
    .join("");
}
