import type { Analysis } from "../analysis/analysis";
import { hiddenSpans } from "../analysis/gate";
import type { Range } from "../document/document";
import type { MasksParams } from "../protocol";

/** What to hide while the screen is shared. No range spans lines. */
export function maskRanges(file: Analysis, scope: MasksParams["scope"]): Range[] {
  const { document } = file;
  const lines = document.source.items.map((_, index) => file.passingLine(index));
  return hiddenSpans(lines, scope).flatMap((spans, index) =>
    spans.flatMap((span) => document.lineRangesOf(span, index)),
  );
}
