// The frame of the rules that compare what was meant with what a loader reads.
import { shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { mismatchOf, type Cause, type Mismatch } from "../analysis/mismatch";
import { namesOf, respell } from "../analysis/respelling";
import type { Proposal } from "../analysis/verification";
import type { Span } from "../syntax/edits";
import { keySpan, valueSpan } from "../syntax/statements";
import { say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import type { EnvRule, Problem } from "./rule";

interface MismatchRule extends Pick<EnvRule, "docs"> {
  readonly kind?: "setting" | "statement";
  readonly name: Cause;
  readonly severity?: EnvRule["severity"];
  /** The span defaults to the value. Nothing where the mismatch does no harm. */
  readonly describe: (
    line: Line,
    mismatch: Mismatch,
  ) => (Omit<Problem, "span"> & { readonly span?: Span | undefined }) | undefined;
  /** What to do where no spelling helps. */
  readonly otherwise?: string;
  /** False where the fault is not in how the line is spelt. */
  readonly spells?: boolean;
  /** Offered after the spellings. */
  readonly moreFixes?: (line: Line) => Proposal[];
}

export function mismatchRule({ describe, otherwise = "", spells = true, moreFixes, ...rule }: MismatchRule): EnvRule {
  const { name } = rule;
  const spellings = (line: Line): Proposal[] => {
    if (!spells) return [];
    const intent = { segments: meaningOf(line).segments, mustExpand: name === "unexpanded-reference" };
    // Where the fault lies in the rest of the file, the line's own spelling is found, which mends nothing.
    return respell(line, intent).filter((proposal) => changesLine(line, proposal));
  };
  const adviceOn = (line: Line): Shown => {
    const [first] = spellings(line);
    if (!first) return shownName(otherwise);
    if (!first.loaders) return say`${first.title}.`;
    const dilemma = say`It cannot be written so that ${namesOf(line.loaders, line.loaders)} read it alike`;
    return line.isLoaderKnown
      ? say`${dilemma}. Choose the fix for one of them.`
      : say`${dilemma}, and Envsight cannot tell which one loads this file.`;
  };
  return {
    kind: "setting",
    severity: "warning",
    ...rule,
    checkLine: (line) => {
      const mismatch = mismatchOf(line);
      if (mismatch?.cause !== name) return undefined;
      const problem = describe(line, mismatch);
      return problem && { ...problem, span: problem.span ?? defaultSpan(line) };
    },
    advise: (line) => {
      const { unmodelledTools } = line.file;
      const doubt = say`This file is loaded by ${shownName(listOf(unmodelledTools))}, which may read it differently; Envsight cannot check that.`;
      return unmodelledTools.length > 0 && !line.isLoaderKnown ? doubt : adviceOn(line);
    },
    fixes: (line) => [...spellings(line), ...(moreFixes?.(line) ?? [])],
  };
}

function changesLine(line: Line, { edits }: Proposal): boolean {
  return edits.some(({ start, end, text }) => text !== line.statement.text.slice(start - line.start, end - line.start));
}

function defaultSpan({ setting, statement }: Line): Span {
  if (!setting) return { start: statement.start, end: statement.end };
  return setting.valueEnd > setting.valueStart ? valueSpan(setting) : keySpan(setting);
}

/** The first match of `pattern` in the value as written. */
export function spanInValue({ setting }: Line, pattern: RegExp): Span | undefined {
  const match = setting && pattern.exec(setting.text.slice(setting.valueStart, setting.valueEnd));
  if (!setting || !match) return undefined;
  return { start: setting.valueStart + match.index, end: setting.valueStart + match.index + match[0].length };
}
