// An image's build as a way: a bundler fixes the public keys in its output, so they must reach the build itself.
import { referencesIn } from "../../formats/compose/references";
import { sourcesWithin, withImports } from "../../packages/imports";
import { looksUnshipped } from "../../packages/roles";
import { runsInBrowser } from "../../packages/sides";
import { query } from "../../query";
import { isWithin, nameOf, relativePath } from "../../workspace/paths";
import { existsOrHasTemplate, scriptFiles } from "../commands";
import { composeProjects, homeOf } from "../compose/projects";
import { labelsOf, substitutionSteps } from "../compose/substitution";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import { nextJs } from "../tools/next";
import { workflowFiles } from "../ways/github-actions";
import type { Assignment, Step, Way, WayInputs, WayProgram } from "../ways/way";
import { missingArguments } from "./arguments";
import { bundlingsIn, type Bundling } from "./bundling";
import { presenceOf, type Presence } from "./contents";
import { lateSources } from "./late-keys";
import { projectImages, type ProjectImage } from "./project-images";
import type { Image, Layer } from "./stages";

const WRITES_FILE = />|\w=|\b(?:cp|mv|ln|tee|pull)\b/;

function assignmentOf(name: string, place: Assignment["place"], written: string | undefined): Assignment {
  const references = referencesIn(written ?? "");
  const hasDefault = references.some((each) => each.name === name && each.operator?.endsWith("-"));
  if (written === undefined) return { place, uses: [name] };
  const uses = references.map((each) => each.name);
  if (hasDefault || !uses.includes(name)) return { place, uses, otherwise: "default" };
  const obstacle = { cause: "emptied", place, text: "it is given an empty value, which beats the env file" };
  return { place, uses, otherwise: "empty", obstacle };
}

/** What `docker build` is given. */
function argumentSteps(inputs: WayInputs, { image, compose }: ProjectImage): Step[] {
  const build = compose?.service.build;
  if (!compose || !build) return [{ kind: "unknown", place: image.final.place, text: "it may be a build argument" }];
  const variables = new Map<string, Assignment>();
  for (const { name, place, value } of build.args.values()) variables.set(name, assignmentOf(name, place, value?.text));
  const scope = substitutionSteps(inputs, homeOf(compose.project, compose.service), build.place);
  return [{ kind: "assign", text: "build.args passes it on", variables, scope }];
}

/** Whether its default is meant to win is for `missingArguments` to say. */
function argumentOf(name: string, place: Assignment["place"], written: string | undefined): Assignment {
  const obstacle = { cause: "defaulted", place, text: "the default of its ARG beats the env file" };
  return written ? { place, uses: [name], otherwise: "default", obstacle } : { place, uses: [name] };
}

function layerSteps({ instruction, place: { path } }: Layer, given: readonly Step[]): Step[] {
  const convert = instruction.keyword === "ARG" ? argumentOf : assignmentOf;
  const entries = instruction.variables.map(({ name, start, end, value }): [string, Assignment] => [
    name,
    convert(name, { path, start, end }, value),
  ]);
  if (entries.length === 0) return [];
  const variables = new Map(entries);
  if (instruction.keyword === "ENV") return [{ kind: "assign", text: "ENV sets it", variables }];
  return [{ kind: "assign", text: "ARG takes it", variables, scope: given, isDefault: true }];
}

/** A deploy script or a workflow may write such a file into the context before it builds. */
function mayBeWritten(survey: Survey, path: string): boolean {
  const name = nameOf(path);
  if (workflowFiles(survey).some((workflow) => survey.text(workflow).includes(name))) return true;
  return scriptFiles(survey)
    .filter((script) => isWithin(script, survey.root) && survey.text(script).includes(name))
    .flatMap((script) => survey.text(script).split("\n"))
    .some((line) => line.includes(name) && WRITES_FILE.test(line));
}

function isUnclear(survey: Survey, path: string, { kind, place }: Exclude<Presence, { kind: "not-copied" }>): boolean {
  if (kind === "ignored") return false;
  if (existsOrHasTemplate(survey, path)) return kind === "unknown";
  const isMadeThere = kind === "unknown" && survey.text(place.path).slice(place.start, place.end).includes("env");
  return isMadeThere || mayBeWritten(survey, path);
}

/** In an image, a step loads only the files that have been copied. */
function inImage(survey: Survey, image: Image, { earlier, layer }: Bundling, step: Step): Step[] {
  if (step.kind !== "load") return [step];
  const presences = step.files.map((path) => ({ path, ...presenceOf(survey, image, path, [...earlier, layer]) }));
  const files = presences.filter(({ kind }) => kind === "copied").map(({ path }) => path);
  const load = { ...step, files, filesInMode: undefined };
  const unclear = presences.flatMap((presence): Step[] => {
    if (presence.kind === "not-copied" || !isUnclear(survey, presence.path, presence)) return [];
    return [
      { kind: "unknown", place: presence.place, text: `the build may have a ${nameOf(presence.path)} of its own` },
    ];
  });
  return [load, ...unclear];
}

/** The Pages Router sends a page to the browser with all that it imports, apart from what only the server's functions use. */
const pageFiles = query((survey: Survey, folder: string): ReadonlySet<string> => {
  const isPage = (path: string): boolean =>
    /^(?:src\/)?pages\/(?!_document)/.test(relativePath(folder, path)) &&
    !looksUnshipped(path, folder) &&
    !/get(?:ServerSide|Initial)Props/.test(survey.text(path));
  return withImports(survey.packages, sourcesWithin(survey.packages, folder).filter(isPage), () => true);
});

/** The server of Next.js reads a key that the build lacked when it runs, so only the browser's code needs it. */
function programOf(survey: Survey, { tool, folder, publicPrefixes = [] }: Reader): WayProgram {
  const needs = (key: string): boolean => publicPrefixes.some((prefix) => key.startsWith(prefix));
  const inBrowser = (path: string): boolean =>
    runsInBrowser(survey.packages, folder, path) || pageFiles(survey, folder).has(path);
  return { folder, needs, runs: tool === nextJs.name ? inBrowser : undefined };
}

function nameOfBuild(survey: Survey, { image, compose }: ProjectImage): string {
  if (!compose) return survey.label(image.dockerfile);
  const { service, project } = compose;
  return composeProjects(survey).length > 1 ? `${service.name} (${labelsOf(survey, project.files)})` : service.name;
}

function wayOf(inputs: WayInputs, built: ProjectImage, bundling: Bundling): Way {
  const { survey } = inputs;
  const { image } = built;
  const given = argumentSteps(inputs, built);
  return {
    name: `Image build of ${nameOfBuild(survey, built)}`,
    start: bundling.layer.place,
    program: programOf(survey, bundling.bundler),
    steps: [
      ...missingArguments(inputs, built, bundling),
      ...bundling.earlier.flatMap((layer) => layerSteps(layer, given)),
      ...bundling.steps.flatMap((step) => inImage(survey, image, bundling, step)),
      ...lateSources(inputs, image, bundling),
    ],
  };
}

export function imageWays(inputs: WayInputs): Way[] {
  if (!inputs.readers.some(({ publicPrefixes }) => publicPrefixes?.length)) return [];
  return projectImages(inputs.survey).flatMap((built) =>
    bundlingsIn(inputs, built).map((bundling) => wayOf(inputs, built, bundling)),
  );
}
