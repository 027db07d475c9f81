// Each service, in each set of Compose files, is a way. https://docs.docker.com/compose/how-tos/environment-variables/envvars-precedence/
import { passingOn } from "../../formats/compose/edits";
import type { Project, Service } from "../../formats/compose/model";
import { listOf } from "../../values/spelling";
import { childOf, folderOf, isWithin, nameOf, relativePath } from "../../workspace/paths";
import { existsOrHasTemplate } from "../commands";
import { isSetInFileNamed, mayStartProgram } from "../commands/assignments";
import { imageOfService } from "../images/project-images";
import type { Image } from "../images/stages";
import type { Survey } from "../survey";
import { MOST_IN_TITLE, type Obstacle, type Step, type Way, type WayInputs, type WayProgram } from "../ways/way";
import { containerSteps } from "./container-files";
import { fixedCredentials } from "./databases";
import { environmentStep, imageStep, type Setup } from "./environment-step";
import { variablesOf } from "./inputs";
import { describesProcess, isSideProject, runsTests } from "./intent";
import { composeProjects, homeOf } from "./projects";
import { programOf, publishedProgram, type ServiceProgram } from "./service-program";
import { labelsOf, substitutionSteps, substitutionWay } from "./substitution";

/** The files that may hold the keys of the project's applications, the likeliest first. */
function applicationFiles(survey: Survey, project: Project): string[] {
  const named = project.services.flatMap(({ envFiles }) => envFiles.flatMap(({ path }) => path ?? []));
  const above = survey.packages.upFrom(project.folder).map((folder) => childOf(folder, ".env"));
  const nearest = above.find((path) => existsOrHasTemplate(survey, path));
  return [...new Set([...named, ...project.envFiles, ...(nearest === undefined ? [] : [nearest])])];
}

function envFileSteps({ survey, service }: Setup): Step[] {
  return service.envFiles.map(({ path, place, isRequired }): Step => {
    const isKnown =
      path !== undefined && (existsOrHasTemplate(survey, path) || (!isRequired && isWithin(path, survey.root)));
    if (!isKnown) return { kind: "unknown", place, text: "env_file names a file that is not in the project" };
    return { kind: "load", place, text: `env_file loads ${survey.label(path)}`, files: [path], winner: "file" };
  });
}

function databaseSteps({ survey, project, service }: Setup): Step[] {
  const files = applicationFiles(survey, project);
  const variables = fixedCredentials(service, variablesOf(survey, files));
  const load: Step = {
    kind: "load",
    place: service.place,
    text: "the application takes it from there",
    files,
    winner: "process",
  };
  return variables.size > 0 ? [{ kind: "assign", text: "", variables, scope: [load] }] : [];
}

/** The service as it is in the sets of files that add more to this one. */
function overlaidVersions({ survey, project, service }: Setup): Service[] {
  return composeProjects(survey)
    .filter(({ files }) => files.length > project.files.length && project.files.every((file) => files.includes(file)))
    .flatMap(({ services }) => services.filter(({ name }) => name === service.name));
}

/** Whether a key that the service does not get is probably left out on purpose. */
function leftOutTest(setup: Setup, program: ServiceProgram, image: Image | undefined): (key: string) => boolean {
  const { survey, project, service } = setup;
  const mayGet = ({ environment, envFiles }: Service, key: string): boolean =>
    environment.has(key) || envFiles.length > service.envFiles.length;
  // A file with several overrides, as for development and production, may never be run alone.
  const overlaid = overlaidVersions(setup);
  // Services that are built from one folder may each run another part of it.
  const siblings = program.hasKnownEntry
    ? []
    : project.services.filter(
        (other) => other !== service && other.build && other.build.context === service.build?.context,
      );
  return (key) =>
    program.isGuessed === true ||
    runsTests(service) ||
    isSideProject(survey, project) ||
    describesProcess(key) ||
    service.build?.args.has(key) === true ||
    image?.final.variables.has(key) === true ||
    siblings.some((other) => mayGet(other, key)) ||
    (overlaid.length > 1 && overlaid.every((other) => mayGet(other, key)));
}

function notPassed({ survey, service }: Setup, isDeliberate: (key: string) => boolean): Obstacle {
  const { name, place, environment, envFiles } = service;
  const isList = [...environment.values()].at(-1)?.style === "list";
  return {
    cause: "not-passed",
    place,
    text:
      envFiles.length > 0
        ? "it is neither in the service's environment nor in an env_file"
        : "it is not in the service's environment",
    advice: (key) => `Add \`${isList ? `- ${key}=` : `${key}: `}\${${key}}\` to the environment of ${name}.`,
    repair: (keys) => {
      const edits = passingOn(survey.text(place.path), service, keys);
      return edits && { title: `Pass ${listOf(keys, MOST_IN_TITLE)} on to ${name}`, path: place.path, edits };
    },
    isDeliberate,
  };
}

