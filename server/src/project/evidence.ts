// Gathers the files that can say who reads an env file: first those near it, and then the whole project's.
import type { CodeIndex } from "../code/parse/code-index";
import type { Sources } from "../code/parse/sources";
import { pushTo } from "../collections";
import { DEVELOPER_SETTINGS } from "../formats/file-names";
import { isManifest } from "../packages/manifests";
import { manifestsIn } from "../packages/package";
import { attempt, Query, query, QueryMap, sameList, sameMapOfLists } from "../query";
import { Readers } from "../readers";
import { isScript } from "../readers/commands";
import { isLockfile } from "../readers/lockfiles";
import { Survey } from "../readers/survey";
import { CONFIG_NAME } from "../workspace/config";
import { isEnvFile } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, nameOf } from "../workspace/paths";
import { searchWordsIn } from "./file-scan";

export interface Evidence {
  readonly survey: Survey;
  readonly readers: Readers;
  /** The whole project's once the index is ready, and until then those of one folder. */
  readonly envFiles: readonly string[];
  /** False while the index or a parser may still bring more. */
  readonly isSettled: boolean;
  /** Every name that a file has through symbolic links, the given one first. */
  readonly namesOf: (path: string) => string[];
}

const USUAL_SUBFOLDERS = [
  "scripts",
  "script",
  "bin",
  "docker",
  ".docker",
  "deploy",
  ".devcontainer",
  ".vscode",
  "prisma",
];

function configures(path: string): boolean {
  return (
    isManifest(path) || isScript(path) || /\.ya?ml$/.test(path) || DEVELOPER_SETTINGS.some((each) => each.test(path))
  );
}

/** Whether the content of such a file can change another file's context, though no survey has read it. */
export function shapesProject(path: string): boolean {
  return (
    isEnvFile(path) ||
    configures(path) ||
    isLockfile(nameOf(path)) ||
    nameOf(path) === CONFIG_NAME ||
    holdsIgnoreRules(path)
  );
}

export function holdsIgnoreRules(path: string): boolean {
  return nameOf(path) === ".gitignore" || /\.git\/(?:.+\/)?info(?:\/exclude)?$/.test(path);
}

/** The files in a folder and its usual subfolders that can be evidence, git-ignored ones included. */
const evidenceFilesOf = query((files: Files, folder: string): readonly string[] => {
  const inFolder = files.filesIn(folder, (name) => configures(childOf(folder, name)));
  const manifests = manifestsIn(files, folder);
  // Outside a project, `bin` is the system's or the user's.
  const isProject =
    manifests.length > 0 || files.exists(childOf(folder, ".git")) || files.envFilesIn(folder).length > 0;
  const subfolders = USUAL_SUBFOLDERS.filter((name) => isProject && files.list(folder).get(name)?.kind === "folder");
  const below = subfolders.flatMap((name) => files.filesIn(childOf(folder, name), () => true));
  return [...inFolder, ...manifests, ...below.filter((path) => configures(path) || !nameOf(path).includes("."))];
}, sameList);

const searchWordsOfFile = query((files: Files, path: string) => searchWordsIn(files.skim(path)), sameList);

function linksAmong(files: Files, paths: Iterable<string>): Evidence["namesOf"] {
  const byTarget = new Map<string, string[]>();
  for (const path of paths) if (files.isLink(path)) pushTo(byTarget, files.realPath(path), path);
  return (path) => {
    if (byTarget.size === 0 && !files.isLink(path)) return [path];
    const target = files.realPath(path);
    return [...new Set([path, target, ...(byTarget.get(target) ?? [])])];
  };
}

/** The files near the env files that the index lacks, with their search words. */
function unindexedFiles(files: Files, starts: readonly string[], index?: CodeIndex): Map<string, readonly string[]> {
  const folders = new Set([...new Set(starts)].flatMap((start) => files.upFrom(start)));
  const near = [...folders].flatMap((folder) => evidenceFilesOf(files, folder));
  const unindexed = near.filter((path) => !index?.summaryOf(path) && !isEnvFile(path));
  return new Map(unindexed.map((path) => [path, searchWordsOfFile(files, path)]));
}

export interface Place {
  readonly folder: string;
  /** Given once it is ready. */
  readonly index?: CodeIndex | undefined;
  /** An index is being built, whose evidence will replace this. */
  readonly awaitsIndex?: boolean;
}

/** The query keeps one survey, so that a change costs only the work of the tools that read the changed file. */
export function evidenceAt(files: Files, sources: Sources, { folder, index, awaitsIndex }: Place): Query<Evidence> {
  const envFiles = (): readonly string[] => index?.envFiles ?? files.envFilesIn(folder);
  const unindexed = new Query(
    () => unindexedFiles(files, [folder, ...envFiles().map(folderOf)], index),
    sameMapOfLists,
  );
  const unindexedWith = new QueryMap(
    (searchWord) =>
      [...unindexed.get()].flatMap(([path, searchWords]) => (searchWords.includes(searchWord) ? path : [])),
    sameList,
  );
  const paths = new Query(() => [...(index?.paths() ?? []), ...unindexed.get().keys(), ...envFiles()]);
  const survey = new Survey(files, {
    root: index?.root ?? files.repositoryOf(folder) ?? folder,
    get paths() {
      return paths.get();
    },
    filesWith: (searchWord) => [...(index?.filesWithSearchWords([searchWord]) ?? []), ...unindexedWith.get(searchWord)],
    factsOf: (path, text) => sources.factsOf(path, text),
  });
  return new Query(() => {
    const { value: readers, isPending } = attempt(() => new Readers(survey));
    const isSettled = !awaitsIndex && !isPending;
    return { survey, readers, envFiles: envFiles(), isSettled, namesOf: linksAmong(files, envFiles()) };
  });
}
