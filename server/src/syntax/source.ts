import { afterLineBreak, countLineBreaks, endOfLine } from "./characters";
import { Pieces } from "./pieces";
import { scanStatement } from "./scanner";
import type { Statement } from "./statements";

export type Source = Pieces<Statement>;

/** Zero-based, in UTF-16 code units, as in LSP. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export function parse(text: string): Source {
  return Pieces.scan(scanStatement, text);
}

export function positionAt(source: Source, offset: number): Position {
  const index = source.indexAt(offset);
  const statement = source.items[index];
  const within = offset - source.startOf(index);
  const isOneLine = statement && statement.lineBreaks === (statement.end < statement.text.length ? 1 : 0);
  if (isOneLine && within <= statement.end) return { line: source.lineOf(index), character: within };
  const head = statement?.text.slice(0, within) ?? "";
  const lineStart = Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r")) + 1;
  const line = source.lineOf(index) + (lineStart === 0 ? 0 : countLineBreaks(head));
  return { line, character: head.length - lineStart };
}

/** Positions past the end of a line or of the text are clamped. */
export function offsetAt(source: Source, position: Position): number {
  if (position.line < 0) return 0;
  const index = source.indexAtLine(position.line);
  const text = source.items[index]?.text ?? "";
  let lineStart = 0;
  for (let line = source.lineOf(index); line < position.line && lineStart < text.length; line++) {
    lineStart = afterLineBreak(text, endOfLine(text, lineStart));
  }
  return source.startOf(index) + Math.min(lineStart + Math.max(0, position.character), endOfLine(text, lineStart));
}

/** The line break that new lines should get. */
export function lineBreakOf(source: Source): string {
  const first = source.items[0];
  return first?.text.slice(first.end) || (first?.lineBreaks ? (/\r\n?/.exec(first.text)?.[0] ?? "\n") : "\n");
}
