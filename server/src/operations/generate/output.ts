// One kind of generated text, and how it goes into a file.
import type { DeclaredSetting } from "./settings";

export interface Generator {
  readonly linesOf: (settings: readonly DeclaredSetting[]) => string[];
  /** The new text of the file. It throws where that would lose text that a person wrote. */
  readonly placedIn: (old: string, lines: readonly string[], name: string) => string;
}

/** A comment or a sample may have any characters. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " ").trim();
}

/** Without what a formatter changes: spaces, the length of a table's rule, quotes, escapes and optional marks. */
function withoutLayout(text: string): string {
  return text
    .replace(/[\s\\;"'|]/g, "")
    .replace(/-{3,}/g, "-")
    .replaceAll("*", "_");
}

/** Nothing if the file says the same already, so that a formatter and `--check` can both be content. */
export function updatedText(
  generator: Generator,
  settings: readonly DeclaredSetting[],
  old: string,
  name: string,
): string | undefined {
  const placed = generator.placedIn(old, generator.linesOf(settings), name);
  return withoutLayout(placed) === withoutLayout(old) ? undefined : placed;
}

/** With the line ends that the file has. */
export function joinedAsIn(old: string, lines: readonly string[]): string {
  return lines.join(old.includes("\r\n") ? "\r\n" : "\n");
}
