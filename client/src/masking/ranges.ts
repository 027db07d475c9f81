// What to cover of a document, with or without the server's answer.
import * as vscode from "vscode";
import type { Mask } from "../../../server/src/protocol";

/** A plain `KEY=` before a value, which the padding at the end of base64 cannot pass for. */
const PLAIN_KEY = /^(?:# ?|export )?[A-Z][A-Z\d_]*=(?!=|["']?\s*$)/;
/** A line that ends with `=`, or with `=` and quotes that hold nothing. */
const AWAITS_VALUE = /^[^=]+=\s*(["'`]?)\1?$/;
/** The editor cuts a range down to its line as that is by then, which may be some keystrokes ahead of us. */
const LINE_END = 2 ** 30;

/** Without the server, any line may be a piece of a secret. */
export function rangesToCover(document: vscode.TextDocument, masks: readonly Mask[] | undefined): vscode.Range[] {
  if (masks) return masks.map(rangeOf);
  return Array.from({ length: document.lineCount }, (_, number) => {
    const { text } = document.lineAt(number);
    return new vscode.Range(number, PLAIN_KEY.exec(text)?.[0].length ?? 0, number, text.length);
  });
}

export function isOn(line: number, { firstLine, lastLine }: Pick<Mask, "firstLine" | "lastLine">): boolean {
  return firstLine <= line && line <= lastLine;
}

export function awaitsValue(document: vscode.TextDocument, cursor: vscode.Position): boolean {
  const { text } = document.lineAt(cursor);
  return AWAITS_VALUE.test(text) && cursor.character > text.indexOf("=");
}

/** True at the start of a new value, and in a masked value from its first mask on, as after a space in a password. */
export function mayContinueSecret(
  document: vscode.TextDocument,
  cursor: vscode.Position,
  masks: readonly Mask[],
): boolean {
  const follows = (mask: Mask): boolean => isOn(cursor.line, mask) && rangeOf(mask).start.isBeforeOrEqual(cursor);
  return awaitsValue(document, cursor) || masks.some(follows);
}

export function restOfLine(from: vscode.Position): vscode.Range {
  return new vscode.Range(from, from.with({ character: LINE_END }));
}

function rangeOf({ start, end }: Mask): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
