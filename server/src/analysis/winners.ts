// Which definition of a key counts for a loader. One that it never reads, as below an open quote, cannot win.
import type { EnvDocument, EnvFile } from "../document/document";
import type { Assignment, Chunk, Loader } from "../loaders/loader";
import type { FileOf } from "./file";

type File = Pick<FileOf<unknown>, "document" | "readingBy">;

interface Assigned {
  readonly chunk: Chunk;
  readonly assignment: Assignment;
}

/** Where the loader takes the setting at `index` for an assignment to the same key. */
function assignmentAt(document: EnvDocument, index: number, loader: Loader): Assigned | undefined {
  const setting = document.settingAt(index);
  if (!setting) return undefined;
  const scan = document.scanBy(loader);
  const start = document.source.startOf(index);
  const end = start + setting.end;
  for (let at = scan.indexAt(start + setting.start), chunk; (chunk = scan.items[at]) && scan.startOf(at) < end; at++) {
    const offset = scan.startOf(at);
    const assignment = chunk.assignments.find(
      ({ key, keyStart }) => key === setting.key && offset + keyStart >= start && offset + keyStart < end,
    );
    if (assignment) return { chunk, assignment };
  }
  return undefined;
}

function isRead(file: File, index: number, loader: Loader): boolean {
  const assigned = assignmentAt(file.document, index, loader);
  if (!assigned) return false;
  const { chunk, assignment } = assigned;
  const { values, expanded, failures } = file.readingBy(loader);
  // It gives no value and another definition does, as in a branch that is not taken.
  const isPassedOver = expanded.has(assignment) && expanded.get(assignment) === undefined && values.has(assignment.key);
  return !isPassedOver || failures.has(chunk);
}

const known = new WeakMap<File, Map<Loader, Map<string, readonly number[]>>>();

/** The statements that set the key as the loader reads the file, in their order. */
export function definitionsReadBy(file: File, key: string, loader: Loader): readonly number[] {
  const byLoader = known.get(file) ?? new Map<Loader, Map<string, readonly number[]>>();
  const byKey = byLoader.get(loader) ?? new Map<string, readonly number[]>();
  const read = byKey.get(key) ?? file.document.keys.definitionsOf(key).filter((index) => isRead(file, index, loader));
  known.set(file, byLoader.set(loader, byKey.set(key, read)));
  return read;
}

/** The statement whose value the loader keeps; nothing if it reads none of the key's. */
export function winningIndex(file: File, key: string, loader: Loader): number | undefined {
  return definitionsReadBy(file, key, loader).at(loader.duplicates === "first-wins" ? 0 : -1);
}

/** Whether the loader keeps another definition of the key than the one at `index`. */
export function losesUnder(file: File, key: string, index: number, loader: Loader): boolean {
  return file.document.keys.repeated.has(key) && (winningIndex(file, key, loader) ?? index) !== index;
}

/** Whether the loader gets the key from a file. With no model of the loader, every setting counts. */
export function setsKey({ document }: EnvFile, key: string, loader: Loader | undefined): boolean {
  return document.keys.definitionsOf(key).some((index) => !loader || assignmentAt(document, index, loader));
}
