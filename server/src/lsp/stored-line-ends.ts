// VS Code gives a buffer one kind of line end, LF or CRLF, whatever the file has. The loader reads the file.
import { EnvDocument } from "../document/document";
import type { Stored } from "../workspace/files";

const LINE_END = /\r\n?/g;

/** Such a text would not come through that unchanged. */
export function hasIrregularLineEnds(text: string): boolean {
  return text.includes("\r") && /\r(?!\n)|(?<!\r)\n/.test(text);
}

const IRREGULAR = new WeakMap<Stored, { document: EnvDocument; evened: string } | undefined>();

/** The file on disk in place of a buffer that differs only in that way. Lines and columns are the same in both. */
export function withStoredLineEnds(buffer: EnvDocument, stored: Stored | undefined): EnvDocument {
  if (!stored) return buffer;
  if (!IRREGULAR.has(stored)) {
    const { text } = stored;
    const found = hasIrregularLineEnds(text)
      ? { document: EnvDocument.of(text), evened: text.replace(LINE_END, "\n") }
      : undefined;
    IRREGULAR.set(stored, found);
  }
  const irregular = IRREGULAR.get(stored);
  if (irregular?.document.lineCount !== buffer.lineCount) return buffer;
  return buffer.body.replace(LINE_END, "\n") === irregular.evened ? irregular.document : buffer;
}
