import type { InlayHint } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { maskedOn } from "../analysis/masking";
import { valueOf } from "../analysis/value";
import type { Range } from "../document/document";
import { visible } from "./markdown";

const LONGEST_HINT = 60;

/** The resolved value, after each value that has references. */
export function inlayHints(file: Analysis, range: Range): InlayHint[] {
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
      const shown = Array.from(visible(maskedOn(line, value)) || "(empty)");
      const label = `= ${shown.slice(0, LONGEST_HINT).join("")}${shown.length > LONGEST_HINT ? "…" : ""}`;
      return [{ position: document.positionAt(line.start + setting.valueEnd), label, paddingLeft: true }];
    });
}
