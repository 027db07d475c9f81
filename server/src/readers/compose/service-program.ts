// Which of the project's code a Compose service runs.
import { filesRunBy } from "../../code/startup/imported";
import type { Service } from "../../formats/compose/model";
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { statementsIn } from "../../formats/shell";
import { withImports } from "../../packages/imports";
import { manifestsIn } from "../../packages/package";
import { modeOf, roleOf } from "../../packages/roles";
import { Query, QueryMap } from "../../query";
import { folderOf, isWithin, joinPath, nameOf } from "../../workspace/paths";
import { programName } from "../commands/command";
import { scriptArguments, withoutLaunchers } from "../commands/launchers";
import { presenceOf } from "../images/contents";
import type { Image } from "../images/stages";
import { commandsBehind } from "../started-mode";
import type { Survey } from "../survey";
import type { WayInputs } from "../ways/way";
import { isDatabase } from "./databases";
import { describesProcess } from "./intent";

type Words = readonly string[];

interface Language {
  /** Programs and base images. */
  readonly names: RegExp;
  readonly files: RegExp;
}

const LANGUAGES: readonly Language[] = [
  { names: /^(?:node|nodejs\d*|bun|deno|npm|pnpm|yarn|tsx|ts-node|nodemon|pm2-runtime)$/, files: /\.[cm]?[jt]sx?$/ },
  { names: /^(?:python[\d.]*|uv|poetry|uvicorn|gunicorn|celery|flask|fastapi|streamlit)$/, files: /\.py$/ },
  { names: /^(?:php|php-fpm|frankenphp)$/, files: /\.php$/ },
  { names: /^(?:ruby|bundle|rails|puma)$/, files: /\.(?:rb|ru|erb)$/ },
  {
    names: /^(?:java|openjdk|eclipse-temurin|amazoncorretto|maven|gradle)$/,
    files: /\.(?:java|kt)$|\/resources\/application\.(?:ya?ml|properties)$/,
  },
];
/** A binary needs no runtime in its image. */
const COMPILED = /\.(?:go|rs)$/;
const FILE_SERVERS = /^(?:nginx|nginx-unprivileged|httpd|caddy|serve|http-server)$/;
/** It finds the rest of the program through settings, and not through imports. */
const DJANGO_MANAGER = "manage.py";
const FEWEST_SHARED_KEYS = 3;

export interface ServiceProgram {
  readonly folder: string;
  /** What the container runs, and the package scripts behind that. */
  readonly commands: readonly Words[];
  /** False if any file of the package may run, as it is not known where the program starts. */
  readonly hasKnownEntry: boolean;
  /** Only the names of its keys say that the image holds this code, so no key is surely needed. */
  readonly isGuessed?: boolean;
  readonly runs: (path: string) => boolean;
}

function commandsInText(text: string): Words[] {
  return statementsIn(text).map(({ words }) => words.map(({ value }) => value));
}

function commandsOf(written: Words | string | undefined): Words[] {
  const commands = typeof written === "string" ? commandsInText(written) : written ? [written] : [];
  return commands.flatMap((words) => [words, ...scriptArguments(words).flatMap(commandsInText)]);
}

function startOf({ entrypoint, command }: Service, image: Image | undefined): Words[] {
  const inImage = (keyword: string): Words | string | undefined => {
    const last = image?.final.layers.findLast(({ instruction }) => instruction.keyword === keyword)?.instruction;
    return last?.list ?? last?.text;
  };
  // A service's entrypoint also clears the image's command.
  const [first, rest] = [entrypoint ?? inImage("ENTRYPOINT"), command ?? (entrypoint ? undefined : inImage("CMD"))];
  const areLists = typeof first === "object" && typeof rest === "object";
  return areLists ? [...commandsOf([...first, ...rest]), ...commandsOf(rest)] : [first, rest].flatMap(commandsOf);
}

/** In any stage, since source files are often compiled in an earlier one. */
function isInImage(survey: Survey, image: Image, path: string): boolean {
  return image.stages.some(({ layers }) =>
    ["copied", "unknown"].includes(presenceOf(survey, image, path, layers).kind),
  );
}

/** A build's context may hold several packages. It is for the one round its Dockerfile, or the only one that it copies. */
function folderOfProgram({ survey }: WayInputs, service: Service, image: Image | undefined): string | undefined {
  const { packages } = survey;
  if (!image)
    return service.mounts.map(({ source }) => source).find((path) => path && packages.folderRound(path) === path);
  const beside = packages.folderRound(folderOf(image.dockerfile));
  const nearest = beside !== undefined && isWithin(beside, image.context) ? beside : image.context;
  const isCopied = (folder: string): boolean =>
    manifestsIn(survey.files, folder).some((path) => isInImage(survey, image, path));
  if (isCopied(nearest)) return nearest;
  const copied = [...new Set(packages.all.map(({ folder }) => folder))].filter(
    (folder) => isWithin(folder, image.context) && isCopied(folder),
  );
  return copied.length === 1 ? copied[0] : nearest;
}

