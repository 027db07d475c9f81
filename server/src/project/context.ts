import { loadersNamed } from "../loaders";
import type { Loader } from "../loaders/loader";
import { directivesOf } from "../syntax/directives";
import { CONFIG_NAME, configFor, NO_SETTINGS, type Config, type Settings } from "../workspace/config";
import type { Detector } from "../readers";
import type { EnvDocument } from "../document/document";
import { isTemplate, layerOf, targetsOf, templateRank } from "../workspace/file-names";
import type { Files, Stored } from "../workspace/files";
import type { GitIgnore } from "../workspace/gitignore";
import { frameworkOf, type EnvFile, type Framework } from "../readers/layers";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";

/** The loaders of a file, and why. */
export interface Selection {
  /** Empty if no loader is known. */
  readonly loaders: readonly Loader[];
  readonly reasons: readonly string[];
  readonly framework: Framework | undefined;
  /** Vite shares the file with a back end's loader, so only its own keys matter to it. */
  readonly isViteShared?: boolean;
  readonly hasUnmodelledLoader?: boolean;
  /** The whole file goes into a container, whose program may read any key. */
  readonly feedsContainer?: boolean;
}

/** All that a file's findings depend on, apart from its own text and the code index. */
export interface Context {
  readonly path: string;
  readonly isTemplate: boolean;
  readonly config: Config;
  readonly settings: Settings;
  /** Unless `--loader` or a comment in the file says otherwise. */
  readonly selection: Selection;
  /** The main one first. */
  readonly templates: readonly EnvFile[];
  /** The other files of its `.env.*` family. */
  readonly layers: readonly EnvFile[];
  /** For a template, the file that it stands for, if that exists. */
  readonly target: EnvFile | undefined;
  readonly stored: Stored | undefined;
  /** The top of its git repository, if no .gitignore covers it. */
  readonly exposedIn: string | undefined;
}

export interface Surroundings {
  readonly files: Files;
  readonly detector: Detector;
  readonly gitIgnore: GitIgnore;
}

export function chosen(loaders: readonly Loader[], reason: string, detected?: Framework): Selection | undefined {
  const inherited = detected === "rails" || detected === "dotenv-flow" ? detected : undefined;
  return loaders.length === 0
    ? undefined
    : { loaders, reasons: [reason], framework: frameworkOf(loaders) ?? inherited };
}

/** The loaders that a `# envsight: loader=` comment names. */
export function loadersInComments(document: EnvDocument): Loader[] {
  const directives = document.keys.directives.flatMap((index) => {
    const statement = document.source.items[index];
    return statement?.kind === "comment" ? directivesOf(statement) : [];
  });
  return loadersNamed(directives.flatMap((directive) => (directive.name === "loader" ? directive.values : [])));
}

export function relatedFiles({ templates, layers, target }: Context): EnvFile[] {
  return [...templates, ...layers, ...(target ? [target] : [])];
}

export function contextOf(path: string, settings: Settings, { files, detector, gitIgnore }: Surroundings): Context {
  const fromSettings = (framework?: Framework): Selection | undefined =>
    chosen(loadersNamed(settings.loaders), "set by the envsight.loaders setting", framework);
  if (!isOnDisk(path)) {
    const selection = fromSettings() ?? { loaders: [], reasons: [], framework: undefined };
    const nothing = { templates: [], layers: [], target: undefined, stored: undefined, exposedIn: undefined };
    return {
      ...nothing,
      path,
      isTemplate: isTemplate(path),
      config: { ...NO_SETTINGS, isExcluded: false },
      settings,
      selection,
    };
  }
  const folder = folderOf(path);
  const load = (paths: readonly string[]): EnvFile[] =>
    paths.flatMap((each) => {
      const document = each === path ? undefined : files.document(each);
      return document ? [{ path: each, document }] : [];
    });
  const siblings = files.envFilesIn(folder);
  const standsFor = targetsOf(path)[0] ?? path;
  const [target] = load(siblings.filter((each) => each === standsFor));
  const config = configFor(files, path);
  const detected = detect(detector, standsFor);
  const fromConfig = (each: Config): Selection | undefined =>
    chosen(loadersNamed(each.loaders), `set by ${CONFIG_NAME}`, detected.framework);
  const selection =
    fromConfig(config) ??
    (target &&
      chosen(loadersInComments(target.document), `set by a comment in ${nameOf(target.path)}`, detected.framework)) ??
    (standsFor === path ? undefined : fromConfig(configFor(files, standsFor))) ??
    fromSettings(detected.framework) ??
    detected;
  const isLayer = (each: string): boolean =>
    layerOf(each) !== undefined || (selection.framework === "dotenv-flow" && nameOf(each) === ".env.defaults");
  const stored = files.stored(path);
  const repository = files.repositoryOf(folder);
  return {
    path,
    isTemplate: isTemplate(path),
    config,
    settings,
    selection,
    templates: load(templatesFor(path, siblings)),
    layers: layerOf(path) ? load(siblings.filter(isLayer)) : [],
    target,
    stored: "reason" in stored ? undefined : stored,
    exposedIn: repository !== undefined && !gitIgnore.covers(repository, path) ? repository : undefined,
  };
}

function detect(detector: Detector, path: string): Selection {
  const evidence = detector.evidenceFor(path);
  const loaders = loadersNamed(evidence.flatMap((each) => each.loader ?? []));
  const reasons = evidence.map(
    (each) => `${nameOf(each.source)} ${each.reason}${each.loader ? "" : ", which has no model"}`,
  );
  const isViteShared = evidence.some((each) => each.isBackEnd) && loaders.some((loader) => loader.id === "vite");
  const frameworks = evidence.flatMap((each) => each.framework ?? []);
  const framework = frameworks.find((each) => each !== "vite") ?? frameworks[0];
  return {
    loaders,
    reasons: [...new Set(reasons)],
    framework,
    isViteShared,
    hasUnmodelledLoader: evidence.some((each) => !each.loader),
    feedsContainer: evidence.some((each) => each.feedsContainer),
  };
}

/** A file's own templates; failing those, a layer takes `.env`'s, and `.env` takes `.env.local`'s. */
function templatesFor(path: string, siblings: readonly string[]): string[] {
  if (isTemplate(path)) return [];
  const templates = siblings.filter(isTemplate).sort((a, b) => templateRank(a) - templateRank(b));
  const standIns = layerOf(path)
    ? [path.replace(/\.local$/, ""), ...[".env", ".env.local"].map((name) => childOf(folderOf(path), name))]
    : [];
  const groups = [path, ...standIns].map((each) => templates.filter((template) => targetsOf(template).includes(each)));
  return groups.find((group) => group.length > 0) ?? [];
}
