import type { Analysis } from "../analysis/analysis";
import { safeEditsAmong } from "../analysis/verification";
import { isSopsFile } from "../document/sops";
import { readText } from "../loaders";
import { isSpaceOrTab, skipBack, skipWhile } from "../syntax/characters";
import { applyEdits, insertion, sortEdits, touches, type Edit, type Span } from "../syntax/edits";
import type { Statement } from "../syntax/statements";

/** Removes indentation, spaces round `=`, trailing spaces and extra blank lines, where no loader can tell. */
export function format(file: Analysis, within?: Span): Edit[] {
  if (isSopsFile(file.document)) return [];
  const { source, lineBreak } = file.document;
  const groups = source.items.flatMap((statement, index) => {
    const start = source.startOf(index);
    if (within && !touches({ start, end: start + statement.end }, within)) return [];
    const isExtraBlank = isEmptyLine(statement) && isEmptyLine(source.items[index - 1]);
    const local = isExtraBlank
      ? [[removal(0, statement.text.length)]]
      : tidy(statement, lineBreak).filter((edits) => readsAlikeAlone(file, statement, edits));
    return local.map((edits) => edits.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end })));
  });
  return sortEdits(safeEditsAmong(file, groups));
}

function isEmptyLine(statement: Statement | undefined): boolean {
  return statement?.kind === "blank" && /^[ \t]*$/.test(statement.text.slice(0, statement.end));
}

function removal(start: number, end: number): Edit {
  return { start, end, text: "" };
}

/** Groups of edits, relative to the statement, each of which stands or falls alone. */
function tidy(statement: Statement, lineBreak: string): Edit[][] {
  const { text, end, kind } = statement;
  if (kind === "invalid" || kind === "conflict" || (kind === "setting" && statement.flaw)) return [];
  if (kind === "blank") return isEmptyLine(statement) && end > 0 ? [[removal(0, end)]] : [];
  const contentEnd = skipBack(text, end, isSpaceOrTab, 0);
  const roundSeparator: Edit[] = [];
  if (kind === "setting" && text[statement.separator] === "=") {
    const { separator, valueStart, valueEnd } = statement;
    roundSeparator.push(removal(skipBack(text, separator, isSpaceOrTab, 0), separator));
    if (valueEnd > valueStart)
      roundSeparator.push(removal(separator + 1, skipWhile(text, separator + 1, isSpaceOrTab)));
  }
  const groups = [[removal(0, skipWhile(text, 0, isSpaceOrTab))], roundSeparator, [removal(contentEnd, end)]];
  const removals = groups
    .map((edits) => edits.filter((edit) => edit.end > edit.start))
    .filter((edits) => edits.length > 0);
  return end === text.length ? [[insertion(end, lineBreak)], ...removals] : removals;
}

/** A cheap first test, which leaves few failures for the test on the whole file to single out. */
function readsAlikeAlone(file: Analysis, statement: Statement, edits: readonly Edit[]): boolean {
  const text = statement.end === statement.text.length ? statement.text + file.document.lineBreak : statement.text;
  const edited = applyEdits(text, edits);
  return file.loaders.every((loader) => {
    const [before, after] = [text, edited].map((each) => JSON.stringify([...readText(loader, each).values]));
    return before === after;
  });
}