/** The files that it runs. Nothing if it only serves files. */
function filesOfLanguage(commands: readonly Words[], base: string | undefined): RegExp | undefined {
  const programs = commands.map((words) => programName(withoutLaunchers(words)[0]));
  const baseName = nameOf(base ?? "").replace(/[:@].*/, "");
  if (programs.some((name) => FILE_SERVERS.test(name))) return undefined;
  const language = [...programs, baseName].flatMap((name) => LANGUAGES.filter(({ names }) => names.test(name)))[0];
  return language?.files ?? (FILE_SERVERS.test(baseName) ? undefined : COMPILED);
}

function reachedFrom({ survey, code }: WayInputs, entries: readonly string[]): Set<string> {
  const reached = withImports(survey.packages, entries, () => true);
  const program = code?.program;
  for (const path of reached) {
    const file = path.endsWith(".py") ? program?.fileAt(path) : undefined;
    if (!file) continue;
    for (const node of file.outline.all("module"))
      for (const next of filesRunBy(survey.packages, { file, node }, entries[0] ?? path) ?? []) reached.add(next);
  }
  return reached;
}

/** A project often runs the image that it publishes. That shows in an `environment` whose keys its own code reads. */
export function publishedProgram({ survey, code }: WayInputs, service: Service): ServiceProgram | undefined {
  // A server and its clients share the keys that are named after it, so those say nothing.
  const imageName = service.image?.text.toUpperCase() ?? "";
  const isNamedAfterImage = (key: string): boolean => imageName.includes(key.split("_")[0] ?? key);
  const keys = [...service.environment.keys()].filter((key) => !describesProcess(key) && !isNamedAfterImage(key));
  if (!code || service.build || keys.length < FEWEST_SHARED_KEYS || isDatabase(service)) return undefined;
  if (survey.filesNamed(DOCKERFILE_NAME).length === 0) return undefined;
  const { root } = survey;
  const runs = (path: string): boolean =>
    roleOf(path, root) === "program" && (COMPILED.test(path) || LANGUAGES.some(({ files }) => files.test(path)));
  const declared = new Set(code.declarations.filter(({ path }) => runs(path)).map(({ key }) => key.toUpperCase()));
  const shared = keys.filter((key) => declared.has(key) || code.plainlyReadKeys.get(key)?.some(runs));
  const isOwn = shared.length >= FEWEST_SHARED_KEYS && shared.length * 2 > keys.length;
  return isOwn ? { folder: root, commands: [], hasKnownEntry: false, isGuessed: true, runs } : undefined;
}

/** For a service that builds or mounts the project's code. Nothing if it only serves files. */
export function programOf(inputs: WayInputs, service: Service, image: Image | undefined): ServiceProgram | undefined {
  const { survey } = inputs;
  const { packages } = survey;
  const folder = folderOfProgram(inputs, service, image);
  if (folder === undefined || !isWithin(folder, survey.root)) return undefined;
  const commands = startOf(service, image).flatMap((words) => [words, ...commandsBehind(survey.files, folder, words)]);
  const files = filesOfLanguage(commands, image ? image.final.base : service.image?.text);
  if (!files || (!image && commands.length === 0)) return undefined;

  const named = commands.flat().filter((word) => files.test(word) && !word.startsWith("/"));
  const paths = named.flatMap((word) => [folder, image?.context ?? folder].map((from) => joinPath(from, word)));
  const entries = [...new Set(paths)].filter((path) => packages.isFile(path));
  const hasKnownEntry = entries.length > 0 && !entries.some((path) => nameOf(path) === DJANGO_MANAGER);
  const reached = new Query(() => reachedFrom(inputs, entries));
  const home = packages.folderRound(folder);

  const isInPackage = (path: string): boolean => {
    const own = packages.folderRound(folderOf(path));
    const isOwn = own === home ? isWithin(path, folder) : packages.dependenciesOf(folder).includes(own ?? "");
    return isOwn && roleOf(path, folder) === "program" && modeOf(path, folder) === undefined;
  };
  const isInContainer = (path: string): boolean =>
    service.mounts.some(({ source }) => source !== undefined && isWithin(path, source)) ||
    (image !== undefined && isInImage(survey, image, path));
  const runs = new QueryMap(
    (path) => files.test(path) && (hasKnownEntry ? reached.get().has(path) : isInPackage(path)) && isInContainer(path),
  );
  return { folder, commands, hasKnownEntry, runs: (path) => runs.get(path) };
}
