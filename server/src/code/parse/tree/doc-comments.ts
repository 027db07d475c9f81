import type { Span } from "../../../syntax/edits";

/** Each run of comments on lines of their own, by the offset of the code directly below it. */
export function commentsAbove(text: string, comments: readonly Span[]): Map<number, Span> {
  const runs = new Map<number, Span>();
  for (const { start, end } of comments) {
    if (!startsLine(text, start)) continue;
    const above = runs.get(start);
    runs.delete(start);
    runs.set(nextLineOfCode(text, end), { start: above?.start ?? start, end });
  }
  return runs;
}

export function withoutMarkers(comment: string): string {
  const lines = comment.split("\n").map((line) => line.trim().replace(/\*\/$/, ""));
  return lines
    .map((line) => line.replace(/^(?:\/\*+|\/\/+|#+|\*)/, "").trim())
    .join("\n")
    .trim();
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t" || character === "\r";
}

function startsLine(text: string, offset: number): boolean {
  let at = offset - 1;
  while (isBlank(text[at])) at--;
  return at < 0 || text[at] === "\n";
}

function nextLineOfCode(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at])) at++;
  // Rust's doc comments include their line break.
  if (text[at] === "\n" && text[offset - 1] !== "\n") at++;
  while (isBlank(text[at])) at++;
  return at;
}
