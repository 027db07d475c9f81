import type { EnvDocument, EnvFile } from "../document/document";
import { loadersNamed } from "../loaders";
import type { Loader } from "../loaders/loader";
import { chosenReader } from "../readers/chosen";
import { filesOf, type Reader } from "../readers/reader";
import { directivesOf } from "../syntax/directives";
import { CONFIG_NAME, configFor, NO_SETTINGS, type Config, type Settings } from "../workspace/config";
import { isTemplate, layerOf, targetsOf, templateRank } from "../workspace/file-names";
import type { Files, Stored } from "../workspace/files";
import type { GitStanding } from "../workspace/git";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";
import type { Evidence } from "./evidence";
import { selectionOf, type Family, type Selection } from "./selection";
import type { Surroundings } from "./surroundings";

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
  /** The templates of those, and the other files that a template's family has. Their decorators mark secrets too. */
  readonly kin: readonly EnvFile[];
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

export function relatedFiles({ templates, layers, kin, target }: Context): EnvFile[] {
  return [...templates, ...layers, ...kin, ...(target ? [target] : [])];
}

function chooser(family: Family, files: Files, detected: readonly Reader[]): Context["choosing"] {
  const made = new Map<string, Selection>();
  return (loaders, reason) => {
    if (loaders.length === 0) return undefined;
    const id = [reason, ...loaders.map(({ version }) => version)].join();
    const selection = made.get(id) ?? {
      ...selectionOf(
        loaders.map((loader) => chosenReader(loader, reason, family.path, files, detected)),
        family,
      ),
      isChosen: true,
    };
    made.set(id, selection);
    return selection;
  };
}

/** A template is read by whoever reads the file that it stands for, but is loaded with nothing. */
function layersOf(names: readonly string[], siblings: readonly string[], readers: readonly Reader[]): string[] {
  const loading = readers.filter((reader) => names.some((name) => filesOf(reader).has(name)));
  const stacked = loading.flatMap((reader) => [...filesOf(reader), ...(reader.alsoSees ?? [])]);
  const byName = names.some(layerOf) ? siblings.filter(layerOf) : [];
  return [...new Set([...byName, ...stacked])].filter((path) => !names.includes(path));
}

export function contextOf(
  path: string,
  settings: Settings,
  { files, git }: Surroundings,
  evidence: Evidence | undefined,
): Context {
  const load = (paths: readonly string[]): EnvFile[] =>
    paths.flatMap((each) => {
      const document = each === path ? undefined : files.document(each);
      return document ? [{ path: each, document }] : [];
    });
  const isStored = isOnDisk(path);
  const siblings = isStored ? files.envFilesIn(folderOf(path)) : [];
  const standsFor = files.spelled(targetsOf(path)[0] ?? path);
  const [target] = load(siblings.filter((each) => each === standsFor));
  const ownNames = evidence?.namesOf(path) ?? [path];
  const names = [...new Set([...ownNames, ...(evidence?.namesOf(standsFor) ?? [])])];
  const detected = evidence?.readers.of(names) ?? [];
  const layers = load(layersOf(ownNames, siblings, detected));
  const family = { path, names, others: new Map(layers.map((file) => [file.path, file])) };
  const choosing = chooser(family, files, detected);

  const config = isStored ? configFor(files, path) : { ...NO_SETTINGS, isExcluded: false };
  const fromConfig = (each: Config): Selection | undefined =>
    choosing(loadersNamed(each.loaders), `set by ${CONFIG_NAME}`);
  const selection =
    fromConfig(config) ??
    (target && choosing(loadersInComments(target.document), `set by a comment in ${nameOf(target.path)}`)) ??
    (isStored && standsFor !== path ? fromConfig(configFor(files, standsFor)) : undefined) ??
    choosing(loadersNamed(settings.loaders), "set by the envsight.loaders setting") ??
    selectionOf(detected, family);

  const templates = templatesFor(files, path, siblings);
  const known = new Set([standsFor, ...templates, ...family.others.keys()]);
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
    templates: load(templates),
    layers,
    kin: load(kinOf([...names, ...layersOf(names, siblings, detected)], files).filter((each) => !known.has(each))),
    target,
    stored: "reason" in stored ? undefined : stored,
    git: git.standingOf(path),
  };
}

function kinOf(members: readonly string[], files: Files): string[] {
  const stored = new Set(members.filter(isOnDisk));
  const hasLayers = members.some(layerOf);
  const beside = [...new Set([...stored].map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  const isMember = (path: string): boolean =>
    stored.has(files.spelled(path)) || (hasLayers && layerOf(path) !== undefined);
  return beside.filter((path) => stored.has(path) || (isTemplate(path) && targetsOf(path).some(isMember)));
}

/** A file's own templates; failing those, a layer takes `.env`'s, and `.env` takes `.env.local`'s. */
function templatesFor(files: Files, path: string, siblings: readonly string[]): string[] {
  if (isTemplate(path)) return [];
  const templates = siblings.filter(isTemplate).sort((a, b) => templateRank(a) - templateRank(b));
  const standIns = layerOf(path)
    ? [path.replace(/\.local$/, ""), ...[".env", ".env.local"].map((name) => childOf(folderOf(path), name))]
    : [];
  const groups = [path, ...standIns].map((each) =>
    templates.filter((template) => files.isAmong(each, targetsOf(template))),
  );
  return groups.find((group) => group.length > 0) ?? [];
}
