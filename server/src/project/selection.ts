// The readers of one file, and the place that the file has in each one's stack.
import { pushTo } from "../collections";
import type { EnvFile } from "../document/document";
import { FALLBACK_LOADERS, firstFailure, scanText } from "../loaders";
import { type Chunk, EMPTY_ENVIRONMENT, type Failure, type Loader, type Lookup } from "../loaders/loader";
import { plainReader } from "../readers/chosen";
import { stacksWith, type Reader, type Stack } from "../readers/reader";
import type { OtherFiles } from "./file-group";

/** Where a file stands for one reader. A file that is loaded in several modes is judged as in the first. */
export interface Placement {
  readonly reader: Reader;
  /** What the reader calls the file: a link's name, or what a template stands for. */
  readonly name: string;
  readonly stack: Stack;
  /** The other files that exist, the winner first. */
  readonly higher: readonly EnvFile[];
  readonly lower: readonly EnvFile[];
}

/** A loader's model, together with what its readers let it see and take. */
export interface Viewpoint extends Loader {
  /** Empty for a stand-in. */
  readonly readers: readonly Reader[];
  /** The other files whose keys a reference sees, the winner first. */
  readonly visible: readonly EnvFile[];
  /** Those of them that beat this file in a reference. */
  readonly overriding: readonly EnvFile[];
  /** Whether a configuration file sets the name, and beats this file in a reference. */
  readonly isPreset: (name: string) => boolean;
  /** The values of both. */
  readonly inherited: Lookup;
  /** Absent if it takes every key. */
  readonly takes: ((key: string) => boolean) | undefined;
}

export interface Selection {
  /** The main one first. */
  readonly readers: readonly Reader[];
  /** A person has named the loaders, so no evidence can change them. */
  readonly isChosen: boolean;
  readonly placements: readonly Placement[];
  /** Those of the readers that have a model. */
  readonly own: readonly Viewpoint[];
  /** The common loaders, for the keys that none of those takes. Empty if one takes every key. */
  readonly standIns: readonly Viewpoint[];
}

/** The file, and the others that may be loaded with it. */
export interface Family {
  readonly path: string;
  /** Its names, and the names of the file that it stands for. */
  readonly names: readonly string[];
  readonly others: OtherFiles;
}

export function existing({ others }: Family, paths: readonly string[]): EnvFile[] {
  return paths.flatMap((path) => others.get(path) ?? []);
}

export interface StackReading {
  readonly values: ReadonlyMap<string, string | null>;
  readonly failure: Failure | undefined;
}

/** What a loader gets from several files, the winner first. */
export function readStack(
  loader: Loader,
  sees: Reader["sees"],
  stack: readonly EnvFile[],
  outside: Lookup = EMPTY_ENVIRONMENT,
): StackReading {
  const chunksOf = ({ document }: EnvFile): readonly Chunk[] =>
    document.hasBom ? scanText(loader, document.text) : document.scanBy(loader).items;
  if (sees === "merged") {
    const inOrder = loader.duplicates === "first-wins" ? stack : stack.toReversed();
    const reading = loader.evaluate(inOrder.flatMap(chunksOf), outside);
    return { values: reading.values, failure: firstFailure(reading) };
  }
  const values = new Map<string, string | null>();
  let failure: Failure | undefined;
  for (const file of sees === "lower" ? stack.toReversed() : stack) {
    const isSeen = (name: string): boolean =>
      sees === "higher" || (sees === "lower" && !file.document.keys.last.has(name));
    const lookup: Lookup = (name) => outside(name) ?? (isSeen(name) ? values.get(name) : undefined) ?? undefined;
    const reading = loader.evaluate(chunksOf(file), lookup);
    failure ??= firstFailure(reading);
    for (const [key, value] of reading.values) if (sees === "lower" || !values.has(key)) values.set(key, value);
  }
  return { values, failure };
}

function lazily(read: () => StackReading): Lookup {
  let reading: StackReading | undefined;
  return (name) => (reading ??= read()).values.get(name) ?? undefined;
}

/** A template is judged in place of its file, so that file does not beat it. */
function presetFiles({ presets }: Reader, family: Family): EnvFile[] {
  return existing(family, presets?.files.filter((path) => !family.names.includes(path)) ?? []);
}

