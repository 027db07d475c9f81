// The environments that a user can choose from, and what a chosen one sets.
import { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import { winningFile } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { valueOf } from "../analysis/value";
import { isRuntime } from "../loaders/loader";
import { readingOfMode } from "../project/mode-reading";
import type { ChosenEnvironment, Project } from "../project/project";
import type { StackReading } from "../project/selection";
import type { Reader } from "../readers/reader";
import type { Shown } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import { childOf, folderOf, isWithin, nameOf } from "../workspace/paths";
import { decidingAmong, inMode, modesOf, readersOf } from "./modes";

function decidingReadersOf(project: Project, path: string): Reader[] {
  const all = readersOf(project, path);
  return all[0] ? decidingAmong(all[0], all) : [];
}

/** The modes of a folder's reader, with its name, and then the folder's env files. */
export function environmentsIn(project: Project, folder: string): (ChosenEnvironment & { tool?: string })[] {
  const files = project.files.envFilesIn(folder).filter((path) => !isTemplate(path));
  const modesFor = (path: string): (ChosenEnvironment & { tool: string })[] => {
    const reader = decidingReadersOf(project, path).find((each) => modesOf(each).length > 0);
    return reader ? [...new Set(modesOf(reader))].map((mode) => ({ path, mode, tool: reader.tool })) : [];
  };
  const modes = [childOf(folder, ".env"), ...files].map(modesFor).find((each) => each.length > 0) ?? [];
  return [...modes, ...files.toSorted().map((path) => ({ path }))];
}

export function nameOfEnvironment({ path, mode }: ChosenEnvironment): Shown {
  return shownName(mode ?? nameOf(path));
}

/** Each has the one stack that the environment loads. */
function readersIn(project: Project, { path, mode }: ChosenEnvironment): Reader[] {
  const readers = decidingReadersOf(project, path);
  if (mode !== undefined) return readers.map((reader) => inMode(reader, mode));
  return readers.map((reader) => ({ ...reader, stacks: [{ files: [path] }] }));
}

/** Also those that do not exist. */
export function pathsOfEnvironment(project: Project, chosen: ChosenEnvironment): string[] {
  if (chosen.mode === undefined) return [chosen.path];
  return [...new Set(readersIn(project, chosen).flatMap(({ stacks }) => stacks[0]?.files ?? []))];
}

/** The chosen environment that loads an env file, or else the one of the nearest folder round a path. */
export function environmentAt(project: Project, path: string): ChosenEnvironment | undefined {
  const all = project.chosenEnvironments.toSorted((a, b) => folderOf(b.path).length - folderOf(a.path).length);
  const isRound = (chosen: ChosenEnvironment): boolean => isWithin(path, folderOf(chosen.path));
  return all.find((chosen) => pathsOfEnvironment(project, chosen).includes(path)) ?? all.find(isRound);
}

export interface ChosenSetting {
  readonly line: Line;
  /** Absent if it is known only at run time. */
  readonly value: string | undefined;
  /** The loader gives up on one of the files. */
  readonly fails: boolean;
}

/** Finds the line that wins for a key. Unlike `environmentFor`, it reads open documents as they are. */
export function settingsIn(project: Project, chosen: ChosenEnvironment): (key: string) => ChosenSetting | undefined {
  const readers = readersIn(project, chosen);
  const readings = new Map<Reader, StackReading>();
  return (key) => {
    const reader = readers.find(({ takes }) => takes?.test(key) ?? true);
    if (!reader) {
      const line = chosen.mode === undefined ? Analysis.of(project, chosen.path)?.lineOf(key) : undefined;
      return line && { line, value: valueOf(line), fails: false };
    }
    const files = (reader.stacks[0]?.files ?? []).flatMap((path) => Analysis.of(project, path) ?? []);
    const line = winningFile(files, key, reader)?.lineOf(key);
    if (!line) return undefined;
    const reading = readings.get(reader) ?? readingOfMode(reader, line.file.context.family, files);
    readings.set(reader, reading);
    const value = reading.values.get(key) ?? undefined;
    return { line, value: isRuntime(value) ? undefined : value, fails: reading.failure !== undefined };
  };
}
