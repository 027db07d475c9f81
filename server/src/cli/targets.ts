import { kindOf, toPath } from "../node/host";
import { isOtherKindOfFile } from "../project/named-files";
import type { Project } from "../project/project";
import { configFor } from "../workspace/config";
import { isEnvFileIn } from "../workspace/file-names";
import { childOf, folderOf } from "../workspace/paths";
import { foldersFrom } from "../workspace/walk";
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

/** Git-ignored ones included, since the real `.env` usually is. */
function envFilesBelow(project: Project, folder: string): string[] {
  const paths: string[] = [];
  for (const { folder: each, entries, reason } of foldersFrom(project.files.remembered, folder, () => true)) {
    if (reason !== undefined && each === folder) throw new UsageError(`cannot read ${displayPath(each)}: ${reason}.`);
    if (reason !== undefined) note(`skipped ${displayPath(each)}: ${reason}.`);
    for (const { name, kind } of entries.filter((entry) => entry.kind !== "folder" && isEnvFileIn(each, entry.name))) {
      const path = childOf(each, name);
      if (kind !== "special") paths.push(path);
      else note(`skipped ${displayPath(path)}: it is a named pipe or a device, which Envsight never opens.`);
    }
  }
  return paths.sort();
}
