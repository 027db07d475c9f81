import path from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { findLoader, loadersNamed } from "../loaders";
import type { Loader } from "../loaders/loader";
import { kindOf, nodeHost, toPath } from "../node/host";
import { RequestError } from "../operations/request-error";
import { Project } from "../project/project";
import { unknownLoader } from "../workspace/config";
import type { Host } from "../workspace/host";
import { folderOf } from "../workspace/paths";
import { writeLines } from "./terminal";

export const EXIT = { ok: 0, findings: 1, usage: 2 } as const;

/** Wrong usage or an unreadable path. */
export class UsageError extends RequestError {}

export function parse<T extends ParseArgsConfig["options"]>(
  args: string[],
  options: T,
): ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}. See envsight --help.`);
  }
}

/** `--loader` may be repeated, or list ids with commas. */
export function projectWith(written: readonly string[] = [], host: Host = nodeHost()): Project {
  const ids = written.flatMap((each) => each.split(","));
  const wrong = ids.find((id) => !findLoader(id));
  if (wrong !== undefined) throw new UsageError(`${unknownLoader(wrong)}.`);
  const project = new Project(host);
  project.indexesAtOnce = true;
  project.forcedLoaders = loadersNamed(ids);
  return project;
}

/** With neither git nor a manifest round a file, its folder is its project. The code there may mark keys as secrets. */
export function coverLooseFiles(project: Project, paths: readonly string[]): void {
  project.folders = paths.filter((each) => project.rootOf(each) === undefined).map(folderOf);
}

export function requireOneLoader(loaders: readonly Loader[]): void {
  if (loaders.length > 1) throw new UsageError("This command takes one --loader.");
}

/** The value of `--folder`. */
export function folderNamed(name = "."): string {
  const folder = toPath(name);
  if (kindOf(folder) !== "folder") throw new UsageError(`${name} is not a folder.`);
  return folder;
}

/** Relative to the working folder, with forward slashes. */
export function displayPath(absolute: string): string {
  return path.relative(process.cwd(), absolute).split(path.sep).join("/") || ".";
}

export function note(message: string): void {
  writeLines([`envsight: ${message}`], "stderr");
}
