import type { Analysis } from "../analysis/analysis";
import { coversOf } from "../analysis/gate";
import type { Range } from "../document/document";
import type { Mask, MasksParams } from "../protocol";

/** What to hide while the screen is shared. */
export function masksOf(file: Analysis, scope: MasksParams["scope"]): Mask[] {
  const { document } = file;
  const lines = document.source.items.map((_, index) => file.passingLine(index));
  const values: { firstLine: number; lastLine: number; ranges: Range[] }[] = [];
  for (const { line, spans, continuesValue } of coversOf(lines, scope)) {
    if (spans.length === 0) continue;
    const { start, end } = document.rangeOf(line.statement, line.index);
    const ranges = spans.flatMap((span) => document.lineRangesOf(span, line.index));
    const begun = continuesValue ? values.at(-1) : undefined;
    if (begun?.lastLine === start.line - 1) {
      begun.lastLine = end.line;
      begun.ranges.push(...ranges);
    } else {
      values.push({ firstLine: start.line, lastLine: end.line, ranges });
    }
  }
  return values.flatMap(({ ranges, ...lines }) => ranges.map((range) => ({ ...range, ...lines })));
}
