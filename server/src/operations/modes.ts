// What a file's main reader gives the program in one mode, for `print --mode` and `run --mode`.
import { EnvDocument } from "../document/document";
import { DEFAULT_LOADER } from "../loaders";
import type { Failure, Loader, Lookup } from "../loaders/loader";
import { readingOfMode } from "../project/mode-reading";
import type { Project } from "../project/project";
import type { Reader } from "../readers/reader";
import { filesInMode } from "../readers/stacks";
import { listOf } from "../values/spelling";
import { asUtf8 } from "../workspace/encoding";
import { openFile, type NamedFile, type Opened } from "./loading";
import { RequestError } from "./request-error";

export interface ModeReading {
  readonly reader: Reader;
  readonly loader: Loader;
  /** Those that exist, the winner first. */
  readonly files: readonly Opened[];
  readonly values: ReadonlyMap<string, string | null>;
  readonly failure: Failure | undefined;
}

/** The file need not exist: it only says which reader is meant. */
export function readMode(
  project: Project,
  { path, name }: NamedFile,
  mode: string,
  nameOf: (path: string) => string,
  environment?: Lookup,
): ModeReading {
  const context = project.contextOf(path);
  const [reader] = project.selectionOf(context, project.files.document(path)).readers;
  if (!reader) throw new RequestError(`no reader of ${name} is known, so it has no modes. Choose one with --loader.`);
  const paths = filesInMode(reader, mode);
  if (!paths) {
    const modes = listOf(reader.stacks.flatMap((stack) => stack.mode ?? []));
    throw new RequestError(`${reader.tool} has no mode "${mode}". Its modes are ${modes}.`);
  }
  const loader = reader.loader ?? DEFAULT_LOADER;
  const files = paths
    .filter((each) => project.files.exists(each))
    .map((each) => ({ ...openFile(project, { path: each, name: nameOf(each) }), loader }));
  const stack = files.map(({ file, stored }) => ({ path: file.path, document: EnvDocument.of(asUtf8(stored.bytes)) }));
  return { reader, loader, files, ...readingOfMode(reader, context.family, stack, environment) };
}

/** The file that a key's value comes from. */
export function winnerOf(files: readonly Opened[], key: string): Opened | undefined {
  return files.find(({ file }) => file.document.keys.last.has(key)) ?? files[0];
}
