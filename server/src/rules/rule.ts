import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import type { LoaderId } from "../loaders/loader";
import type { Shown } from "../values/shown";
import type { Level, Severity } from "../workspace/config";
import { endOfLine } from "../syntax/characters";
import type { Span } from "../syntax/edits";
import type { ProjectCheck } from "./project-rule";
import type { SourceCheck } from "./source-rule";

/** No text here may contain a value or a bad line: findings end up in CI logs and on shared screens. */
export interface Problem {
  /** Relative to the statement. */
  readonly span: Span;
  readonly message: Shown;
  /** Where it differs from the rule's. */
  readonly severity?: Severity | undefined;
  readonly tag?: "unnecessary" | "deprecated";
  readonly related?: readonly Related[];
  /** What the check worked out for the fixes. */
  readonly detail?: string | undefined;
}

export interface Related {
  readonly index: number;
  readonly span: Span;
  readonly message: Shown;
}

export interface PlacedProblem extends Problem {
  readonly index: number;
}

export interface Example {
  /** The content of `.env`. */
  readonly env: string;
  readonly loader?: LoaderId;
  readonly otherFiles?: Readonly<Record<string, string>>;
}

interface Described {
  readonly name: string;
  /** docs/rules.md is made from this, and a test checks that the example gives the finding. */
  readonly docs: { readonly what: string; readonly fix?: string; readonly example?: Example };
}

/** The likeliest first. Each is verified before it is offered. */
type Fixer = (line: Line, problem: Problem) => readonly Proposal[];

/** Fix-all asks only for `automaticFixes`, which stand in place of `fixes` where some proposals are automatic. */
type Fixing =
  | { readonly fixes?: Fixer; readonly automaticFixes?: never }
  | { readonly automaticFixes: Fixer; readonly fixes?: never };

interface AboutEnvFile extends Described {
  readonly severity: Severity;
  /** The program may work as it is, so the first fix must keep every value, and the others say what they change. */
  readonly keepsValues?: boolean;
  /** Ends the message. It may be slow, as it is asked only for findings that are shown. */
  readonly advise?: (line: Line) => Shown;
}

interface LineCheck {
  /**
   * The result is cached until the statement, its comments or a key that it refers to changes, so it must not
   * mention line numbers.
   */
  readonly checkLine: (line: Line) => Problem | undefined;
}

interface FileCheck {
  /** Runs on every keystroke, so it must not visit every statement. */
  readonly checkFile: (file: Analysis) => Iterable<PlacedProblem>;
}

/** A line has at most one fault: the first that a rule finds. Remarks are separate matters, and stand beside it. */
interface LineRule extends LineCheck {
  readonly kind:
    /** A fault of a setting. */
    | "setting"
    /** A fault of any statement, comments and invalid lines included. */
    | "statement"
    /** A fault that keeps a setting from being checked. Only the first in a file is shown. */
    | "limit"
    /** A remark on any statement. */
    | "remark"
    /** A remark on the file, shown at the first setting that gives cause. */
    | "file-remark";
}

interface FileRule extends FileCheck {
  readonly kind:
    /** A finding about one line that takes the whole file to see. */
    | "cross-line"
    /** The same, but dropped on a line that has a fault. */
    | "fallback"
    /** A finding about the file, which stands on a line only for want of a better place. */
    | "file";
}

/** A fault of a setting that is there, or a finding about one that is not. */
interface RequirementRule extends LineCheck, FileCheck {
  readonly kind: "requirement";
}

export type EnvRule = AboutEnvFile & Fixing & (LineRule | FileRule | RequirementRule);

/** Its findings stand in source code. */
export interface SourceRule extends Described, SourceCheck {
  readonly kind: "source";
  readonly severity: Level;
}

/** It looks at the whole project, and its findings stand in any file. */
export interface ProjectRule extends Described, ProjectCheck {
  readonly kind: "project";
  readonly severity: Severity;
}

export type Rule = EnvRule | SourceRule | ProjectRule;

/** For a finding about the whole file. */
export function atTop(file: Analysis): { index: number; span: Span } {
  return { index: 0, span: { start: 0, end: endOfLine(file.line(0).statement.text, 0) } };
}
