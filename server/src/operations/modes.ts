// Which readers decide a program's values, and which files each of them loads in a mode.
import { shownMode } from "../analysis/gate";
import type { Project } from "../project/project";
import { filesOf, isProgram, type Reader } from "../readers/reader";
import { filesInMode, NODE_MODES } from "../readers/stacks";
import { listOf, nearest } from "../values/spelling";
import { isTemplate, layerOf } from "../workspace/file-names";
import { childOf, folderOf, isWithin, nameOf } from "../workspace/paths";
import type { NamedFile } from "./loading";
import { RequestError } from "./request-error";

/** The file need not exist. The main reader is first. */
export function readersOf(project: Project, path: string): readonly Reader[] {
  return project.selectionOf(project.contextOf(path), project.files.document(path)).readers;
}

/**
 * The main reader, and any bundler beside it, which decides the keys with its prefix: `VITE_URL` is Vite's to expand,
 * even where a server loads the file too. No key is taken by two of them.
 */
export function decidingAmong(main: Reader, all: readonly Reader[]): Reader[] {
  const isBundler = (reader: Reader): boolean =>
    reader.role === "framework" && reader.takes !== undefined && (reader.publicPrefixes?.length ?? 0) > 0;
  const bundler = isBundler(main) ? undefined : all.find(isBundler);
  const { takes } = bundler ?? {};
  if (!bundler || !takes) return [main];
  const test = (key: string): boolean => !takes.test(key) && (main.takes?.test(key) ?? true);
  return [{ ...main, takes: { description: `the keys that ${bundler.tool} leaves`, test } }, bundler];
}

export function modesOf({ stacks }: Reader): string[] {
  return stacks.flatMap(({ mode }) => mode ?? []);
}

function isForDevelopment(path: string): boolean {
  return ["development", "dev", "local", undefined].includes(layerOf(path)?.mode);
}

/** The readers of the program that runs in a folder: those of `.env`, or else of the file that it loads instead. */
export function programReadersIn(project: Project, folder: string): readonly Reader[] {
  const paths = [childOf(folder, ".env"), ...project.files.envFilesIn(folder).filter((path) => !isTemplate(path))];
  for (const path of paths.filter(isForDevelopment)) {
    // A package below may load this folder's file too, but it is not what runs here.
    const readers = readersOf(project, path).filter((reader) => isProgram(reader) && isWithin(folder, reader.folder));
    const found = readers.filter(({ isOrderAssumed }) => !isOrderAssumed || path === paths[0]);
    // Of a `dev` and a `start` script, the one that a developer runs.
    const rank = ({ stacks }: Reader): number => (stacks[0]?.files.every(isForDevelopment) ? 0 : 1);
    if (found.length > 0) return found.toSorted((a, b) => rank(a) - rank(b));
  }
  return [];
}

/** The reader with the one stack that it loads. With no mode, or none that it has, that is the one a developer runs. */
export function inMode(reader: Reader, mode: string | undefined): Reader {
  const files = mode === undefined ? undefined : filesInMode(reader, mode);
  if (files) return { ...reader, stacks: [{ mode: modesOf(reader).length > 0 ? mode : undefined, files }] };
  const [first = { files: [] }] = reader.stacks;
  // The modes of a library call are those that have a file, so its first may well be production.
  const isUsual = reader.role === "framework" || first.mode === undefined || first.files.every(isForDevelopment);
  return { ...reader, stacks: [isUsual ? first : { files: first.files.filter(isForDevelopment) }] };
}

/** Throws on a mode that would give another one's values. Returns what to tell the user of one that changes nothing. */
export function checkMode(project: Project, readers: readonly Reader[], file: NamedFile, mode: string): string[] {
  const [main] = readers;
  if (!main)
    throw new RequestError(
      `Envsight does not know what loads ${file.name}, so --mode has no meaning. Name the tool with --loader.`,
    );
  const modes = [...new Set(readers.flatMap(modesOf))];
  const lacking = readers.find((reader) => !filesInMode(reader, mode));
  if (lacking)
    throw new RequestError(`${lacking.tool} has no mode "${mode}". Its modes are ${listOf(modesOf(lacking))}.`);
  if (modes.includes(mode)) return [];

  const layers = project.files.envFilesIn(folderOf(file.path));
  const own = layers.find((path) => layerOf(path)?.mode === mode);
  if (own && readers.some((reader) => filesOf(reader).has(own))) return [];
  const { tool } = readers.find((reader) => modesOf(reader).length > 0) ?? main;
  const lack = modes.length > 0 ? `${tool} has no mode "${mode}"` : `${tool} has no modes here`;
  if (own) throw new RequestError(`${lack}, and does not load ${nameOf(own)}. Leave out --mode, and name the file.`);
  const meant = likelyMeant(
    mode,
    layers.flatMap((path) => layerOf(path)?.mode ?? []),
  );
  if (meant) throw new RequestError(`no file is for mode "${mode}". Did you mean ${meant}?`);
  if (modes.length === 0) return [`${lack}, so mode "${mode}" changes nothing`];
  return NODE_MODES.includes(mode) ? [] : [`no file is for mode "${mode}", so ${tool} loads only the shared ones`];
}

/** As `production` for `prodution` or `prod`. */
function likelyMeant(mode: string, modes: readonly string[]): string | undefined {
  const sharesStart = (other: string): boolean => mode !== "" && (other.startsWith(mode) || mode.startsWith(other));
  return nearest(mode, modes, mode.length < 5 ? 1 : 2) ?? modes.find(sharesStart);
}

/** The program loads its files by itself, and lets them replace the variables that it was started with. */
export function reloadsOverProcess({ role, winner }: Reader): boolean {
  return role === "library" && winner === "file";
}

/** A misspelt mode would silently give another one's answer. */
export function requireKnownMode(project: Project, anchor: string, mode: string): void {
  const evidence = project.evidenceFor(anchor);
  const ofFiles = evidence?.envFiles.flatMap((path) => layerOf(path)?.mode ?? []) ?? [];
  const modes = new Set([...NODE_MODES, ...(evidence?.readers.all.flatMap(modesOf) ?? []), ...ofFiles]);
  if (modes.has(mode)) return;
  const shown = Array.from(modes, (each) => shownMode(project, anchor, each));
  throw new RequestError(`this project has no mode "${mode}". Try ${listOf(shown, 10)}.`);
}
