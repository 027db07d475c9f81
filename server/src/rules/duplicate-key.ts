import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import { isRuntime } from "../loaders/loader";
import { declarationAt } from "../project/declarations";
import { keySpan } from "../syntax/statements";
import { conflictsIn } from "./merge-conflict";
import { commentingOut } from "./proposals";
import type { Rule } from "./rule";
import { isOnlySourced } from "./shell-code";
import { capitalised } from "./wording";

const MOST_LINKS = 20;

/** The definitions whose values are thrown away. One that the next builds on, as in `A=${A}:x`, is not. */
function overriddenAmong(file: Analysis, definitions: readonly number[]): number[] {
  const conflicts = conflictsIn(file).slice(0, MOST_LINKS);
  const isInConflict = (index: number): boolean =>
    conflicts.some((markers) => index > (markers[0] ?? 0) && index < (markers.at(-1) ?? 0));
  return definitions.slice(0, -1).filter((index, position) => {
    const nextIndex = definitions[position + 1] ?? index;
    if (isInConflict(index) && isInConflict(nextIndex)) return false;
    const setting = file.document.settingAt(nextIndex);
    if (setting?.flaw?.kind === "invalid-key") return false;
    if (setting?.expansions.length === 0 && !file.loaders.some((loader) => loader.id === "bash")) return true;
    const next = file.line(nextIndex);
    const isConditional =
      isOnlySourced(next) &&
      next.loaders.some((loader) => isRuntime(next.outcome(loader).value)) &&
      setting?.expansions.length === 0;
    return !isConditional && !next.meaning.references.some((reference) => reference.name === next.key);
  });
}

/** Removing such a line would hand its decorators or its `ignore` to the next key. */
function hasInstructions({ file, index }: Line): boolean {
  const above = file.document.source.items.slice(declarationAt(file.document, index)?.firstComment ?? index, index);
  return above.some(
    (each) => each.kind === "comment" && (each.role === "decorators" || /\bignore\s*=/.test(each.text)),
  );
}

function dropping(lines: readonly Line[]): Proposal[] {
  const what =
    lines.length === 1
      ? `the overridden ${lines[0]?.label} on line ${lines[0]?.number}`
      : `the ${lines.length} overridden definitions`;
  const removal = { title: `Remove ${what}`, edits: lines.map((line) => line.removal()), isAutomatic: true };
  const comment = { title: `Comment out ${what}`, edits: lines.map(commentingOut) };
  return lines.some(hasInstructions) ? [comment] : [removal, comment];
}

export const duplicateKey: Rule = {
  name: "duplicate-key",
  severity: "warning",
  hasSafeFix: true,
  docs: {
    what: "The key is set again further down, and the last definition wins in every loader. A commented-out twin is no duplicate, nor is a definition that the next builds on.",
    fix: "Removes the overridden definitions (safe), comments them out, or keeps an earlier one instead. Removal is not offered where a reference reads the earlier value.",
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
      const message = `${capitalised(winner.label)} is set again on line ${winner.number}, so this value is never used. Remove one of them.`;
      for (const index of overriddenAmong(file, definitions)) {
        const setting = file.document.settingAt(index);
        const related = links.filter((link) => link.index !== index);
        if (setting) yield { index, span: keySpan(setting), message, tag: "unnecessary", related, detail: key };
      }
    }
  },
  fixes: (line) => {
    const { file, key } = line;
    const definitions = file.document.keys.definitionsOf(key);
    const overridden = overriddenAmong(file, definitions).map((index) => file.line(index));
    const keep: Proposal = {
      title: `Keep the ${line.label} on line ${line.number} instead`,
      edits: definitions.filter((index) => index !== line.index).map((index) => file.line(index).removal()),
      changes: [key],
      isAlternative: true,
    };
    return [...dropping(overridden), ...(overridden.length > 1 ? dropping([line]).slice(0, 1) : []), keep];
  },
};
