// The part of a project that an explanation covers. In a monorepo, another package's key of the same name is left out.
import { Analysis } from "../../analysis/analysis";
import { hasShownKey, shownKey } from "../../analysis/gate";
import { declarationsOf } from "../../document/declarations";
import type { Project } from "../../project/project";
import { declaresKey } from "../../project/scopes";
import { envFilesServing, serves } from "../../project/served-code";
import { waysRound, type WayAnswer } from "../../project/ways";
import type { KeyReference } from "../../references/key-reference";
import type { Shown } from "../../values/shown";
import { configFor } from "../../workspace/config";
import { childOf, folderOf, isWithin } from "../../workspace/paths";

export interface KeyScope {
  /** Those that set or declare the key. */
  readonly envFiles: readonly string[];
  /** By file, with the declarations in schemas. */
  readonly reads: ReadonlyMap<string, readonly KeyReference[]>;
  readonly answers: readonly WayAnswer[];
}

/** The folder itself if it has env files, and otherwise its package. */
export function homeOf(project: Project, folder: string): string {
  if (project.files.envFilesIn(folder).length > 0) return folder;
  const survey = project.evidenceFor(childOf(folder, ".env"))?.survey;
  return survey?.packages.folderRound(folder) ?? survey?.root ?? folder;
}

/** Those in and below the folder, and those that its code gets values from. */
function envFilesFor(project: Project, home: string): string[] {
  const anchor = childOf(home, ".env");
  const below = project.evidenceFor(anchor)?.envFiles.filter((path) => isWithin(path, home)) ?? [];
  const paths = new Set([...project.files.envFilesIn(home), ...below, ...envFilesServing(project, anchor)]);
  return [...paths].filter((path) => !configFor(project.files, path).isExcluded);
}

function concerns(home: string, { way, answer, reads }: WayAnswer): boolean {
  const paths = [way.start.path, ...reads.keys(), ...("from" in answer ? [answer.from.path] : [])];
  return [...paths, way.program?.folder].some((path) => path !== undefined && isWithin(path, home));
}

export function scopeOf(project: Project, home: string, key: string, mode: string | undefined): KeyScope {
  const anchor = childOf(home, ".env");
  const hasKey = (path: string): boolean => declaresKey(project.files, path, key);
  const answers = (waysRound(project, anchor)?.answersFor(key, mode) ?? []).filter((each) => concerns(home, each));
  const near = envFilesFor(project, home).filter(hasKey);
  const own = near.filter((path) => isWithin(path, home)).map((path) => project.contextOf(path));
  const isWanted = (path: string): boolean =>
    isWithin(path, home) ||
    answers.some(({ reads }) => reads.has(path)) ||
    own.some((context) => serves(project, context, path, key));
  const reads = project.codeOf(anchor)?.readsOf(key, isWanted) ?? new Map<string, readonly KeyReference[]>();

  const onWays = answers.flatMap(({ answer }) => ("from" in answer ? answer.from.path : []));
  const loaded = onWays.filter((path) => project.evidenceFor(anchor)?.envFiles.includes(path));
  const serving = [...reads.keys()].flatMap((path) =>
    isWithin(path, home) ? envFilesServing(project, path, key) : [],
  );
  const beside = loaded.flatMap((path) => project.files.envFilesIn(folderOf(path)));
  return { envFiles: [...new Set([...near, ...loaded, ...beside, ...serving])].filter(hasKey), reads, answers };
}

function shownKeysIn(project: Project, path: string): string[] {
  const file = Analysis.of(project, path);
  if (!file) return [];
  return [...declarationsOf(file.document)].flatMap(([key, { index }]) => (hasShownKey(file.line(index)) ? key : []));
}

/** The keys of the folder's env files, its schemas and its plain reads, sorted. */
export function keysAt(project: Project, home: string): Shown[] {
  const code = project.codeOf(childOf(home, ".env"));
  const declared = (code?.declarations ?? []).filter(({ path }) => isWithin(path, home)).map(({ key }) => key);
  const read = [...(code?.likelyKeys ?? [])].filter(([, paths]) => paths.some((path) => isWithin(path, home)));
  const inEnvFiles = envFilesFor(project, home).flatMap((path) => shownKeysIn(project, path));
  const keys = new Set([...inEnvFiles, ...declared, ...read.map(([key]) => key)]);
  return [...keys].flatMap((key) => shownKey(key) ?? []).sort();
}
