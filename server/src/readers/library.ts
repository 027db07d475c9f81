// The frame of the tools that a program calls, such as dotenv: each call is a reader, and so is the dependency alone.
import type { Value } from "../code/semantics/value";
import { importersOf } from "../packages/imports";
import type { Ecosystem } from "../packages/manifests";
import { packagesAround } from "../packages/package";
import { isTest, roleOf } from "../packages/roles";
import { inTurns, query, QueryMap } from "../query";
import type { Place, Span } from "../syntax/edits";
import { layerOf } from "../workspace/file-names";
import { folderOf, isWithin } from "../workspace/paths";
import { text } from "./arguments";
import type { Reader, Stack } from "./reader";
import type { Source, Survey } from "./survey";
import type { Tool } from "./tool";
import { type Bases, modeIn, stacksOfPaths } from "./written-paths";

/** One call. */
export interface Load {
  /** Follows the file's name, as in "calls load_dotenv". */
  readonly how: string;
  /** Of the call. Without it, the file's first search word stands for it. */
  readonly span?: Span | undefined;
  /** The winner first. With none, it loads `.env`. */
  readonly paths: readonly Value[];
  /** It beats the process environment, and so what earlier calls have loaded. */
  readonly overrides?: boolean;
  /** Its options turn the files off. */
  readonly loadsNothing?: boolean;
  /** It looks in the calling file's folder and then in each above, and not in the working folder. */
  readonly searchesUpward?: boolean;
}

/** A file with calls, as one program runs it. */
interface Call {
  readonly path: string;
  readonly home: string;
}

export type Manner = Pick<Reader, "loader" | "sees"> & Partial<Reader>;

export interface Library extends Omit<Tool, "find"> {
  readonly ecosystem: Ecosystem;
  /** Any of these in a manifest is weak evidence that `.env` is loaded. */
  readonly dependencies: readonly string[];
  readonly searchWords: readonly string[];
  /** `depends` tells whether the package round the file has one of the dependencies. */
  readonly loadsIn: (source: Source, depends: boolean) => Load[];
  /** How it reads, in a package. There is no source where only the dependency is known. */
  readonly manner: (survey: Survey, folder: string, source?: Source) => Manner;
}

export const SOURCE_NAMES: Readonly<Record<Ecosystem, RegExp>> = {
  npm: /\.[cm]?[jt]sx?$/,
  python: /\.py$/,
  composer: /\.php$/,
  bundler: /\.(?:rb|ru|rake)$/,
  go: /\.go$/,
  cargo: /\.rs$/,
};

export function keysNamedIn(code: string): Set<string> {
  return new Set(code.match(/\b[A-Z][A-Z\d_]+\b/g));
}

/** `home` is the package of the program that runs the file. */
function basesOf(survey: Survey, { ecosystem }: Library, { path, home }: Call, load: Load): Bases {
  const upward = survey.files.upFrom(folderOf(path));
  const unknown = [...upward, home];
  if (load.searchesUpward) {
    const hasFile = (folder: string): boolean => survey.files.envFilesIn(folder).length > 0;
    return { working: [...upward.filter(hasFile), home], unknown };
  }
  // npm runs scripts in the package's folder. Other programs are started from wherever their file is.
  return {
    working: ecosystem === "npm" ? [home] : [home, ...(isWithin(path, home) ? upward : survey.files.upFrom(home))],
    unknown,
  };
}

function isBase({ mode, files }: Stack): boolean {
  return mode === undefined && files.every((path) => layerOf(path) !== undefined && !layerOf(path)?.mode);
}

/**
 * The calls of one file as stacks. Calls that load `.env` or `.env.local` go together with every other; the others
 * are most often the branches of an `if`.
 */
function combined(calls: readonly (readonly Stack[])[]): Stack[] {
  if (calls.length < 2) return [...(calls[0] ?? [])];
  const all = calls.flat();
  const filesWith = (own: Stack | undefined): string[] => [
    ...new Set(all.filter((stack) => stack === own || isBase(stack)).flatMap(({ files }) => files)),
  ];
  const others = all
    .filter((stack) => !isBase(stack))
    .map((stack) => ({ mode: stack.mode ?? modeIn(stack.files[0] ?? ""), files: filesWith(stack) }));
  return all.some(isBase) ? [{ files: filesWith(undefined) }, ...others] : others;
}

function developmentFirst(stacks: readonly Stack[]): Stack[] {
  const rank = ({ mode }: Stack): number => ["development", "dev", undefined].reverse().indexOf(mode);
  return stacks.toSorted((a, b) => rank(b) - rank(a));
}

