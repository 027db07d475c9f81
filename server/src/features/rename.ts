// A rename as the editor gets it.
import type { TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { hasShownKey, shownKey, shownReference } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { occurrenceAt, rangeOf } from "../analysis/occurrences";
import { nameFrom } from "../analysis/place-names";
import { Refusal } from "../operations/refusal";
import type { Range } from "../document/document";
import { type FileChange, renameKey, type Renaming } from "../operations/rename";
import type { Edit } from "../syntax/edits";
import type { Position } from "../syntax/source";
import { joined, listed, say, type Shown } from "../values/shown";
import { rangeIn } from "./code-places";

const MENTION = "mention";
const MOST_FILES_NAMED = 6;

export interface EditorRenaming extends Omit<Renaming, "changes"> {
  /** By path. */
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
  readonly mentions: ReadonlyMap<string, readonly TextEdit[]>;
}

export function prepareRename(
  file: AnalysedFile,
  position: Position,
): { range: Range; placeholder: Shown } | undefined {
  const occurrence = occurrenceAt(file, position);
  if (!occurrence) return undefined;
  const { line, name, span, isReference } = occurrence;
  const isKey = isReference ? file.isSetInAnyLayer(name) || shownReference(line, span.start) : hasShownKey(line);
  const placeholder = isKey ? shownKey(name, file) : undefined;
  return placeholder === undefined ? undefined : { range: rangeOf(occurrence), placeholder };
}

function textEditsOf(
  changes: readonly FileChange[],
  pick: (change: FileChange) => readonly Edit[],
): Map<string, TextEdit[]> {
  const byPath = new Map<string, TextEdit[]>();
  for (const change of changes) {
    const document = TextDocument.create("", "", 0, change.text);
    const edits = pick(change).map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
    if (edits.length > 0) byPath.set(change.path, edits);
  }
  return byPath;
}

export function rename(file: AnalysedFile, position: Position, newName: string): EditorRenaming {
  const name = prepareRename(file, position)?.placeholder;
  if (name === undefined) throw new Refusal(say`There is no key here to rename.`);
  const { changes, ...rest } = renameKey(file, name, newName);
  return {
    ...rest,
    edits: textEditsOf(changes, ({ edits }) => edits),
    mentions: textEditsOf(changes, ({ mentions }) => mentions),
  };
}

function plainEdit({ project }: AnalysedFile, { edits }: EditorRenaming): WorkspaceEdit {
  return { changes: Object.fromEntries([...edits].map(([path, own]) => [project.uriOf(path), [...own]])) };
}

function editToConfirm({ project }: AnalysedFile, { name, edits, mentions }: EditorRenaming): WorkspaceEdit {
  const documentChanges = [...new Set([...edits.keys(), ...mentions.keys()])].map((path): TextDocumentEdit => ({
    textDocument: { uri: project.uriOf(path), version: null },
    edits: [
      ...(edits.get(path) ?? []),
      ...(mentions.get(path) ?? []).map((edit) => ({ ...edit, annotationId: MENTION })),
    ],
  }));
  const annotation = {
    label: say`Other mentions of ${name}`,
    description: "in documentation, comments and messages",
    needsConfirmation: true,
  };
  return { documentChanges, changeAnnotations: { [MENTION]: annotation } };
}

/** The other mentions of the name come as edits where the editor can ask about each, and else in the message. */
export function presentRename(
  file: AnalysedFile,
  renaming: EditorRenaming,
  canConfirm: boolean,
): { edit: WorkspaceEdit; message: Shown } {
  const { name, mentions, kept, unread, isRead } = renaming;
  const named = (paths: readonly string[]): Shown =>
    listed(
      paths.map((path) => nameFrom(file, path)),
      MOST_FILES_NAMED,
    );
  const left = [...new Set([...kept, ...(canConfirm ? [] : mentions.keys())])].filter((path) => !unread.includes(path));
  const sentences = [
    unread.length > 0 && say`${name} appears in ${named(unread)}, which Envsight could not parse.`,
    left.length > 0 && say`${name} also appears in ${named(left)}, where it was not renamed.`,
  ].filter(Boolean);
  const advice = [
    sentences.length > 0 && say`${joined(sentences, " ")} Check those places.`,
    !isRead && say`Envsight found no code that reads ${name}. If a library or an image does, it needs the old name.`,
  ];
  return {
    edit: canConfirm && mentions.size > 0 ? editToConfirm(file, renaming) : plainEdit(file, renaming),
    message: joined(advice, " "),
  };
}
