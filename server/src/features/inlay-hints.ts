import type { Analysis } from "../analysis/analysis";
import { overridesOf } from "../analysis/layering";
import { shownValue } from "../analysis/gate";
import { valueOf } from "../analysis/value";
import type { Range } from "../document/document";
import { listed, reworded, say } from "../values/shown";
import { nameFrom } from "./key-card";
import { visible } from "./markdown";
import type { ShownHint } from "./shown-items";

const LONGEST_HINT = 60;

function shortened(text: string): string {
  const characters = Array.from(text);
  return characters.length > LONGEST_HINT ? `${characters.slice(0, LONGEST_HINT).join("")}…` : text;
}

/** The resolved value, after each value that has references. */
export function valueHints(file: Analysis, range: Range): ShownHint[] {
  const { document } = file;
  const span = document.spanOf(range);
  const [first, last] = [document.source.indexAt(span.start), document.source.indexAt(span.end)];
  return document.keys.withExpansions
    .filter((index) => index >= first && index <= last)
    .flatMap((index) => {
      const line = file.line(index);
      const { setting } = line;
      const value = valueOf(line);
      if (!setting || value === undefined || value === line.content || line.isOverridden) return [];
      const label = say`= ${reworded(visible(shownValue(line, value)), shortened) || "(empty)"}`;
      return [{ position: document.positionAt(line.start + setting.valueEnd), label, paddingLeft: true }];
    });
}

/** The file that wins, after each setting that another file beats. */
export function overrideHints(file: Analysis, range: Range): ShownHint[] {
  const { document } = file;
  const span = document.spanOf(range);
  const hints: ShownHint[] = [];
  const last = file.context.layers.length > 0 ? document.source.indexAt(span.end) : -1;
  for (let index = document.source.indexAt(span.start); index <= last; index++) {
    const line = file.passingLine(index);
    const overrides = line.setting && !line.isOverridden ? overridesOf(line) : [];
    if (overrides.length === 0) continue;
    // Editors cut a hint short at about 40 characters, so the modes are left to hover.
    const names = overrides.map(({ winner }) => visible(nameFrom(file, winner.path)));
    const label = say`overridden by ${listed(names, 1)}`;
    hints.push({ position: document.positionAt(line.start + line.statement.end), label, paddingLeft: true });
  }
  return hints;
}
