import { kindOf, toPath } from "../node/host";
import { findEnvFilesBelow } from "../operations/findings";
import { isOtherKindOfFile } from "../project/named-files";
import type { Project } from "../project/project";
import { configFor } from "../workspace/config";
import { folderOf } from "../workspace/paths";
import { displayPath, note, UsageError } from "./arguments";

/** The env files that the arguments name or hold, and the folders among the arguments. */
export function findTargets(project: Project, names: readonly string[]): { paths: string[]; folders: string[] } {
  const given = [...new Set((names.length > 0 ? names : ["."]).map(toPath))];
  const folders = given.filter((path) => kindOf(path) === "folder");
  const others = new Set(given.filter((path) => !folders.includes(path) && isOtherKindOfFile(project.files, path)));
  for (const path of others) note(`skipped ${displayPath(path)}: it is not an env file.`);
  const targets = given.filter((path) => !others.has(path));
  project.folders = [...new Set(targets.map((path) => (folders.includes(path) ? path : folderOf(path))))];
  const found = targets.flatMap((path) => (folders.includes(path) ? envFilesBelow(project, path) : [path]));
  return { paths: [...new Set(found)].filter((path) => !configFor(project.files, path).isExcluded), folders };
}

function envFilesBelow(project: Project, folder: string): string[] {
  const { paths, skipped } = findEnvFilesBelow(project, folder);
  for (const { path, reason } of skipped) {
    if (path === folder) throw new UsageError(`cannot read ${displayPath(path)}: ${reason}.`);
    note(`skipped ${displayPath(path)}: ${reason}.`);
  }
  return paths;
}
