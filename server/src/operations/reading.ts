// The values that loaders get from a set of files, each with the file that it comes from.
import { EnvDocument } from "../document/document";
import { DEFAULT_LOADER } from "../loaders";
import { EMPTY_ENVIRONMENT, type Failure, type Loader, type Lookup } from "../loaders/loader";
import { readingOfMode } from "../project/mode-reading";
import type { Project } from "../project/project";
import { plainReader } from "../readers/chosen";
import { filesOf, stacksWith, type Reader } from "../readers/reader";
import { asUtf8 } from "../workspace/encoding";
import { layerOf } from "../workspace/file-names";
import { folderOf, nameOf } from "../workspace/paths";
import { readStored, withInvalidBytes } from "../workspace/stored-reading";
import { openFile, type NamedFile, type Opened } from "./loading";
import { checkMode, decidingAmong, inMode, readersOf } from "./modes";

/** The variables that are set already. */
export interface Inherited {
  readonly lookup: Lookup;
  /** Windows has one variable for `Path` and `PATH`. */
  readonly ignoresCase: boolean;
}

export const NOTHING_INHERITED: Inherited = { lookup: EMPTY_ENVIRONMENT, ignoresCase: false };

export interface Caller {
  readonly inherited: Inherited;
  /** What messages call a file that a reader has chosen. */
  readonly nameOf: (path: string) => string;
}

export interface Entry {
  readonly key: string;
  readonly value: string | null;
  readonly origin: Opened;
  readonly reader: Reader;
}

export interface Loaded {
  /** The winner first. Each has the readers that it was read for, with the one stack that applies. */
  readonly files: readonly (Opened & { readonly readers: readonly Reader[] })[];
  /** By `variableOf` the key. */
  readonly entries: ReadonlyMap<string, Entry>;
  readonly failures: readonly { readonly place: string; readonly loader: Loader; readonly failure: Failure }[];
}

export function variableOf(key: string, { ignoresCase }: Inherited): string {
  return ignoresCase ? key.toUpperCase() : key;
}

export function loaderOf({ loader }: Reader): Loader {
  return loader ?? DEFAULT_LOADER;
}

/** Each reader has one stack, as `inMode` gives it, and takes keys that the others do not. */
export function readStacks(project: Project, readers: readonly Reader[], { inherited, nameOf }: Caller): Loaded {
  const files = new Map<string, Loaded["files"][number]>();
  const entries = new Map<string, Entry>();
  const failures: Loaded["failures"][number][] = [];
  for (const reader of readers) {
    const loader = loaderOf(reader);
    const stack = (reader.stacks[0]?.files ?? [])
      .filter((path) => isFile(project, path))
      .map((path) => ({ ...openFile(project, { path, name: nameOf(path) }), loader, readers }));
    const [top] = stack;
    if (!top) continue;
    for (const opened of stack) if (!files.has(opened.path)) files.set(opened.path, opened);
    const { family } = top.file.context;
    const texts = stack.map(({ path, stored }) => ({ path, document: EnvDocument.of(asUtf8(stored.bytes)) }));
    const reading = readingOfMode(reader, family, texts, inherited.lookup);
    const { values, failure } = withInvalidBytes(
      loader,
      stack.map(({ stored }) => stored),
      reading,
    );
    if (failure) failures.push({ place: stack.map(({ name }) => name).join(" or "), loader, failure });
    const rankOf = ({ origin }: Entry): number => stack.findIndex((each) => each === origin);
    for (const [key, value] of values) {
      const entry = { key, value, reader, origin: stack.find(({ file }) => file.document.keys.last.has(key)) ?? top };
      // Of the keys that are one variable, the winning file's counts, and within a file the first, as in dotenv.
      const twin = entries.get(variableOf(key, inherited));
      if (!twin || rankOf(entry) < rankOf(twin)) entries.set(variableOf(key, inherited), entry);
    }
  }
  return { files: [...files.values()], entries, failures };
}

/** A folder called `.env` is a Python virtualenv. */
export function isFile({ files }: Project, path: string): boolean {
  return files.exists(path) && files.list(folderOf(path)).get(nameOf(files.spelled(path)))?.kind !== "folder";
}

export interface ModeReading extends Loaded {
  readonly readers: readonly Reader[];
  readonly notes: readonly string[];
}

/** What the program gets in a mode that a person has named. The file need not exist: it says whose readers are meant. */
export function readMode(project: Project, file: NamedFile, mode: string, caller: Caller): ModeReading {
  const all = readersOf(project, file.path);
  const deciding = all[0] ? decidingAmong(all[0], all) : [];
  const notes = checkMode(project, deciding, file, mode);
  const readers = deciding.map((reader) => inMode(reader, mode));
  const loaded = readStacks(project, readers, caller);
  // One reader may have modes while the other has none.
  for (const reader of readers.filter(({ stacks }) => stacks[0]?.mode === undefined)) {
    const unread = loaded.files.find(
      ({ path, file }) =>
        layerOf(path)?.mode === mode &&
        !filesOf(reader).has(path) &&
        [...file.document.keys.last.keys()].some((key) => reader.takes?.test(key)),
    );
    if (unread) notes.push(`${reader.tool} has no modes here, so its keys do not come from ${unread.name}`);
  }
  return { ...loaded, readers, notes };
}

/** Files that a person has named: a later one overrides an earlier one, and can refer to its keys. */
export function readFiles(project: Project, named: readonly NamedFile[], inherited: Inherited): Loaded {
  const winnerFirst = named.map(({ path }) => path).toReversed();
  const entries = new Map<string, Entry>();
  const failures: Loaded["failures"][number][] = [];
  const files = named.map((each) => {
    const origin = openFile(project, each);
    const { keys } = origin.file.document;
    const lookup: Lookup = (key) =>
      inherited.lookup(key) ??
      (keys.last.has(key) ? undefined : entries.get(variableOf(key, inherited))?.value) ??
      undefined;
    const readers = readersOfNamed(origin).map((reader) => beneath(reader, origin.path, winnerFirst));
    const own = new Map<string, Entry>();
    for (const reader of readers) {
      const loader = loaderOf(reader);
      const { values, failure } = readStored(loader, origin.stored, lookup);
      if (failure) failures.push({ place: origin.name, loader, failure });
      for (const [key, value] of values) {
        const variable = variableOf(key, inherited);
        const isTaken = reader.takes?.test(key) ?? true;
        if (isTaken && value !== null && !own.has(variable)) own.set(variable, { key, value, origin, reader });
      }
    }
    for (const [variable, entry] of own) entries.set(variable, entry);
    return { ...origin, readers };
  });
  return { files: files.toReversed(), entries, failures };
}

/** Between them they take every key. */
function readersOfNamed({ path, loader, file: { context, selection } }: Opened): Reader[] {
  const reason = "used by run";
  const main = selection.own[0]?.readers[0] ?? selection.readers[0] ?? context.choosing([loader], reason)?.readers[0];
  return decidingAmong(
    { ...(main ?? plainReader(loader, reason, path)), takes: undefined },
    selection.readers.filter((each) => each !== main),
  );
}

/** The named files get into the process first, so they beat whatever else the reader loads with this one. */
function beneath(reader: Reader, path: string, named: readonly string[]): Reader {
  const [stack] = stacksWith(reader, [path]);
  return { ...reader, stacks: [{ mode: stack?.mode, files: [...new Set([...named, ...(stack?.files ?? [])])] }] };
}
