// The commands that make an env file from its template, and a template from its env file.
import type { WorkspaceEdit } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { whyNotCopied, whyNotEdited, whyUnreadable } from "../analysis/copying";
import { shownName } from "../analysis/gate";
import { say } from "../values/shown";
import { isTemplate, layerOf } from "../workspace/file-names";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";
import { appendTo, creation } from "./locations";
import { Refusal, refuseFor } from "../operations/refusal";
import { linesForTemplate, requireReadableTemplates } from "../operations/templates";

export interface FileEdit {
  readonly uri: string;
  readonly edit: WorkspaceEdit;
}

/** For a file that is no template: the template of the `.env` beside it, or else one whose file is still to be made. */
function templateBeside({ project: { files }, path }: Analysis): string | undefined {
  const folder = folderOf(path);
  const templates = files.envFilesIn(folder).filter(isTemplate);
  const lacksTarget = (template: string): boolean => !files.exists(files.targetsOf(template)[0] ?? template);
  return files.templatesOf(childOf(folder, ".env"))[0] ?? templates.find(lacksTarget) ?? templates[0];
}

export function createEnvFile(opened: Analysis): FileEdit {
  const { project } = opened;
  const { files } = project;
  const template = opened.context.isTemplate ? opened.path : isOnDisk(opened.path) && templateBeside(opened);
  const target = template && isOnDisk(template) ? files.targetsOf(template)[0] : undefined;
  if (!template || target === undefined) throw new Refusal(say`Open a template such as .env.example first.`);
  if (files.exists(target)) {
    throw new Refusal(
      say`${shownName(nameOf(target))} exists already, and was left as it is. To add the keys that it lacks, open it and use the quick fix.`,
    );
  }
  const text = files.document(template)?.body ?? "";
  refuseFor(whyUnreadable(files, template) ?? whyNotCopied(files, template, text));
  const uri = project.uriOf(target);
  return { uri, edit: creation(uri, text) };
}

/** Adds the keys that the template lacks, and changes nothing that it has. */
export function updateTemplate(opened: Analysis): FileEdit {
  const { files } = opened.project;
  refuseFor(whyUnreadable(files, files.targetsOf(opened.path)[0] ?? opened.path));
  const file = opened.context.isTemplate ? opened.sibling(opened.context.target?.path ?? opened.path) : opened;
  if (!file || file.context.isTemplate || !isOnDisk(file.path))
    throw new Refusal(say`Open a saved env file such as .env first.`);
  requireReadableTemplates(file);
  const path =
    file.context.templates[0]?.path ??
    `${layerOf(file.path) ? childOf(folderOf(file.path), ".env") : file.path}.example`;
  const { lines } = linesForTemplate(file);
  if (lines.length === 0)
    throw new Refusal(say`${shownName(nameOf(path))} has every key of ${shownName(nameOf(file.path))} already.`);
  refuseFor(whyNotEdited(files, path));
  return { uri: file.project.uriOf(path), edit: appendTo(file.project, path, lines) };
}
