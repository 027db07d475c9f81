// What to cover of a file's own text while the screen is shared.
import { closerOfCommentedValue, declarationAt } from "../../document/declarations";
import { settingIn } from "../../document/decorator-lines";
import type { Span } from "../../syntax/edits";
import { contentSpan, inlineComment } from "../../syntax/statements";
import { findSecretParts } from "../../values/secret-parts";
import type { Line } from "../line";
import { hasShownKey } from "./names";
import { isWithheld, secretPartsOf } from "./secrecy";

type Scope = "secrets" | "all";

const SHORTEST_REPEATED = 4;

export interface Cover {
  readonly line: Line;
  /** Relative to the line. */
  readonly spans: readonly Span[];
  /** The line is a later one of a commented-out value. */
  readonly continuesValue: boolean;
}

/** One for each of a file's lines. */
export function coversOf(lines: readonly Line[], scope: Scope): Cover[] {
  // What will end a commented-out value that runs over several comment lines.
  let closer: string | undefined;
  const covers = lines.map((line): Cover => {
    const { statement } = line;
    if (closer !== undefined && statement.kind === "comment") {
      if (statement.text.includes(closer)) closer = undefined;
      return { line, spans: [{ start: statement.bodyStart, end: statement.end }], continuesValue: true };
    }
    const spans = spansOn(line, scope);
    closer = spans.length > 0 || statement.text.includes("-----BEGIN ") ? closerOfCommentedValue(statement) : undefined;
    return { line, spans, continuesValue: false };
  });
  for (const { line, spans } of covers) {
    if (spans.length === 0 || line.content.length < SHORTEST_REPEATED || !isWithheld(line)) continue;
    // The comments on a secret may repeat it.
    for (const comment of lines.slice(declarationAt(line.file.document, line.index)?.firstComment, line.index)) {
      const start = comment.statement.text.indexOf(line.content);
      if (start !== -1 && covers[comment.index]?.spans.length === 0)
        covers[comment.index] = {
          line: comment,
          spans: [{ start, end: comment.statement.end }],
          continuesValue: false,
        };
    }
  }
  return covers;
}

/** Whether the text at an offset of the line belongs to a value that is hidden as a whole. */
export function isInHiddenValue(line: Line, offset: number): boolean {
  if (isWithheld(line)) return offset < (settingIn(line.statement)?.valueEnd ?? 0);
  return (
    line.file.project.masksAllValues && spansOn(line, "all").some(({ start, end }) => start <= offset && offset < end)
  );
}

function shifted(spans: readonly Span[], by: number): Span[] {
  return spans.map(({ start, end }) => ({ start: start + by, end: end + by }));
}

function spansOn(line: Line, scope: Scope): Span[] {
  const { statement } = line;
  const { text } = statement;
  const partsIn = (start: number, end: number): Span[] => shifted(findSecretParts(text.slice(start, end)), start);
  if (statement.kind === "invalid" && statement.form.endsWith("comment") && !text.includes("="))
    return partsIn(0, statement.end);
  // A broken line may be a piece of a secret.
  if (statement.kind === "invalid" || (settingIn(statement) && !hasShownKey(line))) {
    const isHarmless =
      statement.kind === "invalid" &&
      (statement.form === "section" || (statement.form === "bare-key" && /^[A-Z_]*$/.test(text.trim())));
    return isHarmless ? partsIn(0, statement.end) : [{ start: statement.start, end: statement.end }];
  }
  const setting = settingIn(statement);
  // As in `## KEY=value`.
  const loose = scope === "all" && statement.kind === "comment" && statement.role === "prose" ? /\w=/.exec(text) : null;
  if (!setting) return loose ? [{ start: loose.index + 2, end: statement.end }] : partsIn(0, statement.end);
  const content = contentSpan(setting);
  const isSecret = isWithheld(line);
  const isHidden = scope === "all" || isSecret;
  // A value may go on after its closing quote, as JSON in double quotes does.
  const end = Math.max(content.end, setting.flaw?.end ?? 0);
  const value = isHidden
    ? [{ start: content.start, end }]
    : shifted(secretPartsOf(line.file, setting.key, text.slice(content.start, end), true), content.start);
  // A note beside a secret is often an older one.
  const hidesNote = isSecret && /^[^@]/.test(inlineComment(setting));
  return [
    ...value,
    ...(hidesNote
      ? [{ start: setting.commentStart + 1, end: setting.end }]
      : partsIn(setting.commentStart, setting.end)),
  ];
}
