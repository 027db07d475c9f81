import type { Location, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { AnalysedFile, Line } from "../analysis/line";
import { settingIn } from "../document/decorator-lines";
import type { EnvDocument } from "../document/document";
import type { Project } from "../project/project";
import type { Edit } from "../syntax/edits";
import { keySpan } from "../syntax/statements";

export function textEdits(document: EnvDocument, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
}

export function editOf(file: AnalysedFile, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: { [file.project.uriOf(file.path)]: textEdits(file.document, edits) } };
}

/** Of its key, even if the setting is commented out. */
export function locationOf({ file, index, statement }: Line): Location {
  const setting = settingIn(statement);
  return {
    uri: file.project.uriOf(file.path),
    range: file.document.rangeOf(setting ? keySpan(setting) : statement, index),
  };
}

/** Adds lines to the end of a file, and creates it if it is not there. */
export function appendTo(project: Project, path: string, lines: readonly string[]): WorkspaceEdit {
  const uri = project.uriOf(path);
  const document = project.files.document(path);
  if (document) return { changes: { [uri]: textEdits(document, [document.appendingLines(lines)]) } };
  return creation(uri, lines.map((line) => `${line}\n`).join(""));
}

/** The editor refuses it if the file exists. */
export function creation(uri: string, text: string): WorkspaceEdit {
  const start = { line: 0, character: 0 };
  const fill = { textDocument: { uri, version: null }, edits: [{ range: { start, end: start }, newText: text }] };
  return { documentChanges: [{ kind: "create", uri }, fill] };
}

/** The editor refuses it if a file is there already. */
export function move({ project, path }: AnalysedFile, to: string): WorkspaceEdit {
  const options = { overwrite: false };
  return { documentChanges: [{ kind: "rename", oldUri: project.uriOf(path), newUri: project.uriOf(to), options }] };
}
