// Turns the names on the command line into the files that operations take.
import { toPath } from "../node/host";
import { openFile as open, type NamedFile, type Opened } from "../operations/loading";
import type { Project } from "../project/project";

export function named(name: string): NamedFile {
  return { path: toPath(name), name };
}

export function openFile(project: Project, name: string): Opened {
  return open(project, named(name));
}
