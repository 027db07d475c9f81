import { TextDocument } from "vscode-languageserver-textdocument";
import type { Range } from "../document/document";
import { query } from "../query";
import type { Place } from "../syntax/edits";
import { isEnvFile } from "../workspace/file-names";
import type { Files } from "../workspace/files";

const documentAt = query((files: Files, path: string) => TextDocument.create("", "", 0, files.readText(path) ?? ""));

/** For a place in any file, open or not. */
export function rangeOfPlace(files: Files, place: Place): Range {
  const envDocument = isEnvFile(place.path) || files.isOpen(place.path) ? files.document(place.path) : undefined;
  if (envDocument) return envDocument.rangeOf(place);
  const document = documentAt(files, place.path);
  return { start: document.positionAt(place.start), end: document.positionAt(place.end) };
}
