import type { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import { isMasked } from "../analysis/masking";
import { closerOfCommentedValue, settingIn } from "../document/declarations";
import type { Range } from "../document/document";
import type { MasksParams } from "../protocol";
import type { Span } from "../syntax/edits";
import { contentSpan, inlineComment } from "../syntax/statements";
import { findSecretParts } from "../values/secrets";

type MaskScope = MasksParams["scope"];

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
      closer =
        spans.length > 0 || statement.text.includes("-----BEGIN ") ? closerOfCommentedValue(statement) : undefined;
    }
    return spans.flatMap((span) => document.lineRangesOf(span, index));
  });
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
      (statement.form === "section" || (statement.form === "bare-key" && /^[A-Z_]*$/.test(text.trim())));
    return isHarmless ? [] : [{ start: statement.start, end: statement.end }];
  }
  const setting = settingIn(statement);
  // As in `## KEY=value`.
  const loose = scope === "all" && statement.kind === "comment" && statement.role === "prose" ? /\w=/.exec(text) : null;
  if (!setting) return loose ? [{ start: loose.index + 2, end: statement.end }] : partsIn(0, statement.end);
  const content = contentSpan(setting);
  const isSecret = isMasked(line);
  const isHidden = scope === "all" || isSecret;
  const value = isHidden
    ? [{ start: content.start, end: Math.max(content.end, setting.flaw?.end ?? 0) }]
    : partsIn(content.start, content.end);
  // A note beside a secret is often an older one.
  const hidesNote = isSecret && /^[^@]/.test(inlineComment(setting));
  return [
    ...value,
    ...(hidesNote
      ? [{ start: setting.commentStart + 1, end: setting.end }]
      : partsIn(setting.commentStart, setting.end)),
  ];
}
