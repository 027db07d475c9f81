import type { EnvDocument, EnvFile } from "../document/document";
import { loadersNamed } from "../loaders";
import type { Loader } from "../loaders/loader";
import { Query } from "../query";
import { chosenReader } from "../readers/chosen";
import type { Reader } from "../readers/reader";
import { directivesOf } from "../syntax/directives";
import { CONFIG_NAME, configFor, NO_CONFIG, type Config, type Settings } from "../workspace/config";
import { isEnvFile, isTemplate, layerOf } from "../workspace/file-names";
import type { Files, Stored } from "../workspace/files";
import type { GitStanding } from "../workspace/git";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";
import type { Evidence } from "./evidence";
import { othersOf, relativesOf, type OtherFiles } from "./file-group";
import { selectionOf, type Family, type Selection } from "./selection";
import type { ProjectRoots } from "./project-roots";

/** All that a file's findings depend on, apart from its own text and the code index. */
export interface Context {
  readonly path: string;
  readonly isTemplate: boolean;
  readonly config: Config;
  readonly settings: Settings;
  /** Absent for a document that is not on disk. */
  readonly evidence: Evidence | undefined;
  readonly family: Family;
  /** Unless `--loader` or a comment in the file says otherwise. */
  readonly selection: Selection;
  /** The same object for the same choice, so that results can be cached on it. Nothing if no loader is given. */
  readonly choosing: (loaders: readonly Loader[], reason: string) => Selection | undefined;
  /** The main one first. */
  readonly templates: readonly EnvFile[];
  /** The other files of its `.env.*` family, and those that a reader loads with it. */
  readonly layers: readonly EnvFile[];
  /** Its layers, or its target's, with all their templates: every other file that the context rests on. */
  readonly relatives: OtherFiles;
  /** For a template, the file that it stands for, if that exists. */
  readonly target: EnvFile | undefined;
  readonly stored: Stored | undefined;
  /** Absent outside a repository. */
  readonly git: GitStanding | undefined;
}

/** The loaders that a `# envsight: loader=` comment names. */
export function loadersInComments(document: EnvDocument): Loader[] {
  const directives = document.keys.directives.flatMap((index) => {
    const statement = document.source.items[index];
    return statement?.kind === "comment" ? directivesOf(statement) : [];
  });
  return loadersNamed(directives.flatMap((directive) => (directive.name === "loader" ? directive.values : [])));
}

function chooser(family: Family, files: Files, detected: readonly Reader[]): Context["choosing"] {
  const made = new Map<string, Query<Selection>>();
  return (loaders, reason) => {
    if (loaders.length === 0) return undefined;
    const choose = (): Selection => {
      const readers = loaders.map((loader) => chosenReader(loader, reason, family.path, files, detected));
      return { ...selectionOf(readers, family), isChosen: true };
    };
    const id = [reason, ...loaders.map(({ version }) => version)].join();
    const selection = made.get(id) ?? new Query(choose);
    made.set(id, selection);
    return selection.get();
  };
}

export function contextOf(
  path: string,
  settings: Settings,
  { files, git }: ProjectRoots,
  evidence: Evidence | undefined,
): Context {
  const load = (paths: readonly string[]): EnvFile[] =>
    paths.flatMap((each) => {
      const document = each === path ? undefined : files.document(each);
      return document ? [{ path: each, document }] : [];
    });
  const isStored = isOnDisk(path);
  const standsFor = files.spelled(files.targetsOf(path)[0] ?? path);
  const [target] = load(isStored && isEnvFile(standsFor) ? [standsFor] : []);
  const ownNames = evidence?.namesOf(path) ?? [path];
  const names = [...new Set([...ownNames, ...(evidence?.namesOf(standsFor) ?? [])])];
  const detected = evidence?.readers.of(names) ?? [];
  const family = { path, names, others: othersOf(path, files, evidence, detected) };
  const choosing = chooser(family, files, detected);

  const config = isStored ? configFor(files, path) : NO_CONFIG;
  const fromConfig = (each: Config): Selection | undefined =>
    choosing(loadersNamed(each.loaders), `set by ${CONFIG_NAME}`);
  const selection =
    fromConfig(config) ??
    (target && choosing(loadersInComments(target.document), `set by a comment in ${nameOf(target.path)}`)) ??
    (isStored && standsFor !== path ? fromConfig(configFor(files, standsFor)) : undefined) ??
    choosing(loadersNamed(settings.loaders), "set by the envsight.loaders setting") ??
    selectionOf(detected, family);

  const stored = files.stored(path);
  return {
    path,
    isTemplate: isTemplate(path),
    config,
    settings,
    evidence,
    family,
    selection,
    choosing,
    templates: load(isStored ? templatesFor(path, files) : []),
    get layers() {
      return family.others.all;
    },
    relatives: relativesOf(path, names, files, evidence, detected),
    target,
    stored: "reason" in stored ? undefined : stored,
    git: git.standingOf(path),
  };
}

/** A file's own templates; failing those, a layer takes `.env`'s, and `.env` takes `.env.local`'s. */
export function templatesFor(path: string, files: Files): readonly string[] {
  if (isTemplate(path)) return [];
  const standIns = layerOf(path)
    ? [path.replace(/\.local$/, ""), ...[".env", ".env.local"].map((name) => childOf(folderOf(path), name))]
    : [];
  const groups = [path, ...standIns].map((each) => files.templatesOf(each));
  return groups.find((group) => group.length > 0) ?? [];
}
