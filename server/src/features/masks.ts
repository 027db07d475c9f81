import type { Analysis } from "../analysis/analysis";
import { isSecretValue, type Line } from "../analysis/line";
import { settingIn } from "../project/declarations";
import type { Range } from "../project/document";
import type { Span } from "../syntax/edits";
import { contentOf, contentSpan } from "../syntax/statements";
import { findSecretParts, looksRandom } from "../values/secrets";

export type MaskScope = "secrets" | "all";

/** What to hide while the screen is shared. No range spans lines. */
export function maskRanges(file: Analysis, scope: MaskScope): Range[] {
  const { document } = file;
  // What will end a commented-out value that runs over several comment lines.
  let closer: string | undefined;
  return document.source.items.flatMap((statement, index) => {
    const line = file.passingLine(index);
    let spans: Span[];
    if (closer !== undefined && statement.kind === "comment") {
      spans = [{ start: statement.bodyStart, end: statement.end }];
      if (statement.text.includes(closer)) closer = undefined;
    } else {
      spans = spansOn(line, scope);
      closer = statement.kind === "comment" ? closerOf(line, spans.length > 0) : undefined;
    }
    return spans.flatMap((span) => document.lineRangesOf(span, index));
  });
}

function closerOf({ statement }: Line, isHidden: boolean): string | undefined {
  if (statement.text.includes("-----BEGIN ") && !statement.text.includes("-----END ")) return "-----END ";
  const setting = settingIn(statement);
  if (!isHidden || !setting) return undefined;
  return setting.flaw?.kind === "unclosed-quote"
    ? setting.quote
    : /^[[{]$/.test(contentOf(setting))
      ? contentOf(setting) === "{"
        ? "}"
        : "]"
      : undefined;
}

function spansOn(line: Line, scope: MaskScope): Span[] {
  const { statement } = line;
  const { text } = statement;
  const partsIn = (start: number, end: number): Span[] =>
    findSecretParts(text.slice(start, end)).map((part) => ({ start: start + part.start, end: start + part.end }));
  if (statement.kind === "invalid" && statement.form.endsWith("comment") && !text.includes("="))
    return partsIn(0, statement.end);
  // A broken line may be a piece of a secret.
  if (statement.kind === "invalid" || (line.setting && line.label !== line.key)) {
    const isHarmless =
      statement.kind === "invalid" &&
      (statement.form === "section" || (statement.form === "bare-key" && !looksRandom(text.trim(), 12)));
    return isHarmless ? [] : [{ start: statement.start, end: statement.end }];
  }
  const setting = settingIn(statement);
  if (!setting) return partsIn(0, statement.end);
  const content = contentSpan(setting);
  const isHidden = scope === "all" || isSecretValue(setting.key, contentOf(setting), line.spec);
  const value = isHidden
    ? [{ start: content.start, end: Math.max(content.end, setting.flaw?.end ?? 0) }]
    : partsIn(content.start, content.end);
  return [...value, ...partsIn(setting.commentStart, setting.end)];
}