function firstSearchWordIn(survey: Survey, { searchWords }: Library, path: string): Place {
  const text = survey.text(path);
  const searchWord = searchWords.find((each) => text.includes(each)) ?? "";
  return { path, start: text.indexOf(searchWord), end: text.indexOf(searchWord) + searchWord.length };
}

function readerIn(survey: Survey, library: Library, source: Source, folder: string): Reader[] {
  const depends = library.dependencies.some((name) =>
    survey.dependency(library.ecosystem, folderOf(source.path), name),
  );
  const loads = library.loadsIn(source, depends);
  const [first] = loads;
  if (!first) return [];
  const own = survey.homeOf(library.ecosystem, source.path);
  const stacksOf = (load: Load): Stack[] => {
    const paths = load.paths.length > 0 ? load.paths : [text(".env")];
    return stacksOfPaths(survey.files, paths, basesOf(survey, library, { path: source.path, home: folder }, load));
  };
  const winnerFirst = [...loads.filter((load) => load.overrides).reverse(), ...loads.filter((load) => !load.overrides)];
  const stacks = developmentFirst(combined(winnerFirst.map(stacksOf).filter(({ length }) => length > 0)));
  const called: Reader = {
    tool: library.name,
    evidence: `${survey.label(source.path)} ${first.how}${folder === own ? "" : ` for ${survey.label(folder)}`}`,
    place: first.span ? { path: source.path, ...first.span } : firstSearchWordIn(survey, library, source.path),
    role: roleOf(source.path, own) === "program" ? "library" : "helper",
    folder,
    stacks,
    winner: loads.some((load) => load.overrides) ? "file" : "process",
    runtime: { name: runtimeOf(library), ownKeys: keysNamedIn(survey.text(source.path)) },
    ...library.manner(survey, own, source),
  };
  if (loads.every((load) => load.loadsNothing)) return [{ ...called, stacks: [] }];
  if (stacks.length > 0) return [called];
  // The path is known only at run time. A package with no env file of its own most likely means the nearest above.
  const nearest = { working: survey.files.upFrom(folder), unknown: [] };
  const isBare = survey.files.envFilesIn(folder).length === 0;
  const guessed = isBare ? stacksOfPaths(survey.files, [text(".env")], nearest) : stacksOf({ ...first, paths: [] });
  return [{ ...called, role: "presumed", stacks: guessed }];
}

/** A shared package that loads env files does so in each program that imports it, from that program's folder. */
function readersIn(survey: Survey, library: Library, path: string): Reader[] {
  const source = survey.source(path);
  if (!source) return [];
  const [own] = packagesAround(survey.files, library.ecosystem, folderOf(source.path));
  const readers = readerIn(survey, library, source, own?.folder ?? survey.root);
  if (!own || !readers.some(({ role }) => role === "library")) return readers;
  const importers = importersOf(survey.packages, own, source.path);
  return [...readers, ...importers.flatMap((folder) => readerIn(survey, library, source, folder))];
}

function runtimeOf({ ecosystem }: Library): string {
  return ecosystem === "npm" ? "node" : ecosystem;
}

export function libraryTool(library: Library): Tool {
  const { ecosystem } = library;
  const readersByFile = query((survey: Survey) => new QueryMap((path) => readersIn(survey, library, path)));
  const find = (survey: Survey): Reader[] => {
    const paths = survey.filesWith(...library.searchWords).filter((path) => SOURCE_NAMES[ecosystem].test(path));
    const called = inTurns(readersByFile(survey), paths).flat();
    // A call in a test explains the dependency. One in a tool's configuration may stand beside a preload.
    const explains = ({ role, place, folder }: Reader): boolean =>
      role !== "helper" || (place !== undefined && isTest(place.path, folder));
    const callers = new Set(called.filter(explains).map(({ folder }) => folder));
    const presumed = survey
      .dependants(ecosystem, ...library.dependencies)
      .filter(({ folder }) => !callers.has(folder))
      .map(({ folder, evidence }): Reader => {
        const working = ecosystem === "npm" ? [folder] : survey.files.upFrom(folder);
        return {
          tool: library.name,
          evidence: `${evidence}, but no call of it was found in the program`,
          role: "presumed",
          folder,
          stacks: stacksOfPaths(survey.files, [text(".env")], { working, unknown: [] }),
          winner: "process",
          runtime: { name: runtimeOf(library) },
          ...library.manner(survey, folder),
        };
      });
    return [...called, ...presumed];
  };
  return { name: library.name, docs: library.docs, searchWords: library.searchWords, find };
}
