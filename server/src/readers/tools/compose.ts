import type { Project, Service } from "../../formats/compose/model";
import { filledIn, handsOn, isNeeded, referencesIn } from "../../formats/compose/references";
import { compose as composeLoader } from "../../loaders/compose";
import { docker } from "../../loaders/docker";
import { query } from "../../query";
import { COMMAND_WORDS } from "../commands";
import { COMPOSE_WORD } from "../compose/inputs";
import { missingFiles, neededKeys } from "../compose/needs";
import { imageOf, namesInPorts, neighboursOf } from "../compose/neighbours";
import { composeProjects, composeProjectsAndIncluded, homeOf, type ComposeProject } from "../compose/projects";
import { ENV_FILE_FLAG, FILES_VARIABLE, mayFeedInterpolation } from "../compose/substitution";
import { composeWays } from "../compose/ways";
import type { MissingFile, Neighbour, Preset, Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const NAME = "Docker Compose";
const OWN_PREFIXES = ["COMPOSE_", "DOCKER_"];

const missingByProject = query((survey: Survey): Map<ComposeProject, MissingFile[]> => {
  return new Map(composeProjects(survey).map((project) => [project, missingFiles(survey, project)]));
});

/** One reader stands for all the projects in a folder that have the same env files. */
function interpolation(survey: Survey, projects: readonly ComposeProject[]): Reader[] {
  const [first] = projects;
  if (!first) return [];
  const names = new Set(projects.flatMap(({ references }) => references.map(({ name }) => name)));
  const files = [...new Set(projects.flatMap((project) => project.files))].map((file) => survey.label(file));
  const takes = {
    description: files.length === 1 ? `the keys that ${files.join()} names` : "the keys that the Compose files name",
    test: (key: string) => names.has(key) || OWN_PREFIXES.some((prefix) => key.startsWith(prefix)),
  };
  const reader: Reader = {
    tool: NAME,
    evidence: first.evidence,
    loader: composeLoader,
    role: "helper",
    folder: first.folder,
    stacks: [{ files: first.envFiles }],
    sees: "lower",
    takes: files.length > 0 ? takes : undefined,
    ownPrefixes: OWN_PREFIXES,
    winner: "process",
    neededKeys: neededKeys(survey, projects),
    missingFiles: projects.flatMap((project) => missingByProject(survey).get(project) ?? []),
  };
  return [reader];
}

const neededBy = query(({ references }: Project) => new Set(references.filter(isNeeded).map(({ name }) => name)));

/** A name that stands alone sets nothing that the project's env files do not. */
function presetsOf({ environment }: Service): Map<string, Preset> {
  const presets = new Map<string, Preset>();
  for (const { name, value } of environment.values()) {
    if (!value) continue;
    const references = referencesIn(value.text).map((each) => each.name);
    presets.set(name, { written: value.text, references, valueIn: (files) => filledIn(value.text, files) });
  }
  return presets;
}

/** Where a service loads only the project's own env files, `KEY=${KEY}` gives what they would have given. */
function overridesOf({ environment }: Service, loadsProjectFiles: boolean): Set<string> {
  const variables = [...environment.values()].filter((variable) => !(loadsProjectFiles && handsOn(variable)));
  return new Set(variables.map(({ name }) => name));
}

function containers(survey: Survey, project: ComposeProject, service: Service): Reader[] {
  const entries = service.envFiles.flatMap(({ path, ...entry }) => (path ? { ...entry, path } : [])).reverse();
  const home = homeOf(project, service);
  // Few files ask, and each answer takes a look at every service.
  let neighbours: readonly Neighbour[] | undefined;
  let inPorts: ReadonlySet<string> | undefined;
  // A reader has one model, so raw entries make a reader of their own.
  return [false, true].flatMap((isRaw): Reader[] => {
    const own = entries.filter((entry) => entry.isRaw === isRaw);
    const composeFile = own[0]?.place.path;
    if (composeFile === undefined) return [];
    const files = [...new Set(own.map(({ path }) => path))];
    const rawFiles = isRaw ? [] : entries.filter((entry) => entry.isRaw).map(({ path }) => path);
    const isUnsure = files.some((path) => !home.envFiles.includes(path) && mayFeedInterpolation(survey, path));
    const reader: Reader = {
      tool: NAME,
      evidence: `${survey.label(composeFile)} names it in env_file of ${service.name}`,
      loader: isRaw ? docker : composeLoader,
      role: "container",
      folder: service.build?.context ?? home.folder,
      stacks: [{ files }],
      sees: "lower",
      alsoSees: [...home.envFiles, ...rawFiles],
      presets: isRaw ? undefined : { files: project.envFiles, variables: presetsOf(service) },
      missingFiles: missingByProject(survey).get(project) ?? [],
      winner: "file",
      container: {
        service: service.name,
        composeFile,
        overrides: overridesOf(
          service,
          files.every((path) => home.envFiles.includes(path)),
        ),
        listed: new Set(service.environment.keys()),
        interpolated: isUnsure ? new Set() : neededBy(home),
        image: imageOf(service),
        get inPorts() {
          return (inPorts ??= namesInPorts(project.services));
        },
        get neighbours() {
          return (neighbours ??= neighboursOf(service, project.services));
        },
      },
    };
    return [reader];
  });
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

export const compose: Tool = {
  name: NAME,
  docs: {
    link: "https://docs.docker.com/compose/how-tos/environment-variables/variable-interpolation/",
    evidence:
      "A Compose file under any name, `COMPOSE_FILE` in `.env` or a script, or `docker compose --env-file` in a script",
    loads:
      "For `${...}`, the `.env` beside the file and the one that sets `COMPOSE_FILE`, or else those of `--env-file`; for each service, its `env_file`. A reference in an `env_file` takes those files first, then the service's `environment`, then its own file",
  },
  searchWords: [COMPOSE_WORD, ENV_FILE_FLAG, FILES_VARIABLE, ...COMMAND_WORDS],
  ways: composeWays,
  find(survey) {
    const projects = composeProjectsAndIncluded(survey);
    const services = composeProjects(survey).flatMap((project) =>
      project.services.flatMap((each) => containers(survey, project, each)),
    );
    const alike = grouped(services, ({ evidence, loader, stacks, alsoSees }) => [
      evidence,
      loader?.id,
      stacks,
      alsoSees,
    ]);
    return [
      ...grouped(projects, ({ folder, envFiles }) => [folder, envFiles]).flatMap((each) => interpolation(survey, each)),
      ...alike.flatMap((readers) => readers.slice(0, 1)),
    ];
  },
};
