// What Envsight wanted to read in a project and could not, so that its answers may lack something.
import { formatCount, LIMITS } from "../limits";
import { isTest } from "../packages/roles";
import { query, sameJson } from "../query";
import { SEARCH_WORDS } from "../readers";
import { configProblems, type ConfigProblem } from "../readers/problems";
import type { Survey } from "../readers/survey";
import { configFor } from "../workspace/config";
import { isEnvFile, isTemplate, layerOf } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, isOnDisk } from "../workspace/paths";
import type { Project } from "./project";

/** It quotes nothing from the file, which may hold secrets. */
export interface Unread {
  /** Absent if it is about no single file. */
  readonly path?: string;
  /** Counted from 1. */
  readonly line?: number | undefined;
  /** Such as "it is not valid YAML". With no path, a whole sentence. */
  readonly reason: string;
}

const NO_GRAMMAR: Unread = {
  reason: "A parser of source code failed to load, so reads and schemas in code may be missed. Install Envsight again.",
};
const TOO_MANY_FILES: Unread = {
  reason: `The project has more than ${formatCount(LIMITS.indexedFiles)} files, so some reads and schemas may be missed.`,
};

/** The faults that may hide any part of the code round a file. Ask after the questions that load the grammars. */
export function unreadCode(project: Project, path: string): Unread[] {
  const index = project.indexOf(path);
  const unread: Unread[] = [];
  if (project.sources.isBroken) unread.push(NO_GRAMMAR);
  if (index?.isReady && !index.isWhole) unread.push(TOO_MANY_FILES);
  return unread;
}

/** Templates and layers, which bear on the env files beside them. A pipe is left unopened on purpose. */
const unreadEnvFiles = query((files: Files, folder: string): Unread[] => {
  const paths = [...files.list(folder).values()]
    .filter(({ kind }) => kind === "file" || kind === "unreadable")
    .map(({ name }) => childOf(folder, name))
    .filter((path) => isEnvFile(path) && (isTemplate(path) || layerOf(path)) && !files.isOpen(path));
  return paths.sort().flatMap((path) => {
    const stored = files.stored(path);
    return "reason" in stored ? { path, reason: stored.reason } : [];
  });
}, sameJson);

const CONFIG_SCRIPT = /\.config\.[cm]?[jt]s$/;

/** Such as `vite.config.ts`, where it has an option that a reader asks for. */
function unreadConfigScripts({ sources }: Project, survey: Survey): ConfigProblem[] {
  return survey.filesNamed(CONFIG_SCRIPT).flatMap((path) => {
    const text = survey.text(path);
    if (!SEARCH_WORDS.some((word) => text.includes(word))) return [];
    sources.fileOf(path, text);
    const problem = sources.problemIn(path, text);
    return problem ? { ...problem, path } : [];
  });
}

function unreadInProject(project: Project, envPath: string): Unread[] {
  const survey = project.evidenceFor(envPath)?.survey;
  if (!survey) return [];
  const inCode = Array.from(project.codeOf(envPath)?.schemaProblems ?? [], ([path, problem]) => ({ ...problem, path }));
  const all = [...configProblems(survey), ...unreadConfigScripts(project, survey), ...inCode];
  // Tests keep broken files on purpose.
  return all.filter(({ path }) => !isTest(path, survey.root));
}

/** For the projects of these env files, without what `envsight.json` excludes. */
export function unreadRound(project: Project, envPaths: readonly string[]): Unread[] {
  const oneOfEachFolder = new Map(envPaths.filter(isOnDisk).map((path) => [folderOf(path), path]));
  const all = [...oneOfEachFolder].flatMap(([folder, path]) => [
    ...unreadEnvFiles(project.files, folder),
    ...unreadInProject(project, path),
    ...unreadCode(project, path),
  ]);
  const distinct = new Map(all.map((each) => [each.path ?? each.reason, each]));
  return [...distinct.values()].filter(({ path }) => path === undefined || !configFor(project.files, path).isExcluded);
}

/** A sentence for the user. `nameOf` gives what it calls a file. */
export function describeUnread({ path, line, reason }: Unread, nameOf: (path: string) => string): string {
  if (path === undefined) return reason;
  return `Cannot read ${nameOf(path)}${line === undefined ? "" : `:${line}`}: ${reason}.`;
}
