// Which env file a clone needs.
import { Analysis } from "../../analysis/analysis";
import { EnvDocument } from "../../document/document";
import { roleOf } from "../../packages/roles";
import type { Project } from "../../project/project";
import { configFor } from "../../workspace/config";
import { isTemplate, layerOf, templateRank } from "../../workspace/file-names";
import type { Files } from "../../workspace/files";
import { childOf, folderOf, isOnDisk, isWithin } from "../../workspace/paths";

/** The file that a developer fills in from a template. It need not exist. */
function ownFileOf(files: Files, template: string): string | undefined {
  const targets = files.targetsOf(template);
  const existing = targets.flatMap((target) => [target, `${target}.local`]).find((path) => files.exists(path));
  return existing ?? targets[0];
}

/** The file to create from a template that has none yet. */
export function fileToCreateFrom({ files }: Project, template: string): string | undefined {
  if (!isOnDisk(template) || configFor(files, template).isExcluded) return undefined;
  const path = ownFileOf(files, template);
  return path === undefined || files.exists(path) ? undefined : path;
}

/** The file of the folder's main template, or else its `.env`. Where git tracks that, a `.local` beside it is the user's own. */
export function fileToSetUpIn(project: Project, folder: string): string | undefined {
  const { files } = project;
  const base = childOf(folder, ".env");
  const isForMode = (template: string): number =>
    Number(layerOf(files.targetsOf(template)[0] ?? "")?.mode !== undefined);
  const others = files
    .envFilesIn(folder)
    .filter(isTemplate)
    .sort((a, b) => isForMode(a) - isForMode(b) || templateRank(a) - templateRank(b));
  const template = files.templatesOf(base)[0] ?? others[0];
  const path = template === undefined ? [base].find((each) => files.exists(each)) : ownFileOf(files, template);
  const local = `${path}.local`;
  return path !== undefined && files.exists(local) && project.contextOf(path).git?.isTracked() ? local : path;
}

/** One template for each folder that is still to be set up. None once any is, since few people need them all. */
export function templatesOfFreshClone(project: Project, paths: readonly string[]): string[] {
  const isOfProgram = (path: string): boolean =>
    project.folders.some(
      (root) => isWithin(path, root) && !["test", "example"].includes(roleOf(childOf(folderOf(path), "main"), root)),
    );
  const folders = new Set(paths.filter((path) => isTemplate(path) && isOfProgram(path)).map(folderOf));
  const wanted = [...folders].flatMap((folder) => fileToSetUpIn(project, folder) ?? []);
  if (wanted.some((path) => project.files.exists(path))) return [];
  return wanted
    .flatMap((path) => project.files.templatesOf(path).slice(0, 1))
    .filter((template) => fileToCreateFrom(project, template));
}

/** A file that is still to be created, as an empty one. */
export function emptyFileAt(project: Project, path: string): Analysis {
  return new Analysis(project, project.contextOf(path), EnvDocument.of(""));
}