/** What is set before a reader reads `stack`. A file that is among both beats the variables as it is read. */
function presetsOf(loader: Loader, reader: Reader, family: Family, stack: readonly EnvFile[]): Lookup {
  const { presets } = reader;
  if (!presets) return EMPTY_ENVIRONMENT;
  const inFiles = lazily(() => readStack(loader, "lower", presetFiles(reader, family)));
  const inBoth = stack.filter(({ path }) => presets.files.includes(path));
  const isBeaten = (name: string): boolean => inBoth.some(({ document }) => document.keys.last.has(name));
  return (name) => inFiles(name) ?? (isBeaten(name) ? undefined : presets.variables.get(name)?.valueIn(inFiles));
}

/** What a reader's references see outside the files of its stack. */
export function outsideOf(loader: Loader, reader: Reader, family: Family, stack: readonly EnvFile[]): Lookup {
  const preset = presetsOf(loader, reader, family, stack);
  const seen = lazily(() => readStack(loader, "lower", existing(family, reader.alsoSees ?? [])));
  return (name) => preset(name) ?? seen(name);
}

function placementOf(reader: Reader, family: Family): Placement[] {
  const { names } = family;
  const [stack] = stacksWith(reader, names);
  const at = stack?.files.findIndex((path) => names.includes(path)) ?? -1;
  const name = stack?.files[at];
  if (!stack || name === undefined) return [];
  const higher = existing(family, stack.files.slice(0, at));
  return [{ reader, name, stack, higher, lower: existing(family, stack.files.slice(at + 1)) }];
}

function viewpointOf(loader: Loader, { reader, higher, lower }: Placement, family: Family): Viewpoint {
  const { sees, presets } = reader;
  const overriding = sees === "higher" || sees === "merged" ? higher : [];
  const inStack = [...overriding, ...(sees === "lower" || sees === "merged" ? lower : [])];
  const preset = presetsOf(loader, reader, family, inStack);
  const outside = outsideOf(loader, reader, family, inStack);
  const stacked = lazily(() => readStack(loader, sees, inStack, outside));
  const isAmongPresets = presets?.files.some((path) => family.names.includes(path));
  return {
    ...loader,
    readers: [reader],
    visible: [...inStack, ...existing(family, reader.alsoSees ?? [])],
    overriding: [...presetFiles(reader, family), ...overriding],
    isPreset: (name) => !isAmongPresets && presets?.variables.has(name) === true,
    inherited: (name) => preset(name) ?? stacked(name) ?? outside(name),
    takes: reader.takes?.test,
  };
}

/** Twenty services with one `env_file` read it alike, so they are worked out once, with the presets of the first. */
function merged(viewpoints: readonly Viewpoint[]): Viewpoint[] {
  const groups = new Map<string, Viewpoint[]>();
  for (const each of viewpoints) {
    const id = [each.id, each.version, each.overriding.length, ...each.visible.map(({ path }) => path)].join("\0");
    pushTo(groups, id, each);
  }
  return [...groups.values()].flatMap((group) => {
    const readers = group.flatMap((each) => each.readers);
    const takesAll = readers.some(({ takes }) => !takes);
    const takes = takesAll ? undefined : (key: string): boolean => readers.some((one) => one.takes?.test(key));
    return group.slice(0, 1).map((first) => ({ ...first, readers, takes }));
  });
}

export function selectionOf(readers: readonly Reader[], family: Family): Selection {
  const placements = readers.flatMap((reader) => placementOf(reader, family));
  const own = merged(
    placements.flatMap((each) => (each.reader.loader ? [viewpointOf(each.reader.loader, each, family)] : [])),
  );
  const unmodelled = placements.find(({ reader }) => !reader.loader);
  const standIns = (own.some(({ takes }) => !takes) ? [] : FALLBACK_LOADERS).flatMap((loader) => {
    const places = unmodelled ? [unmodelled] : placementOf(plainReader(loader, "", family.path), family);
    return places.map((place) => ({ ...viewpointOf(loader, place, family), readers: [], takes: undefined }));
  });
  return { readers, isChosen: false, placements, own, standIns };
}
