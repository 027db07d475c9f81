import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import { safeEditsAmong, verify, type Fix, type Proposal } from "../analysis/verification";
import { addNew } from "../collections";
import type { Edit } from "../syntax/edits";
import { say } from "../values/shown";
import { listOf } from "../values/spelling";
import { Checker, type ErrorReporter, type Finding } from "./checker";

const MOST_PASSES = 10;

function proposalsFor(file: Analysis, { rule, index, problem }: Finding): readonly Proposal[] {
  const proposals = (rule.automaticFixes ?? rule.fixes)?.(file.line(index), problem) ?? [];
  const unchecked = shownName(listOf(file.unmodelledTools));
  return proposals.map((proposal) => {
    if (!unchecked || proposal.suitsAnyLoader || proposal.edits.length === 0) return proposal;
    return { ...proposal, title: say`${proposal.title} (not checked against ${unchecked})`, isAutomatic: false };
  });
}

/** The fixes of a finding that the loaders' models bear out, the likeliest first. */
export function fixesFor(file: Analysis, finding: Finding): Fix[] {
  return proposalsFor(file, finding).flatMap((proposal) => verify(file, proposal) ?? []);
}

/** The file after every safe fix. Each pass may uncover more. */
export function fixAll(start: Analysis, reportError: ErrorReporter): Analysis {
  const checker = new Checker(reportError);
  let file = start;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const edits = safeEditsAmong(file, automaticEdits(file, checker.check(file)));
    if (edits.length === 0) break;
    file = file.withEdits(edits);
  }
  return file;
}

/** How many of a file's findings are gone after every safe fix. */
export function countMended(file: Analysis, findings: readonly Finding[], reportError: ErrorReporter): number {
  const fixed = automaticEdits(file, findings).length > 0 ? fixAll(file, reportError) : file;
  if (fixed === file) return 0;
  // Lines move, so findings are matched by their rule alone.
  const left = new Map<Finding["rule"], number>();
  for (const { rule } of new Checker(reportError).check(fixed)) left.set(rule, (left.get(rule) ?? 0) + 1);
  let mended = 0;
  for (const { rule } of findings) {
    const count = left.get(rule) ?? 0;
    if (count > 0) left.set(rule, count - 1);
    else mended++;
  }
  return mended;
}

/** One group of edits for each problem, and none for a statement that an earlier group edits. */
function automaticEdits(file: Analysis, findings: readonly Finding[]): (readonly Edit[])[] {
  const { source } = file.document;
  const seenProblems = new Set<string>();
  const editedStatements = new Set<number>();
  return findings.flatMap((finding) => {
    const id = `${finding.rule.name} ${finding.problem.detail ?? finding.index}`;
    if (!finding.rule.automaticFixes || !addNew(seenProblems, id)) return [];
    const edits = proposalsFor(file, finding).find((proposal) => proposal.isAutomatic)?.edits ?? [];
    const statements = edits.map((edit) => source.indexAt(edit.start));
    if (edits.length === 0 || statements.some((index) => editedStatements.has(index))) return [];
    for (const index of statements) editedStatements.add(index);
    return [edits];
  });
}
