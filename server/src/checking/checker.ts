import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { isSopsFile, isSopsMetadata, isWrittenBySops } from "../document/sops";
import { formatCount, LIMITS } from "../limits";
import { RULES } from "../rules";
import { encoding, isInUtf16, isUnreadable } from "../rules/encoding";
import { fileLimit } from "../rules/file-limit";
import { atTop, type EnvRule, type Problem, type Rule } from "../rules/rule";
import { say } from "../values/shown";
import { LEVELS, type Severity } from "../workspace/config";
import { ChangeTracker } from "./changes";
import { isHeldBack, maySpeakEarly } from "./holding";
import { isAboutLine, isRemark, isShownOnce, seesEveryStatement } from "./kinds";
import { Levels } from "./levels";

export interface Finding {
  readonly rule: EnvRule;
  /** The statement that the problem's span is relative to. */
  readonly index: number;
  readonly problem: Problem;
  readonly severity: Severity;
  readonly message: string;
}

interface Found {
  readonly rule: EnvRule;
  readonly problem: Problem;
  advice?: string;
}

interface Placed {
  readonly found: Found;
  readonly index: number;
  readonly severity: Severity;
}

type WithLineCheck = Extract<EnvRule, { checkLine: unknown }>;
type WithFileCheck = Extract<EnvRule, { checkFile: unknown }>;

/** A key that is missing or set twice is a fault even in an encrypted file. What SOPS wrote for its value is none. */
function isAboutSopsText(file: Analysis, { kind }: EnvRule, index: number): boolean {
  const { document } = file;
  if (!isSopsFile(document) || kind === "file" || kind === "requirement") return false;
  const { key, statement } = file.line(index);
  return kind === "cross-line" ? isSopsMetadata(document, key) : isWrittenBySops(document, statement);
}

export type ErrorReporter = (rule: Rule, error: unknown) => void;

/** Finds the problems of one file. Given version after version, it checks only the lines that an edit affects. */
export class Checker {
  private readonly tracker = new ChangeTracker();
  private byLine = new Map<number, Found[]>();
  private readonly settingRules: readonly WithLineCheck[];
  private readonly statementRules: readonly WithLineCheck[];
  private readonly earlyRules: readonly WithLineCheck[];
  private readonly fileRules: readonly WithFileCheck[];

  constructor(
    private readonly reportError: ErrorReporter,
    rules: readonly Rule[] = RULES,
  ) {
    this.settingRules = rules.filter((rule) => "checkLine" in rule);
    this.statementRules = this.settingRules.filter(seesEveryStatement);
    this.earlyRules = this.settingRules.filter(maySpeakEarly);
    this.fileRules = rules.filter((rule) => "checkFile" in rule);
  }

  check(file: Analysis): Finding[] {
    if (file.context.config.isExcluded) return [];
    const levels = new Levels(file);
    const placed: Placed[] = [];
    const reportedOnce = new Set<Rule>();
    const place = (found: Found, index: number): void => {
      const { rule, problem } = found;
      const severity = levels.of(rule) ?? problem.severity ?? rule.severity;
      if (severity === "off" || levels.ignores(rule, index) || reportedOnce.has(rule)) return;
      if (isHeldBack(file, rule, index) || (isAboutLine(rule) && isInUtf16(file, index))) return;
      if (isAboutSopsText(file, rule, index)) return;
      if (isShownOnce(rule)) reportedOnce.add(rule);
      placed.push({ found, index, severity });
    };
    const isText = !isUnreadable(file);
    for (const [index, founds] of isText ? [...this.checkLines(file)].sort(([a], [b]) => a - b) : []) {
      for (const found of founds) place(found, index);
    }
    for (const rule of this.fileRules) {
      if ((!isText && rule !== encoding) || levels.of(rule) === "off") continue;
      const limit = placed.length + LIMITS.findingsPerFile;
      this.guarded(rule, () => {
        for (const problem of rule.checkFile(file)) {
          const isExplained =
            rule.kind === "fallback" && this.byLine.get(problem.index)?.some((found) => !isRemark(found.rule));
          if (!isExplained) place({ rule, problem }, problem.index);
          if (placed.length > limit) break;
        }
      });
    }
    return this.finish(file, placed);
  }

  private checkLines(file: Analysis): Map<number, Found[]> {
    const changes = this.tracker.advanceTo(file);
    const byLine = new Map<number, Found[]>();
    for (const [old, founds] of changes ? this.byLine : []) {
      const index = changes?.moved(old);
      if (index !== undefined && !changes?.dirty.has(index)) byLine.set(index, founds);
    }
    const { isSettled } = file;
    for (const index of changes?.dirty ?? file.document.source.items.keys()) {
      const line = file.passingLine(index);
      // The rules that are held back matter only where one of them may take the place of an early finding.
      if (!isSettled && line.setting && this.checkLine(line, this.earlyRules).length === 0) continue;
      const founds = this.checkLine(line, line.setting ? this.settingRules : this.statementRules);
      if (founds.length > 0) byLine.set(index, founds);
    }
    return (this.byLine = byLine);
  }

  private checkLine(line: Line, rules: readonly WithLineCheck[]): Found[] {
    const founds: Found[] = [];
    let isExplained = false;
    for (const rule of rules) {
      if (isExplained && !isRemark(rule)) continue;
      try {
        const problem = rule.checkLine(line);
        if (problem) founds.push({ rule, problem });
        isExplained ||= problem !== undefined && !isRemark(rule);
      } catch (error) {
        this.reportError(rule, error);
      }
    }
    return founds;
  }

  /** Keeps the most severe findings where there are too many, and says so. */
  private finish(file: Analysis, placed: Placed[]): Finding[] {
    const limit = LIMITS.findingsPerFile;
    const shown =
      placed.length > limit
        ? placed.sort((a, b) => LEVELS.indexOf(a.severity) - LEVELS.indexOf(b.severity)).slice(0, limit)
        : placed;
    const findings = shown.map(({ found, index, severity }): Finding => {
      const { rule, problem } = found;
      found.advice ??= (rule.advise && this.guarded(rule, () => rule.advise?.(file.line(index)))) ?? "";
      return {
        rule,
        index,
        problem,
        severity,
        message: found.advice ? `${problem.message} ${found.advice}` : problem.message,
      };
    });
    if (placed.length > limit) {
      const message = say`Only the ${shownName(formatCount(limit))} most severe findings are shown, which is the limit for one file.`;
      findings.unshift({
        rule: fileLimit,
        index: 0,
        problem: { ...atTop(file), message },
        severity: "information",
        message,
      });
    }
    return findings.sort((a, b) => a.index - b.index || a.problem.span.start - b.problem.span.start);
  }

  private guarded<T>(rule: Rule, run: () => T): T | undefined {
    try {
      return run();
    } catch (error) {
      this.reportError(rule, error);
      return undefined;
    }
  }
}
