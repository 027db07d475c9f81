// Opens a file for the operations that read it through one loader.
import { Analysis } from "../analysis/analysis";
import { DEFAULT_LOADER } from "../loaders";
import type { Loader } from "../loaders/loader";
import type { Project } from "../project/project";
import type { Stored } from "../workspace/files";
import { RequestError } from "./request-error";

export interface NamedFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
}

export interface Opened extends NamedFile {
  readonly file: Analysis;
  readonly stored: Stored;
  /** The main reader's, or dotenv if none is known. */
  readonly loader: Loader;
}

export function openFile(project: Project, { path, name }: NamedFile): Opened {
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if ("reason" in stored || !file)
    throw new RequestError(`cannot read ${name}: ${"reason" in stored ? stored.reason : "it has vanished"}.`);
  return { path, name, file, stored, loader: file.selection.own[0] ?? DEFAULT_LOADER };
}
