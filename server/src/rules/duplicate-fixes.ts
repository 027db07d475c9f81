// The fixes of duplicate-key. Which of them keep the values is for the loaders' models to say.
import { labelOf } from "../analysis/gate";
import type { AnalysedFile, Line } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import { declarationAt } from "../document/declarations";
import { insertion, type Edit } from "../syntax/edits";
import { referencesIn } from "../syntax/statements";
import { say, type Shown } from "../values/shown";
import { commentingOut } from "./proposals";

export interface Copies {
  readonly winner: Line;
  readonly overridden: readonly Line[];
  /** Every definition that some loader reads, in the file's order. */
  readonly all: readonly Line[];
  /** The readers do not agree on the winner. */
  readonly isDisputed: boolean;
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
function losesExport(lines: readonly Line[], winner: Line): boolean {
  const isExported = ({ setting }: Line): boolean => setting !== undefined && setting.keyStart > setting.start;
  return winner.file.selection.own.some((loader) => loader.isShell) && lines.some(isExported) && !isExported(winner);
}

function keepingExport(lines: readonly Line[], winner: Line): Edit[] {
  return losesExport(lines, winner) ? [insertion(winner.start + winner.statement.start, "export ")] : [];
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

function discarding(line: Line): Edit {
  return hasInstructions(line) ? commentingOut(line) : line.removal();
}

/** Some loaders expand a key at the place of its first definition, with the value of its last. */
function movingUp({ winner, all }: Copies): Proposal[] {
  const [first, ...rest] = all;
  if (!first || first.index === winner.index) return [];
  const { text, start, end } = winner.statement;
  const moved = (losesExport(all, winner) ? "export " : "") + text.slice(start, end);
  const title = say`Move the ${labelOf(winner)} on line ${winner.number} up, in place of the one on line ${first.number}`;
  return [{ title, edits: [first.replace(first.statement, moved), ...rest.map(discarding)], isLastResort: true }];
}

/** For loaders that go down the file, where a reference between two copies gets the earlier one. */
function inlining({ winner, overridden }: Copies): Proposal[] {
  const { file, key } = winner;
  const { keys } = file.document;
  const users = [...new Set(keys.dependents.get(key))].filter((user) => user !== key);
  const indexes = new Set(overridden.map(({ index }) => index));
  const edits = users
    .flatMap((user) => keys.definitionsOf(user))
    .flatMap((index) => {
      const user = file.line(index);
      const target = user.targetOf(key);
      if (!user.setting || !target || !indexes.has(target.index) || target.isSecret) return [];
      return user.setting.expansions
        .filter((each) => each.kind !== "command" && each.name === key && referencesIn([each]).length === 1)
        .map((reference) => user.replace(reference, target.content));
    });
  if (edits.length === 0) return [];
  return [
    {
      title: say`Replace the references to the overridden ${labelOf(winner)} with its value, and remove it`,
      edits: [...edits, ...overridden.map(discarding), ...keepingExport(overridden, winner)],
      isLastResort: true,
    },
  ];
}

function keepingAll(line: Line): Proposal {
  return {
    title: say`Keep this ${labelOf(line)} on purpose, since the program depends on it`,
    edits: [insertion(line.start, `# envsight: ignore=duplicate-key${line.file.document.lineBreak}`)],
    isLastResort: true,
    isAlternative: true,
    suitsAnyLoader: true,
  };
}

/** `line` is the overridden copy that has the finding. */
export function duplicateFixes(line: Line, copies: Copies): Proposal[] {
  const { winner, overridden, all, isDisputed } = copies;
  const keepingOnly = (kept: Line, title: Shown): Proposal => ({
    title,
    edits: all.filter(({ index }) => index !== kept.index).map(discarding),
    changes: [line.key],
    isAlternative: true,
  });
  if (isDisputed && !overridden.every((each) => isSameAs(each, winner)))
    return [
      ...[winner, line].map((kept) => keepingOnly(kept, say`Keep only the ${labelOf(kept)} on line ${kept.number}`)),
      keepingAll(line),
    ];
  return [
    ...dropping(overridden, winner),
    ...(overridden.length > 1 ? dropping([line], winner).slice(0, 1) : []),
    ...movingUp(copies),
    ...inlining(copies),
    keepingOnly(line, say`Keep the ${labelOf(line)} on line ${line.number} instead`),
    keepingAll(line),
  ];
}
