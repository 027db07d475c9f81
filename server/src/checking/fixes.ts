import type { Analysis } from "../analysis/analysis";
import { labelOf, shownName } from "../analysis/gate";
import { namesOf } from "../analysis/respelling";
import { valueChanges } from "../analysis/value-changes";
import { safeEditsAmong, verify, type Fix, type Proposal } from "../analysis/verification";
import { addNew } from "../collections";
import { isSopsFile } from "../document/sops";
import type { Edit } from "../syntax/edits";
import { listed, say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { Checker, type ErrorReporter, type Finding } from "./checker";

const MOST_PASSES = 10;

function proposalsFor(file: Analysis, { rule, index, problem }: Finding): readonly Proposal[] {
  const all = (rule.automaticFixes ?? rule.fixes)?.(file.line(index), problem) ?? [];
  const proposals = isSopsFile(file.document) ? all.filter(({ edits }) => edits.length === 0) : all;
  const unchecked = shownName(listOf(file.unmodelledTools));
  return proposals.map((proposal) => {
    if (!unchecked || proposal.suitsAnyLoader || proposal.edits.length === 0) return proposal;
    return { ...proposal, title: say`${proposal.title} (not checked against ${unchecked})`, isAutomatic: false };
  });
}

/** The fixes of a finding that the loaders' models bear out, the likeliest first. */
export function fixesFor(file: Analysis, finding: Finding): Fix[] {
  const proposals = proposalsFor(file, finding);
  if (finding.rule.keepsValues) return keepingValuesFirst(file, proposals);
  return proposals.flatMap((proposal) => verify(file, proposal) ?? []);
}

/** Nothing if every fix would change a value. */
function keepingValuesFirst(file: Analysis, proposals: readonly Proposal[]): Fix[] {
  const keeping: Fix[] = [];
  const changing: Fix[] = [];
  // What the stand-ins have to say is in `valueChanges`.
  const loaders = file.selection.own.length > 0 ? file.selection.own : undefined;
  for (const proposal of proposals) {
    const fix = proposal.isLastResort && keeping.length > 0 ? undefined : verify(file, { ...proposal, loaders });
    if (!fix) continue;
    const changes = fix.isSafe ? undefined : describeChanges(file, fix.edits);
    if (!changes) keeping.push(fix);
    else if (fix.changes) changing.push({ ...fix, title: say`${fix.title} (${changes})`, isAlternative: true });
  }
  return keeping.length > 0 ? [...keeping, ...changing] : [];
}

function describeChanges(file: Analysis, edits: readonly Edit[]): Shown | undefined {
  const changes = valueChanges(file, file.withEdits(edits));
  if (changes.size === 0) return undefined;
  const lines = [...new Set([...changes.values()].flat())].flatMap((key) => file.lineOf(key) ?? []);
  const what = lines.length > 0 ? say`the value of ${listed(lines.map(labelOf), 3)}` : say`other values`;
  const affected = file.selection.own.filter((loader) => changes.has(loader));
  const isForSome = affected.length > 0 && affected.length < file.selection.own.length;
  return say`changes ${what}${isForSome ? say` for ${namesOf(affected, file.selection.own)}` : ""}`;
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
