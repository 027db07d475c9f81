// Turns the names on the command line into the files that operations take.
import type { Analysis } from "../analysis/analysis";
import { toPath } from "../node/host";
import { openFile as open, type NamedFile, type Opened } from "../operations/loading";
import { emptyFileAt } from "../operations/setup/target";
import type { Project } from "../project/project";

export function named(name: string): NamedFile {
  return { path: toPath(name), name };
}

export function openFile(project: Project, name: string): Opened {
  return open(project, named(name));
}

/** A file that does not exist yet is taken as an empty one. */
export function openOrEmpty(project: Project, { path, name }: NamedFile): Analysis {
  return project.files.exists(path) ? open(project, { path, name }).file : emptyFileAt(project, path);
}
