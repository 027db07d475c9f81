import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import type { LoaderId } from "../loaders/loader";
import type { Severity } from "../workspace/config";
import { endOfLine } from "../syntax/characters";
import type { Span } from "../syntax/edits";

/** No text here may contain a value or a bad line: findings end up in CI logs and on shared screens. */
export interface Problem {
  /** Relative to the statement. */
  readonly span: Span;
  readonly message: string;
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
  readonly message: string;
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

export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  readonly isOffByDefault?: boolean;
  /** docs/rules.md is made from this, and a test checks that the example gives the finding. */
  readonly docs: { readonly what: string; readonly fix?: string; readonly example?: Example };
  /**
   * The result is cached until the statement, its comments or a key that it refers to changes, so it must not
   * mention line numbers. A line gets the finding of the first such rule only.
   */
  readonly checkLine?: (line: Line) => Problem | undefined;
  /** `checkLine` also gets comments, blank lines and invalid lines. */
  readonly checksEveryLine?: boolean;
  /** Its finding is a separate matter, and is given beside any other on the line. */
  readonly isIndependent?: boolean;
  readonly isOncePerFile?: boolean;
  /** Its finding stands on a line only for want of a better place. */
  readonly isAboutFile?: boolean;
  /** Runs on every keystroke, so it must not visit every statement. */
  readonly checkFile?: (file: Analysis) => Iterable<PlacedProblem>;
  /** What `checkFile` finds is dropped on a line that has another finding. */
  readonly givesWay?: boolean;
  /** Ends the message. It may be slow, as it is asked only for findings that are shown. */
  readonly advise?: (line: Line) => string;
  /** Whether any of its fixes is automatic, so that fix-all need not ask the other rules. */
  readonly hasSafeFix?: boolean;
  /** The likeliest first. Each is verified before it is offered. */
  readonly fixes?: (line: Line, problem: Problem) => readonly Proposal[];
}

/** For a finding about the whole file. */
export function atTop(file: Analysis): { index: number; span: Span } {
  return { index: 0, span: { start: 0, end: endOfLine(file.line(0).statement.text, 0) } };
}
