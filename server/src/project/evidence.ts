// Gathers the files that can say who reads an env file: first those near it, and then the whole project's.
import type { CodeIndex } from "../code";
import type { Sources } from "../code/sources";
import { pushTo } from "../collections";
import { Readers } from "../readers";
import { isScript } from "../readers/commands";
import { isLockfile } from "../readers/lockfiles";
import { isManifest, manifestsIn } from "../readers/packages";
import { Survey } from "../readers/survey";
import { CONFIG_NAME } from "../workspace/config";
import { isEnvFile } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, nameOf } from "../workspace/paths";
import { cluesIn } from "./clues";

export interface Evidence {
  readonly survey: Survey;
  readonly readers: Readers;
  /** The whole project's once the index is ready, and until then those of one folder. */
  readonly envFiles: readonly string[];
  /** False while the index or a parser may still bring more. */
  readonly isSettled: boolean;
  /** Itself, unless it lacked a parser. What needed none is not worked out again. */
  readonly withLoadedParsers: () => Evidence;
  /** Every name that a file has through symbolic links, the given one first. */
  readonly namesOf: (path: string) => string[];
}

const USUAL_SUBFOLDERS = ["scripts", "script", "bin", "docker", ".docker", "deploy", ".devcontainer", "prisma"];

function configures(path: string): boolean {
  return isManifest(path) || isScript(path) || /\.ya?ml$/.test(path);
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

/** The files in a folder and above it that can be evidence, git-ignored ones included. */
function filesNear(files: Files, start: string): string[] {
  return files.upFrom(start).flatMap((folder) => {
    const inFolder = files.filesIn(folder, (name) => configures(childOf(folder, name)));
    const manifests = manifestsIn(files, folder);
    // Outside a project, `bin` is the system's or the user's.
    const isProject = manifests.length > 0 || files.list(folder).has(".git") || files.envFilesIn(folder).length > 0;
    const subfolders = USUAL_SUBFOLDERS.filter((name) => isProject && files.list(folder).get(name)?.kind === "folder");
    const below = subfolders.flatMap((name) => files.filesIn(childOf(folder, name), () => true));
    return [...inFolder, ...manifests, ...below.filter((path) => configures(path) || !nameOf(path).includes("."))];
  });
}

function linksAmong(files: Files, paths: Iterable<string>): Evidence["namesOf"] {
  const byTarget = new Map<string, string[]>();
  for (const path of paths) if (files.isLink(path)) pushTo(byTarget, files.realPath(path), path);
  return (path) => {
    if (byTarget.size === 0 && !files.isLink(path)) return [path];
    const target = files.realPath(path);
    return [...new Set([path, target, ...(byTarget.get(target) ?? [])])];
  };
}

export interface Place {
  readonly folder: string;
  /** Given once it is ready. */
  readonly index?: CodeIndex | undefined;
  /** An index is being built, whose evidence will replace this. */
  readonly awaitsIndex?: boolean;
}

export function gatherEvidence(files: Files, sources: Sources, { folder, index, awaitsIndex }: Place): Evidence {
  const unindexed = new Map<string, readonly string[]>();
  const envFiles = [...(index?.envFiles ?? files.envFilesIn(folder))];
  for (const start of new Set([folder, ...envFiles.map(folderOf)])) {
    for (const path of filesNear(files, start))
      if (!index?.glanceOf(path) && !unindexed.has(path) && !isEnvFile(path))
        unindexed.set(path, cluesIn(files.skim(path)));
  }
  const byClue = new Map<string, string[]>();
  for (const [path, found] of [...(index?.cluesByFile() ?? []), ...unindexed])
    for (const clue of found) pushTo(byClue, clue, path);

  let awaitsParser = false;
  const survey = new Survey(files, {
    root: index?.root ?? files.repositoryOf(folder) ?? folder,
    paths: [...(index?.paths() ?? []), ...unindexed.keys(), ...envFiles],
    filesWith: (clue) => byClue.get(clue) ?? [],
    factsOf: (path, text, clues) => {
      const facts = sources.factsOf(path, text, clues);
      awaitsParser ||= !facts && sources.isWaiting;
      return facts;
    },
  });
  const namesOf = linksAmong(files, envFiles);
  const conclude = (): Evidence => {
    awaitsParser = false;
    survey.forgetUnparsed();
    const readers = new Readers(survey);
    const withLoadedParsers = (): Evidence => (awaitsParser ? conclude() : evidence);
    const evidence = {
      survey,
      readers,
      envFiles,
      isSettled: !awaitsIndex && !awaitsParser,
      namesOf,
      withLoadedParsers,
    };
    return evidence;
  };
  return conclude();
}
