import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { findSourceProblems, type SourceFinding } from "../checking/source-checker";
import type { SourceFile } from "../features/source-files";
import type { Project } from "../project/project";
import type { Edit } from "../syntax/edits";

/** Anything longer is pasted, or the work of a tool. A line break comes with its indentation. */
const LONGEST_KEYSTROKE = 4;
/** A longer text takes so long to parse that typing would lag. */
const LONGEST_CHECKED_AT_ONCE = 10_000;
const LOOKS_AROUND = 80;
const LIKE_A_READ = /[eE]nv|[A-Z][A-Z\d_]/;

function canWait(text: string, { start, end, text: typed }: Edit): boolean {
  if (end - start > LONGEST_KEYSTROKE || typed.trim().length > LONGEST_KEYSTROKE) return false;
  if (text.length > LONGEST_CHECKED_AT_ONCE) return true;
  const before = /\S*$/.exec(text.slice(Math.max(0, start - LOOKS_AROUND), start))?.[0] ?? "";
  const after = /^\S*/.exec(text.slice(end, end + LOOKS_AROUND))?.[0] ?? "";
  return !LIKE_A_READ.test(before + typed + after) && !LIKE_A_READ.test(before + text.slice(start, end) + after);
}

/** Nothing if the edit touches one. Their fixes are left behind, and found again when they are asked for. */
function movedBy(findings: readonly SourceFinding[], edit: Edit): SourceFinding[] | undefined {
  if (findings.some(({ span }) => span.start <= edit.end && edit.start <= span.end)) return undefined;
  const growth = edit.text.length - (edit.end - edit.start);
  return findings.map(({ rule, severity, message, span }) => {
    const shift = span.start > edit.end ? growth : 0;
    return { rule, severity, message, span: { start: span.start + shift, end: span.end + shift } };
  });
}

/**
 * A source file in the editor. A keystroke far from any read, or in a long file, only moves its findings along. The
 * project hears of them at `catchUp`: when the typing pauses, or before anything else is asked about the code.
 */
export class OpenSourceFile implements SourceFile {
  /** It has keystrokes that the project has not heard of. */
  isAhead = false;
  private known: readonly SourceFinding[] | undefined;

  constructor(
    readonly project: Project,
    readonly path: string,
    readonly document: TextDocument,
  ) {
    project.open.other.set(path, document);
    // An editor with no watcher tells of a new file only by opening it.
    project.changedOnDisk([path]);
  }

  get mayHaveFindings(): boolean {
    return this.known?.length !== 0;
  }

  findings(): readonly SourceFinding[] {
    if (this.isAhead && this.known) return this.known;
    return (this.known = findSourceProblems(this.project, this.path, this.document.getText()));
  }

  change(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      this.known = this.findingsAfter(change);
      TextDocument.update(this.document, [change], version);
    }
    this.isAhead = true;
    if (!this.known) this.catchUp();
  }

  catchUp(): void {
    if (this.isAhead) this.project.changedText(this.path);
    this.isAhead = false;
  }

  private findingsAfter(change: TextDocumentContentChangeEvent): SourceFinding[] | undefined {
    const { document, known } = this;
    if (!known || !("range" in change)) return undefined;
    const { range, text } = change;
    const edit = { start: document.offsetAt(range.start), end: document.offsetAt(range.end), text };
    return canWait(document.getText(), edit) ? movedBy(known, edit) : undefined;
  }
}
