import type { AnalysedFile, Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import type { Proposal } from "../analysis/verification";
import { declarationAt } from "../document/declarations";
import { isRuntime } from "../loaders/loader";
import { insertion, type Edit } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { conflictsIn } from "./merge-conflict";
import { commentingOut } from "./proposals";
import type { EnvRule } from "./rule";
import { isOnlySourced } from "./shell-code";
import { capitalised } from "./wording";

const MOST_LINKS = 20;

/** The definitions whose values are thrown away. One that the next builds on, as in `A=${A}:x`, is not. */
function overriddenAmong(file: AnalysedFile, definitions: readonly number[]): number[] {
  const conflicts = conflictsIn(file).slice(0, MOST_LINKS);
  const isInConflict = (index: number): boolean =>
    conflicts.some((markers) => index > (markers[0] ?? 0) && index < (markers.at(-1) ?? 0));
  return definitions.slice(0, -1).filter((index, position) => {
    const nextIndex = definitions[position + 1] ?? index;
    if (isInConflict(index) && isInConflict(nextIndex)) return false;
    const setting = file.document.settingAt(nextIndex);
    if (setting?.flaw?.kind === "invalid-key") return false;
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

function dropping(lines: readonly Line[], winner: Line): Proposal[] {
  const [first = winner] = lines;
  const what =
    lines.length === 1
      ? `the overridden ${first.label} on line ${first.number}`
      : `the ${lines.length} overridden definitions`;
  const exporting = keepingExport(lines, winner);
  const isAutomatic = !hasCodeBetween(winner.file, first.index, winner.index);
  const removal = {
    title: `Remove ${what}`,
    edits: [...lines.map((line) => line.removal()), ...exporting],
    isAutomatic,
  };
  const comment = { title: `Comment out ${what}`, edits: [...lines.map(commentingOut), ...exporting] };
  return lines.some(hasInstructions) ? [comment] : [removal, comment];
}

export const duplicateKey: EnvRule = {
  kind: "cross-line",
  name: "duplicate-key",
  severity: "warning",
  docs: {
    what: "The key is set again further down, and the last definition wins in every loader. A commented-out twin is no duplicate, nor is a definition that the next builds on.",
    fix: "Removes the overridden definitions (safe), comments them out, or keeps an earlier one instead. Removal is not offered where a reference reads the earlier value, and is left to a person where a section or shell code lies between the copies.",
    example: { env: "PORT=3000\nPORT=4000\n" },
  },
  *checkFile(file) {
    for (const [key, definitions] of file.document.keys.repeated) {
      const winner = file.line(definitions.at(-1) ?? 0);
      const links = [...definitions.slice(0, -1).slice(0, MOST_LINKS), winner.index].flatMap((index) => {
        const setting = file.document.settingAt(index);
        return setting
          ? [{ index, span: keySpan(setting), message: index === winner.index ? "This one wins" : "Overridden" }]
          : [];
      });
      const message = `${capitalised(winner.label)} is set again on line ${winner.number}, which overrides this value. Remove one of them.`;
      for (const index of overriddenAmong(file, definitions)) {
        const setting = file.document.settingAt(index);
        const related = links.filter((link) => link.index !== index);
        if (setting) yield { index, span: keySpan(setting), message, tag: "unnecessary", related, detail: key };
      }
    }
  },
  automaticFixes: (line) => {
    const { file, key } = line;
    const definitions = file.document.keys.definitionsOf(key);
    const overridden = overriddenAmong(file, definitions).map((index) => file.line(index));
    const keep: Proposal = {
      title: `Keep the ${line.label} on line ${line.number} instead`,
      edits: definitions.filter((index) => index !== line.index).map((index) => file.line(index).removal()),
      changes: [key],
      isAlternative: true,
    };
    const winner = file.lineOf(key) ?? line;
    return [
      ...dropping(overridden, winner),
      ...(overridden.length > 1 ? dropping([line], winner).slice(0, 1) : []),
      keep,
    ];
  },
};
