// A rename as the editor gets it.
import type { TextDocumentEdit, WorkspaceEdit } from "vscode-languageserver";
import type { AnalysedFile } from "../analysis/line";
import { joined, listed, say, type Shown } from "../values/shown";
import { nameFrom } from "./key-card";
import type { Renaming } from "./rename";

const MENTION = "mention";
const MOST_FILES_NAMED = 6;

function plainEdit({ project }: AnalysedFile, { edits }: Renaming): WorkspaceEdit {
  return { changes: Object.fromEntries([...edits].map(([path, own]) => [project.uriOf(path), [...own]])) };
}

function editToConfirm({ project }: AnalysedFile, { name, edits, mentions }: Renaming): WorkspaceEdit {
  const documentChanges = [...new Set([...edits.keys(), ...mentions.keys()])].map((path): TextDocumentEdit => ({
    textDocument: { uri: project.uriOf(path), version: null },
    edits: [
      ...(edits.get(path) ?? []),
      ...(mentions.get(path) ?? []).map((edit) => ({ ...edit, annotationId: MENTION })),
    ],
  }));
  const annotation = {
    label: say`Other mentions of ${name}`,
    description: "not known to read the key",
    needsConfirmation: true,
  };
  return { documentChanges, changeAnnotations: { [MENTION]: annotation } };
}

/** The other mentions of the name come as edits where the editor can ask about each, and else in the message. */
export function presentRename(
  file: AnalysedFile,
  renaming: Renaming,
  canConfirm: boolean,
): { edit: WorkspaceEdit; message: Shown } {
  const { name, mentions, unread, isRead } = renaming;
  const named = (paths: readonly string[]): Shown =>
    listed(
      paths.map((path) => nameFrom(file, path)),
      MOST_FILES_NAMED,
    );
  const left = canConfirm ? [] : [...mentions.keys()].filter((path) => !unread.includes(path));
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
