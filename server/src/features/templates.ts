// The commands that make an env file from its template, and a template from its env file.
import type { WorkspaceEdit } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { harmlessCommentsIn, harmlessValue, hasShownKey, shownName } from "../analysis/gate";
import { declaredKeys } from "../analysis/pairing";
import { say } from "../values/shown";
import { layerOf } from "../workspace/file-names";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";
import { appendTo, creation } from "./locations";
import { Refusal } from "./refusal";

export interface FileEdit {
  readonly uri: string;
  readonly edit: WorkspaceEdit;
}

export function createEnvFile(file: Analysis): FileEdit {
  const target = file.context.isTemplate ? file.project.files.targetsOf(file.path)[0] : file.path;
  if (target === undefined || !isOnDisk(file.path)) throw new Refusal(say`Open a template such as .env.example first.`);
  if (file.project.files.exists(target) || !file.context.isTemplate) {
    throw new Refusal(
      say`${shownName(nameOf(target))} exists already, and was left as it is. To add the keys that it lacks, open it and use the quick fix.`,
    );
  }
  const uri = file.project.uriOf(target);
  return { uri, edit: creation(uri, file.document.body) };
}

/** Adds the keys that the template lacks, and changes nothing that it has. */
export function updateTemplate(opened: Analysis): FileEdit {
  const file = opened.context.isTemplate ? opened.sibling(opened.context.target?.path ?? opened.path) : opened;
  if (!file || file.context.isTemplate || !isOnDisk(file.path))
    throw new Refusal(say`Open a saved env file such as .env first.`);
  const path =
    file.context.templates[0]?.path ??
    `${layerOf(file.path) ? childOf(folderOf(file.path), ".env") : file.path}.example`;
  const { lines } = linesForTemplate(file);
  if (lines.length === 0)
    throw new Refusal(say`${shownName(nameOf(path))} has every key of ${shownName(nameOf(file.path))} already.`);
  return { uri: file.project.uriOf(path), edit: appendTo(file.project, path, lines) };
}

/** The keys of a file that no template declares, and the lines that declare them without giving a secret away. */
export function linesForTemplate(file: Analysis): { keys: string[]; lines: string[] } {
  const declared = declaredKeys(file);
  const added = [...file.document.keys.last]
    .sort(([, a], [, b]) => a - b)
    .flatMap(([key, index]) => (declared.has(key) || !hasShownKey(file.line(index)) ? [] : [file.line(index)]));
  const harmlessComments = harmlessCommentsIn(file);
  const lines = added.flatMap((line, order) => {
    const comments = harmlessComments(line);
    const gap = comments.length > 0 && (order > 0 || declared.size > 0) ? [""] : [];
    return [...gap, ...comments, `${line.key}=${harmlessValue(line)}`];
  });
  return { keys: added.map(({ key }) => key), lines };
}