/** For a file that only the program would load. Unless it is the service's only source, it is for runs outside. */
function keptOut(
  { survey, project, service }: Setup,
  isLeftOut: (key: string) => boolean,
  path: string,
): Partial<Obstacle> {
  if (homeOf(project, service).envFiles.includes(path)) return {};
  const isOnlySource = nameOf(path) === ".env" && service.envFiles.length === 0 && service.environment.size === 0;
  const folder = folderOf(service.place.path);
  const written = isWithin(path, folder) ? relativePath(folder, path) : survey.label(path);
  return {
    advice: () => `Add ${written} to the env_file of ${service.name}.`,
    isDeliberate: (key) => !isOnlySource || isLeftOut(key),
  };
}

/** Other means by which the container may get a key. */
function unseenSources({ code }: WayInputs, { survey, service }: Setup, program: ServiceProgram | undefined): Step[] {
  const { place, environment, missingBase, build } = service;
  const steps: Step[] = [
    {
      kind: "unknown",
      place,
      text: "it may be read from a file, named by the same key with _FILE at the end",
      takes: (key) => environment.has(`${key}_FILE`),
    },
  ];
  if (missingBase)
    steps.push({ kind: "unknown", place: missingBase, text: "the service extends one that is not in the project" });
  if (build && !imageOfService(survey, service))
    steps.push({ kind: "unknown", place: build.place, text: "its Dockerfile cannot be read" });
  if (!program) return steps;
  const takes = (key: string): boolean =>
    program.commands.flat().some((word) => word.startsWith(`${key}=`)) ||
    isSetInFileNamed(survey.files, code?.index, key, (name) => mayStartProgram(name) && name.endsWith("sh"));
  return [...steps, { kind: "unknown", place, text: "a script in the container may set it", takes }];
}

/** A bundler has put the public keys into the image's files, and the build is a way of its own. */
function wayProgram(
  { readers }: WayInputs,
  { service }: Setup,
  program: ServiceProgram,
  image: Image | undefined,
): WayProgram {
  const layers = image?.stages.flatMap((stage) => stage.layers) ?? [];
  const isBundled = layers.some(
    ({ instruction }) => instruction.keyword === "RUN" && /\bbuild\b(?!-)/.test(instruction.text),
  );
  const prefixes = readers.flatMap(({ folder, publicPrefixes = [] }) =>
    isBundled && isWithin(folder, program.folder) ? publicPrefixes : [],
  );
  const needs = (key: string): boolean =>
    service.environment.has(key) || !prefixes.some((prefix) => key.startsWith(prefix));
  return { folder: program.folder, runs: program.runs, needs };
}

/** What becomes of the keys that Compose has not passed in. */
function ownSteps(inputs: WayInputs, setup: Setup, program: ServiceProgram, image: Image | undefined): Step[] {
  const { project, service } = setup;
  const { envFiles } = homeOf(project, service);
  const isLeftOut = leftOutTest(setup, program, image);
  const takes = (key: string): boolean => !service.environment.has(key);
  return [
    { kind: "skip", files: envFiles, takes, obstacle: notPassed(setup, isLeftOut) },
    ...containerSteps(inputs, { service, image, program }, envFiles, (path) => keptOut(setup, isLeftOut, path)),
  ];
}

function serviceWay(inputs: WayInputs, project: Project, service: Service, suffix: string): Way {
  const { survey } = inputs;
  const home = homeOf(project, service);
  const setup = { survey, project, service, scope: substitutionSteps(inputs, home, service.place) };
  const image = imageOfService(survey, service);
  const program = programOf(inputs, service, image) ?? publishedProgram(inputs, service);
  const steps: Step[] = [
    ...envFileSteps(setup),
    environmentStep(setup),
    ...databaseSteps(setup),
    ...(image ? [imageStep(setup, image)] : []),
    ...(program ? ownSteps(inputs, setup, program, image) : []),
    ...unseenSources(inputs, setup, program),
  ];
  const name = `Compose service ${service.name}${suffix}`;
  return { name, start: service.place, program: program && wayProgram(inputs, setup, program, image), steps };
}

export function composeWays(inputs: WayInputs): Way[] {
  const { survey } = inputs;
  const projects = composeProjects(survey);
  return projects.flatMap((project) => {
    const files = labelsOf(survey, project.files);
    const hasTwin = projects.some((other) => other !== project && other.files.join() === project.files.join());
    const label = hasTwin ? `${files}, with ${labelsOf(survey, project.envFiles)}` : files;
    const suffix = projects.length > 1 ? ` (${label})` : "";
    return [
      ...project.services.map((service) => serviceWay(inputs, project, service, suffix)),
      ...substitutionWay(inputs, project, `Substitution in ${label}`),
    ];
  });
}
