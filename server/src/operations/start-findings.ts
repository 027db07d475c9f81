// The findings that matter for one start of a program: for its readers, in its mode, on the values that it gets.
import { Analysis } from "../analysis/analysis";
import { Checker, type ErrorReporter, type Finding } from "../checking/checker";
import type { Range } from "../document/document";
import { selectionOf } from "../project/selection";
import { requiredKey } from "../rules/required-key";
import type { Rule } from "../rules/rule";
import type { Severity } from "../workspace/config";
import { reloadsOverProcess } from "./modes";
import { variableOf, type Inherited, type Loaded } from "./reading";

export interface PlacedFinding {
  readonly path: string;
  readonly range: Range;
  readonly rule: Rule;
  readonly severity: Severity;
  readonly message: string;
}

/** Errors and warnings, from the lowest file up. */
export function findingsIn(
  { files, entries }: Loaded,
  inherited: Inherited,
  reportError: ErrorReporter,
): PlacedFinding[] {
  return files.toReversed().flatMap(({ path, readers, file: { project, context, document } }) => {
    const selection = { ...selectionOf(readers, context.family), isChosen: true };
    const file = new Analysis(project, { ...context, selection, choosing: () => undefined }, document);
    const matters = ({ rule, problem, index, severity }: Finding): boolean => {
      if (severity !== "error" && severity !== "warning") return false;
      const { key, setting } = file.line(index);
      const name = rule === requiredKey ? (problem.detail ?? key) : key;
      const fromProcess = inherited.lookup(name);
      const entry = entries.get(variableOf(name, inherited));
      if (rule === requiredKey) return !(fromProcess ?? entry?.value);
      // A flaw, such as an open quote, can spoil the lines below even where its own value is not used.
      if (rule.kind !== "setting" || setting?.flaw || !entry) return true;
      return entry.origin.path === path && (fromProcess === undefined || reloadsOverProcess(entry.reader));
    };
    return new Checker(reportError)
      .check(file)
      .filter(matters)
      .map(({ rule, index, problem, severity, message }) => ({
        path,
        range: document.rangeOf(problem.span, index),
        rule,
        severity,
        message,
      }));
  });
}
