// The changed lines of a file, with secrets masked. There are no lines of context, which would only show more values.
import { MASK, secretsInEnvFile, secretsInOtherText } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { lineStartAt } from "../../formats/yaml-edits";
import { countLineBreaks } from "../../syntax/characters";
import { applyEdits, isInside, sortEdits, type Edit, type Span } from "../../syntax/edits";
import { isEnvFile } from "../../workspace/file-names";
import type { TextChange } from "./changes";

export interface Hunk {
  /** Counted from 1, in the old text and in the new. */
  readonly oldLine: number;
  readonly newLine: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

interface Block {
  readonly start: number;
  end: number;
  readonly edits: Edit[];
}

/** The runs of whole lines that the edits touch. */
function blocksOf({ text, edits }: TextChange): Block[] {
  const blocks: Block[] = [];
  for (const edit of sortEdits(edits)) {
    const start = edit.start === 0 ? 0 : lineStartAt(text, edit.start);
    const end = text.indexOf("\n", Math.max(edit.start, edit.end - 1)) + 1 || text.length;
    const last = blocks.at(-1);
    if (last && start <= last.end) {
      last.end = end;
      last.edits.push(edit);
    } else blocks.push({ start, end, edits: [edit] });
  }
  return blocks;
}

function masksOf(spans: readonly Span[]): Edit[] {
  const masks: Edit[] = [];
  for (const mask of sortEdits(spans.map((span) => ({ ...span, text: MASK })))) {
    const last = masks.at(-1);
    if (last && mask.start <= last.end) masks[masks.length - 1] = { ...last, end: Math.max(last.end, mask.end) };
    else masks.push(mask);
  }
  return masks;
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/);
}

/** Both sides get the masks of the old text, since a value is no less secret under a new name or in a comment. */
function sidesOf(text: string, edits: readonly Edit[], masks: readonly Edit[]): [string[], string[]] {
  const staying = masks.filter((mask) => !edits.some((edit) => isInside(mask, edit)));
  const visible = edits.filter((edit) => !staying.some((mask) => mask.start < edit.end && edit.start < mask.end));
  return [linesOf(applyEdits(text, masks)), linesOf(applyEdits(text, [...visible, ...staying]))];
}

/** `file` is an env file of the project, which knows its secrets. `keys` are the names that the change is about. */
export function hunksOf(file: AnalysedFile, change: TextChange, keys: readonly string[]): Hunk[] {
  const envFile =
    isEnvFile(change.path) || file.context.evidence?.envFiles.includes(change.path)
      ? file.sibling(change.path)
      : undefined;
  const inEnvFile = envFile && secretsInEnvFile(envFile, keys);
  let growth = 0;
  return blocksOf(change).map((block) => {
    const text = change.text.slice(block.start, block.end);
    const inBlock = <T extends Span>(span: T): T => ({
      ...span,
      start: span.start - block.start,
      end: span.end - block.start,
    });
    const secrets =
      inEnvFile?.filter((span) => isInside(span, block)).map(inBlock) ?? secretsInOtherText(file, keys, text);
    const [before, after] = sidesOf(text, block.edits.map(inBlock), masksOf(secrets));
    // An insertion at the end of a line leaves that line as it is.
    const same = after.length > before.length && before[0] === after[0] ? 1 : 0;
    const oldLine = countLineBreaks(change.text.slice(0, block.start)) + 1 + same;
    const hunk = { oldLine, newLine: oldLine + growth, removed: before.slice(same), added: after.slice(same) };
    growth += after.length - before.length;
    return hunk;
  });
}
