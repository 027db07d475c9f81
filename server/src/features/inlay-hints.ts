import type { Analysis } from "../analysis/analysis";
import { shownName, shownValue } from "../analysis/gate";
import { overridesByMode } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { nameFrom } from "../analysis/place-names";
import { valueOf } from "../analysis/value";
import type { Range } from "../document/document";
import {
  environmentAt,
  nameOfEnvironment,
  pathsOfEnvironment,
  settingsIn,
  type ChosenSetting,
} from "../operations/choices";
import { listed, reworded, say, type Shown } from "../values/shown";
import { visible } from "./markdown";
import type { ShownHint } from "./shown-items";

const LONGEST_HINT = 60;

function shortened(text: string): string {
  const characters = Array.from(text);
  return characters.length > LONGEST_HINT ? `${characters.slice(0, LONGEST_HINT).join("")}…` : text;
}

interface Chosen {
  readonly name: Shown;
  readonly settingOf: (key: string) => ChosenSetting | undefined;
}

/** The chosen environment, if it loads the file. */
function chosenFor({ project, path }: Analysis): Chosen | undefined {
  const chosen = environmentAt(project, path);
  if (!chosen || !pathsOfEnvironment(project, chosen).includes(path)) return undefined;
  return { name: nameOfEnvironment(chosen), settingOf: settingsIn(project, chosen) };
}

/** Nothing for a line that the chosen environment does not use. */
function resolvedValue(line: Line, chosen: Chosen | undefined): string | undefined {
  if (!chosen) return valueOf(line);
  const setting = chosen.settingOf(line.key);
  return setting?.line.file.path === line.file.path && !setting.fails ? setting.value : undefined;
}

function chosenOverrideLabel({ file, key }: Line, { name, settingOf }: Chosen): Shown | undefined {
  const winner = settingOf(key)?.line.file.path;
  if (winner === undefined || winner === file.path) return undefined;
  return say`overridden in ${visible(name)} by ${visible(nameFrom(file, winner))}`;
}

/** The resolved value, after each value that has references. */
export function valueHints(file: Analysis, range: Range): ShownHint[] {
  const { document } = file;
  const span = document.spanOf(range);
  const [first, last] = [document.source.indexAt(span.start), document.source.indexAt(span.end)];
  const chosen = chosenFor(file);
  return document.keys.withExpansions
    .filter((index) => index >= first && index <= last)
    .flatMap((index) => {
      const line = file.line(index);
      const { setting } = line;
      const value = resolvedValue(line, chosen);
      if (!setting || value === undefined || value === line.content || line.isOverridden) return [];
      const label = say`= ${reworded(visible(shownValue(line, value)), shortened) || "(empty)"}`;
      return [{ position: document.positionAt(line.start + setting.valueEnd), label, paddingLeft: true }];
    });
}

/** Editors cut a hint short at about 40 characters, so it takes the shortest true form and leaves the rest to hover. */
function overrideLabel(line: Line): Shown | undefined {
  const all = overridesByMode(line);
  const [winner, ...otherWinners] = new Set(all.flatMap((each) => each.winner ?? []));
  if (!winner) return undefined;
  const lost = all.filter((each) => each.winner).map(({ mode }) => visible(shownName(mode)));
  const kept = all.filter((each) => !each.winner).map(({ mode }) => visible(shownName(mode)));
  if (otherWinners.length > 0) return say`overridden in ${listed(lost, 2)}`;
  const name = visible(nameFrom(line.file, winner.path));
  if (kept.length === 0) return say`overridden by ${name}`;
  return kept.length < lost.length
    ? say`overridden by ${name}, except in ${listed(kept, 2)}`
    : say`overridden in ${listed(lost, 2)} by ${name}`;
}

/** The file that wins, and in which modes, after each setting that another file beats. */
export function overrideHints(file: Analysis, range: Range): ShownHint[] {
  const { document } = file;
  const span = document.spanOf(range);
  const hints: ShownHint[] = [];
  const chosen = chosenFor(file);
  const last = file.context.layers.length > 0 ? document.source.indexAt(span.end) : -1;
  for (let index = document.source.indexAt(span.start); index <= last; index++) {
    const line = file.passingLine(index);
    if (!line.setting || line.isOverridden) continue;
    const label = chosen ? chosenOverrideLabel(line, chosen) : overrideLabel(line);
    if (!label) continue;
    hints.push({ position: document.positionAt(line.start + line.statement.end), label, paddingLeft: true });
  }
  return hints;
}
