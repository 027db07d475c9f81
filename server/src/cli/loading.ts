// Opens a file for the commands that read it through one loader.
import { Analysis } from "../analysis/analysis";
import { DEFAULT_LOADER } from "../loaders";
import type { Loader } from "../loaders/loader";
import { toPath } from "../node/host";
import type { Project } from "../project/project";
import type { Stored } from "../workspace/files";
import { UsageError } from "./arguments";

export interface Opened {
  /** As the user wrote it. */
  readonly name: string;
  readonly file: Analysis;
  readonly stored: Stored;
  /** The main reader's, or dotenv if none is known. */
  readonly loader: Loader;
}

export function openFile(project: Project, name: string): Opened {
  const path = toPath(name);
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if ("reason" in stored || !file)
    throw new UsageError(`cannot read ${name}: ${"reason" in stored ? stored.reason : "it has vanished"}.`);
  return { name, file, stored, loader: file.selection.own[0] ?? DEFAULT_LOADER };
}
