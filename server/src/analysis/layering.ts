// How a file's keys fare among the other files that its readers load.
import { pushTo } from "../collections";
import type { EnvFile } from "../document/document";
import { existing, type Placement } from "../project/selection";
import { stacksWith, type Reader, type Stack } from "../readers/reader";
import { nameOf } from "../workspace/paths";
import type { AnalysedFile, Line } from "./line";
import { setsKey } from "./winners";

/** The places of the file for the readers that take a key, the main one first. */
export function placementsFor({ selection }: AnalysedFile, key: string): Placement[] {
  return selection.placements.filter(({ reader }) => !reader.isOrderAssumed && (reader.takes?.test(key) ?? true));
}

/** The files of a stack that exist, with this one as it is now. */
export function filesIn(file: AnalysedFile, { files }: Stack): EnvFile[] {
  const { family, isTemplate } = file.context;
  return files.flatMap((path) =>
    path === file.path || (!isTemplate && family.names.includes(path)) ? [file] : existing(family, [path]),
  );
}

/** The first of the files from which the reader gets the key. */
export function winningFile<File extends EnvFile>(
  files: readonly File[],
  key: string,
  reader: Reader,
): File | undefined {
  return files.find((file) => setsKey(file, key, reader.loader));
}

export interface Override {
  readonly winner: EnvFile;
  /** Absent if it wins wherever the line's file is loaded. */
  readonly modes: readonly string[] | undefined;
}

/** For each mode that loads the line's file, the file that beats it for the main reader of its key, if one does. */
export function overridesByMode({ file, key }: Line): { mode: string; winner: EnvFile | undefined }[] {
  const reader = placementsFor(file, key)[0]?.reader;
  if (!reader) return [];
  return stacksWith(reader, file.context.family.names).flatMap((stack) => {
    const files = filesIn(file, stack);
    const rank = files.indexOf(file);
    const mode = stack.mode ?? "the default mode";
    return rank === -1 ? [] : [{ mode, winner: winningFile(files.slice(0, rank), key, reader) }];
  });
}

/** The files that beat a line for the main reader of its key. */
export function overridesOf(line: Line): Override[] {
  const loading = overridesByMode(line);
  const modesByWinner = new Map<EnvFile, string[]>();
  for (const { mode, winner } of loading) if (winner) pushTo(modesByWinner, winner, mode);
  return [...modesByWinner].map(([winner, modes]) => ({
    winner,
    modes: modes.length < loading.length ? modes : undefined,
  }));
}

/** Whether the program gets the key from some file, in the mode that this one is for. */
export function isSupplied(file: AnalysedFile, key: string): boolean {
  if (file.document.keys.last.has(key)) return true;
  const placements = placementsFor(file, key).filter(({ reader }) => reader.role !== "presumed");
  // With no sure reader, any layer may be the one.
  if (placements.length === 0) return file.isSetInAnyLayer(key);
  return placements.some(({ higher, lower }) =>
    [...higher, ...lower].some(({ document }) => document.keys.last.has(key)),
  );
}

/** Whether setting the key in this file would replace a value that another file gives the program now. */
export function wouldOverride(file: AnalysedFile, key: string): boolean {
  const placements = placementsFor(file, key).filter(({ reader }) => reader.role !== "presumed");
  if (placements.length === 0) return nameOf(file.path) !== ".env" && file.isSetInAnyLayer(key);
  return placements.some(({ lower }) => lower.some(({ document }) => document.keys.last.has(key)));
}
