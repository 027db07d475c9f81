// What a file's main reader gives the program in one mode, for `print --mode` and `run --mode`.
import { EnvDocument } from "../document/document";
import { DEFAULT_LOADER } from "../loaders";
import type { Failure, Loader, Lookup } from "../loaders/loader";
import { toPath } from "../node/host";
import { readingOfMode } from "../project/mode-reading";
import type { Project } from "../project/project";
import type { Reader } from "../readers/reader";
import { filesInMode } from "../readers/stacks";
import { listOf } from "../values/spelling";
import { asUtf8 } from "../workspace/encoding";
import { displayPath, UsageError } from "./arguments";
import { openFile, type Opened } from "./loading";

export interface ModeReading {
  readonly reader: Reader;
  readonly loader: Loader;
  /** Those that exist, the winner first. */
  readonly files: readonly Opened[];
  readonly values: ReadonlyMap<string, string | null>;
  readonly failure: Failure | undefined;
}

/** The file need not exist: it only says which reader is meant. */
export function readMode(project: Project, name: string, mode: string, environment?: Lookup): ModeReading {
  const path = toPath(name);
  const context = project.contextOf(path);
  const [reader] = project.selectionOf(context, project.files.document(path)).readers;
  if (!reader) throw new UsageError(`no reader of ${name} is known, so it has no modes. Choose one with --loader.`);
  const paths = filesInMode(reader, mode);
  if (!paths) {
    const modes = listOf(reader.stacks.flatMap((stack) => stack.mode ?? []));
    throw new UsageError(`${reader.tool} has no mode "${mode}". Its modes are ${modes}.`);
  }
  const loader = reader.loader ?? DEFAULT_LOADER;
  const files = paths
    .filter((each) => project.files.exists(each))
    .map((each) => ({ ...openFile(project, displayPath(each)), loader }));
  const stack = files.map(({ file, stored }) => ({ path: file.path, document: EnvDocument.of(asUtf8(stored.bytes)) }));
  return { reader, loader, files, ...readingOfMode(reader, context.family, stack, environment) };
}

/** The file that a key's value comes from. */
export function winnerOf(files: readonly Opened[], key: string): Opened | undefined {
  return files.find(({ file }) => file.document.keys.last.has(key)) ?? files[0];
}
