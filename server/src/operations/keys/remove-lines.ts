// The part of a removal that is in one env file.
import { whyNotEdited } from "../../analysis/copying";
import type { AnalysedFile, Line } from "../../analysis/line";
import { occurrencesOf } from "../../analysis/occurrences";
import { nameFrom } from "../../analysis/place-names";
import { verify } from "../../analysis/verification";
import { closerOfCommentedValue, declarationAt } from "../../document/declarations";
import { isOnlyHeading } from "../../document/headings";
import { insertion, type Edit } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { wordsOf } from "../../values/spelling";
import { Refusal, refuseFor } from "../refusal";
import { notReadAsMeant, type TextChange } from "./changes";

/** A file's text in the last commit. */
export type CommittedText = (path: string) => string | undefined;

interface Options {
  /** Messages name other files as seen from this one. */
  readonly from: AnalysedFile;
  /** Without it, git is taken to hold no value. */
  readonly committedText: CommittedText | undefined;
}

/** Such as "The mail server" above `MAIL_HOST` and `MAIL_PORT`. */
function isAboutGroup({ file, index }: Line, key: string, comment: string): boolean {
  const [own, next] = [wordsOf(key), wordsOf(file.document.settingAt(index + 1)?.key ?? "")];
  return own[0] === next[0] && !wordsOf(comment).some((word) => own.includes(word) && !next.includes(word));
}

/** The numbers of a setting's statement and of the comments that are about it alone. */
function statementsOf(line: Line, key: string): number[] {
  const { document } = line.file;
  const { source } = document;
  const first = declarationAt(document, line.index)?.firstComment ?? line.index;
  const above = source.items.slice(first, line.index);
  const isShared = isAboutGroup(line, key, above.map(({ text }) => text).join(""));
  const comments = above.flatMap((each, offset) => {
    if (each.kind !== "comment" || each.role === "setting" || /@default[RS]/.test(each.text)) return [];
    if (each.role === "directive") return each.text.includes("next-line") ? first + offset : [];
    return each.role === "prose" && (isShared || isOnlyHeading(source, first + offset)) ? [] : first + offset;
  });
  // A commented-out value may go on in the comments below.
  const closer = closerOfCommentedValue(line.statement);
  const below = closer === undefined ? [] : source.items.slice(line.index + 1);
  const rest = below.slice(0, below.findIndex(({ text }) => text.includes(closer ?? "")) + 1);
  const isWhole = rest.every(({ kind }) => kind === "comment");
  return [...comments, line.index, ...(isWhole ? rest.map((_, offset) => line.index + 1 + offset) : [])];
}

/** A paragraph that goes as a whole takes one of its blank lines along. */
function deletions(file: AnalysedFile, indexes: readonly number[]): Edit[] {
  const { items } = file.document.source;
  const gone = new Set(indexes);
  for (const last of indexes.filter((index) => !gone.has(index + 1))) {
    let before = last;
    while (gone.has(before)) before--;
    const [above, below] = [items[before]?.kind, items[last + 1]?.kind];
    if (below === "blank" && (above ?? "blank") === "blank") gone.add(last + 1);
    else if (below === undefined && above === "blank") gone.add(before);
  }
  return [...gone].map((index) => file.line(index).removal());
}

/** Only insertions, so that no edit holds the value. */
function commentingOut({ start, statement }: Line): Edit[] {
  const lineBreaks = statement.text.slice(0, statement.end).matchAll(/\r\n?|\n/g);
  const starts = [statement.start, ...Array.from(lineBreaks, (match) => match.index + match[0].length)];
  return starts.map((offset) => insertion(start + offset, "# "));
}

export function removalFrom(file: AnalysedFile, name: Shown, options: Options): TextChange & { keepsValue: boolean } {
  const { path, document, context } = file;
  const occurrences = occurrencesOf(file, name);
  const reader = occurrences.find(({ line, isReference }) => isReference && line.setting && line.key !== name);
  if (reader) {
    const row = document.positionAt(reader.line.start + reader.span.start).line + 1;
    throw new Refusal(
      say`${name} is still read by the value at ${nameFrom(options.from, path)}:${row}. Change that first.`,
    );
  }
  const lines = occurrences.flatMap(({ line, isReference }) =>
    !isReference && (line.setting || context.isTemplate) ? line : [],
  );
  const isCommitted = ({ statement }: Line): boolean => {
    const committed = context.git?.isTracked() ? options.committedText?.(path) : undefined;
    return committed?.split(/\r\n?|\n/).includes(statement.text.slice(0, statement.end)) === true;
  };
  const kept = context.isTemplate ? [] : lines.filter((line) => line.content !== "" && !isCommitted(line));
  const deleted = lines.filter((line) => !kept.includes(line)).flatMap((line) => statementsOf(line, name));
  const edits = [...kept.flatMap(commentingOut), ...deletions(file, deleted)];
  if (edits.length > 0) {
    refuseFor(whyNotEdited(file.project.files, path));
    const isBroken = lines.some(({ setting }) => setting?.flaw?.kind === "unclosed-quote");
    if (isBroken || !verify(file, { title: say`Remove the key`, edits, changes: [name] })) throw notReadAsMeant(file);
  }
  return { path, text: document.body, edits, keepsValue: kept.length > 0 };
}
