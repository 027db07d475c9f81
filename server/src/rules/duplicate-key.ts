import { labelOf, shownName } from "../analysis/gate";
import type { AnalysedFile, Line } from "../analysis/line";
import { winnerAmong } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import type { Proposal } from "../analysis/verification";
import { pushTo } from "../collections";
import { declarationAt } from "../document/declarations";
import type { Loader } from "../loaders/loader";
import { isRuntime } from "../loaders/loader";
import { insertion, type Edit } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { joined, say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { conflictsIn } from "./merge-conflict";
import { commentingOut } from "./proposals";
import type { EnvRule } from "./rule";
import { isOnlySourced, takesCode } from "./shell-code";
import { capitalised, loadersDo } from "./wording";

const MOST_LINKS = 20;

const BRANCH = /^\s*(?:ifn?eq|ifn?def|else|endif)\b/;

function hasBranchBetween({ document }: AnalysedFile, from: number, to: number): boolean {
  return document.source.items.slice(from, to).some(({ kind, text }) => kind !== "comment" && BRANCH.test(text));
}

/** The definitions whose values the main reader throws away. One that the next builds on, as in `A=${A}:x`, is not. */
function overriddenAmong(file: AnalysedFile, definitions: readonly number[], winner: Line): number[] {
  const conflicts = conflictsIn(file).slice(0, MOST_LINKS);
  const isInConflict = (index: number): boolean =>
    conflicts.some((markers) => index > (markers[0] ?? 0) && index < (markers.at(-1) ?? 0));
  if (winner.index === definitions[0])
    return definitions.slice(1).filter((index) => !(isInConflict(index) && isInConflict(winner.index)));
  return definitions.slice(0, -1).filter((index, position) => {
    const nextIndex = definitions[position + 1] ?? index;
    if (isInConflict(index) && isInConflict(nextIndex)) return false;
    const setting = file.document.settingAt(nextIndex);
    if (setting?.flaw?.kind === "invalid-key") return false;
    if (takesCode(file) && hasBranchBetween(file, index, nextIndex)) return false;
    if (setting?.expansions.length === 0 && !file.loaders.some((loader) => loader.isShell)) return true;
    const next = file.line(nextIndex);
    const isConditional =
      isOnlySourced(next) &&
      next.loaders.some((loader) => isRuntime(outcomeOf(next, loader).value)) &&
      !/[$`~]/.test(next.content);
    return !isConditional && !meaningOf(next).references.some((reference) => reference.name === next.key);
  });
}

/** Removing such a line would hand its decorators or its `ignore` to the next key. */
function hasInstructions({ file, index }: Line): boolean {
  const above = file.document.source.items.slice(declarationAt(file.document, index)?.firstComment ?? index, index);
  return above.some(
    (each) => each.kind === "comment" && (each.role === "decorators" || /\bignore\s*=/.test(each.text)),
  );
}

/** After a `[section]`, an `else` or a `source`, the earlier value may matter in a way that no model sees. */
function hasCodeBetween({ document }: AnalysedFile, from: number, to: number): boolean {
  return document.source.items.slice(from, to).some((each) => {
    if (each.kind === "invalid") return !each.form.endsWith("comment");
    return each.kind === "setting"
      ? each.flaw?.kind === "invalid-key"
      : each.kind === "comment" && /^#\s*\[[^\]]*\]\s*$/.test(each.text);
  });
}

/** Without `set -a`, a shell exports the key only because a line says so. */
function keepingExport(lines: readonly Line[], winner: Line): Edit[] {
  const isExported = ({ setting }: Line): boolean => setting !== undefined && setting.keyStart > setting.start;
  const isLost =
    winner.file.selection.own.some((loader) => loader.isShell) && lines.some(isExported) && !isExported(winner);
  return isLost ? [insertion(winner.start + winner.statement.start, "export ")] : [];
}

/** Whichever of the two wins, the value is the same. */
function isSameAs(line: Line, other: Line): boolean {
  return line.content === other.content && line.setting?.quote === other.setting?.quote && !line.content.includes("$");
}

/** Whatever follows the value. */
function noteOf({ setting }: Line): string {
  return setting?.text.slice(setting.valueEnd, setting.end).trim() ?? "";
}

/** Whether the winner has all that the line says, so that deleting it loses nothing. */
function isRepeatedBy(line: Line, winner: Line): boolean {
  const quotesMatter = line.setting?.quote !== winner.setting?.quote && /[^\w.:/@-]/.test(line.content);
  return line.content === winner.content && !quotesMatter && ["", noteOf(winner)].includes(noteOf(line));
}

/** Who gets which line, if the readers do not agree. */
function disagreementOn(winner: Line, definitions: readonly number[]): Shown | undefined {
  const groups = new Map<number | undefined, Loader[]>();
  for (const loader of winner.loaders) pushTo(groups, winnerAmong(definitions, loader), loader);
  const parts = [...groups].map(([index = 0, loaders]) =>
    loadersDo(loaders, say`gets line ${winner.file.line(index).number}`),
  );
  return parts.length > 1 ? joined(parts, ", but ") : undefined;
}

function describe(winner: Line, definitions: readonly number[]): Shown {
  const { file, number } = winner;
  const key = capitalised(labelOf(winner));
  if (file.unmodelledTools.length > 0)
    return say`${key} is set again on line ${number}. Envsight cannot tell which value wins in ${shownName(listOf(file.unmodelledTools))}. Remove one.`;
  const disagreement = disagreementOn(winner, definitions);
  if (disagreement) return say`${key} is set more than once: ${disagreement}. Keep one.`;
  if (winner.index === definitions[0])
    return say`${key} is set already on line ${number}, and ${loadersDo(winner.loaders, say`keeps that first value`)}. Remove one of them.`;
  return say`${key} is set again on line ${number}, which overrides this value. Remove one of them.`;
}

function dropping(lines: readonly Line[], winner: Line): Proposal[] {
  const [first = winner] = lines;
  const what =
    lines.length === 1
      ? say`the overridden ${labelOf(first)} on line ${first.number}`
      : say`the ${lines.length} overridden definitions`;
  const exporting = keepingExport(lines, winner);
  const indexes = [winner, ...lines].map(({ index }) => index).sort((a, b) => a - b);
  const isAutomatic = !hasCodeBetween(winner.file, indexes[0] ?? 0, indexes.at(-1) ?? 0);
  const suitsAnyLoader = lines.every((line) => isSameAs(line, winner));
  const proposal = (title: Shown, isDeleted: (line: Line) => boolean): Proposal => ({
    title,
    edits: [...lines.map((line) => (isDeleted(line) ? line.removal() : commentingOut(line))), ...exporting],
    suitsAnyLoader,
  });
  const removal = proposal(say`Remove ${what}`, () => true);
  const comment = proposal(say`Comment out ${what}`, () => false);
  if (lines.some(hasInstructions)) return [comment];
  // An overridden line may hold the only copy of a value, so only a person deletes it.
  const repeated = new Set(lines.filter((line) => isRepeatedBy(line, winner)));
  if (repeated.size === lines.length) return [{ ...removal, isAutomatic }, comment];
  if (repeated.size === 0) return [removal, { ...comment, isAutomatic }];
  const mixed = proposal(say`Remove the identical definitions, and comment out the rest`, (line) => repeated.has(line));
  return [removal, { ...mixed, isAutomatic }, comment];
}

export const duplicateKey: EnvRule = {
  kind: "cross-line",
  name: "duplicate-key",
  severity: "warning",
  docs: {
    what: "The key is set more than once. The lines that have no effect are marked: the earlier ones for most loaders, and the later ones for dotenvy and Deno. Where a file's readers disagree, the message says who gets which line, and no fix is safe. A commented-out line does not count, nor does one that the next builds on, as in `A=x` followed by `A=${A}:y`.",
    fix: "Removes the overridden definitions, comments them out, or keeps an earlier one instead. Fix-all and `--fix` delete only identical copies, and comment out one whose value or inline comment would be lost. Removal is not offered where a reference reads the earlier value, and is never automatic where a section or shell code lies between the copies.",
    example: { env: "PORT=3000\nPORT=4000\n" },
  },
  *checkFile(file) {
    for (const [key, definitions] of file.document.keys.repeated) {
      const winner = file.lineOf(key);
      if (!winner) continue;
      const links = [
        ...definitions
          .slice(0, MOST_LINKS + 1)
          .filter((index) => index !== winner.index)
          .slice(0, MOST_LINKS),
        winner.index,
      ].flatMap((index) => {
        const setting = file.document.settingAt(index);
        return setting
          ? [{ index, span: keySpan(setting), message: index === winner.index ? say`This one wins` : say`Overridden` }]
          : [];
      });
      const message = describe(winner, definitions);
      for (const index of overriddenAmong(file, definitions, winner)) {
        const setting = file.document.settingAt(index);
        const related = links.filter((link) => link.index !== index);
        if (setting) yield { index, span: keySpan(setting), message, tag: "unnecessary", related, detail: key };
      }
    }
  },
  automaticFixes: (line) => {
    const { file, key } = line;
    const definitions = file.document.keys.definitionsOf(key);
    const winner = file.lineOf(key) ?? line;
    const overridden = overriddenAmong(file, definitions, winner).map((index) => file.line(index));
    const keeping = (kept: Line, title: Shown): Proposal => ({
      title,
      edits: definitions.filter((index) => index !== kept.index).map((index) => file.line(index).removal()),
      changes: [key],
      isAlternative: true,
    });
    const isDisputed =
      disagreementOn(winner, definitions) !== undefined && !overridden.every((each) => isSameAs(each, winner));
    if (isDisputed)
      return [winner, line].map((kept) => keeping(kept, say`Keep only the ${labelOf(kept)} on line ${kept.number}`));
    return [
      ...dropping(overridden, winner),
      ...(overridden.length > 1 ? dropping([line], winner).slice(0, 1) : []),
      keeping(line, say`Keep the ${labelOf(line)} on line ${line.number} instead`),
    ];
  },
};
