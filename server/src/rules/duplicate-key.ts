import { labelOf, shownName } from "../analysis/gate";
import type { AnalysedFile, Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import { definitionsReadBy, winningIndex } from "../analysis/winners";
import { pushTo } from "../collections";
import { isRuntime, type Loader } from "../loaders/loader";
import { keySpan } from "../syntax/statements";
import { joined, say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { duplicateFixes } from "./duplicate-fixes";
import { conflictsIn } from "./merge-conflict";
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
  return definitions.filter((index, position) => {
    if (index >= winner.index) return index > winner.index && !(isInConflict(index) && isInConflict(winner.index));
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

/** Those that some loader reads. One that an open quote swallows neither wins nor is overridden. */
function definitionsInPlay({ file, key, index, loaders }: Line): readonly number[] {
  const all = file.document.keys.definitionsOf(key);
  if (loaders.length === 0) return all;
  const read = new Set(loaders.flatMap((loader) => definitionsReadBy(file, key, loader)));
  return read.has(index) ? all.filter((each) => read.has(each)) : [];
}

/** Who gets which line, if the readers do not agree. */
function disagreementOn(winner: Line): Shown | undefined {
  const groups = new Map<number, Loader[]>();
  for (const loader of winner.loaders) {
    const index = winningIndex(winner.file, winner.key, loader);
    if (index !== undefined) pushTo(groups, index, loader);
  }
  const parts = [...groups].map(([index, loaders]) =>
    loadersDo(loaders, say`gets line ${winner.file.line(index).number}`),
  );
  return parts.length > 1 ? joined(parts, ", but ") : undefined;
}

function describe(winner: Line, definitions: readonly number[]): Shown {
  const { file, number } = winner;
  const key = capitalised(labelOf(winner));
  if (file.unmodelledTools.length > 0)
    return say`${key} is set again on line ${number}. Envsight cannot tell which value wins in ${shownName(listOf(file.unmodelledTools))}. Remove one.`;
  const disagreement = disagreementOn(winner);
  if (disagreement) return say`${key} is set more than once: ${disagreement}. Keep one.`;
  if (winner.index === definitions[0])
    return say`${key} is set already on line ${number}, and ${loadersDo(winner.loaders, say`keeps that first value`)}. Remove one of them.`;
  return say`${key} is set again on line ${number}, which overrides the earlier value. Remove one of them.`;
}

export const duplicateKey: EnvRule = {
  kind: "cross-line",
  name: "duplicate-key",
  severity: "warning",
  keepsValues: true,
  docs: {
    what: "The key is set more than once. The lines that have no effect are marked: the earlier ones for most loaders, and the later ones for dotenvy and Deno. Where a file's loaders disagree, the message says who gets which line, and no fix is safe. A line does not count if it is commented out or an open quote swallows it, nor does one that the next builds on, as in `A=x` followed by `A=${A}:y`.",
    fix: "The first fix keeps every value that the program gets. It removes the overridden definitions or, where a reference depends on one, moves the winner up, writes the value out in the reference's place, or keeps the line with an `ignore` comment. A fix that changes a value, such as keeping the other copy, says so in its title. Fix-all and `--fix` delete only identical copies, and comment out one whose value or inline comment would be lost. They leave copies alone that have a section or shell code between them.",
    example: { env: "PORT=3000\nPORT=4000\n" },
  },
  *checkFile(file) {
    for (const key of file.document.keys.repeated.keys()) {
      const winner = file.lineOf(key);
      if (!winner) continue;
      const definitions = definitionsInPlay(winner);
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
    const winner = file.lineOf(key) ?? line;
    const definitions = definitionsInPlay(winner);
    return duplicateFixes(line, {
      winner,
      overridden: overriddenAmong(file, definitions, winner).map((index) => file.line(index)),
      all: definitions.map((index) => file.line(index)),
      isDisputed: disagreementOn(winner) !== undefined,
    });
  },
};
