// An image's build as a way: a bundler fixes the public keys in its output, so they must reach the build itself.
import { referencesIn } from "../../formats/compose/references";
import type { Variable } from "../../formats/compose/model";
import { withImports, sourcesWithin } from "../../packages/imports";
import { looksUnshipped } from "../../packages/roles";
import { runsInBrowser } from "../../packages/sides";
import { query } from "../../query";
import { childOf, isWithin, nameOf, relativePath } from "../../workspace/paths";
import { scriptFiles } from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import { nextJs } from "../tools/next";
import { workflowFiles } from "../ways/github-actions";
import type { Assignment, Step, Way, WayInputs, WayProgram } from "../ways/way";
import { missingArguments } from "./arguments";
import { bundlingsIn, type Bundling } from "./bundling";
import { presenceOf } from "./contents";
import { lateSources } from "./late-keys";
import { projectImages, type ProjectImage } from "./project-images";
import type { Image, Layer } from "./stages";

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
function argumentSteps({ survey }: WayInputs, { image, compose }: ProjectImage): Step[] {
  const build = compose?.service.build;
  if (!compose || !build) return [{ kind: "unknown", place: image.final.place, text: "it may be a build argument" }];
  const files = compose.project.envFiles;
  const text = `Compose reads ${files.map((path) => survey.label(path)).join(" and ")}`;
  const entryOf = ({ name, place, value }: Variable): [string, Assignment] => [
    name,
    assignmentOf(name, place, value?.text),
  ];
  const scope: Step[] = [{ kind: "load", place: build.place, text, files, winner: "process" }];
  return [
    {
      kind: "assign",
      text: "args passes it to the build",
      variables: new Map([...build.args.values()].map(entryOf)),
      scope,
    },
  ];
}

function layerSteps({ instruction, place: { path } }: Layer, given: readonly Step[]): Step[] {
  const entries = instruction.variables.map(({ name, start, end, value }): [string, Assignment] => {
    const place = { path, start, end };
    const isArgument = instruction.keyword === "ARG";
    return [
      name,
      isArgument ? { place, uses: [name], otherwise: value ? "default" : "unset" } : assignmentOf(name, place, value),
    ];
  });
  if (entries.length === 0) return [];
  const variables = new Map(entries);
  if (instruction.keyword === "ENV") return [{ kind: "assign", text: "ENV sets it", variables }];
  return [{ kind: "assign", text: "ARG takes it", variables, scope: given, isDefault: true }];
}

/** A deploy script or a workflow may write such a file into the context before it builds. */
function mayBeWritten(survey: Survey, path: string): boolean {
  if (survey.files.exists(path) || survey.files.templatesOf(path).length > 0) return false;
  return [...scriptFiles(survey), ...workflowFiles(survey)].some((script) =>
    survey.text(script).includes(nameOf(path)),
  );
}

/** In an image, a step loads only the files that have been copied. */
function inImage(survey: Survey, image: Image, { earlier, layer }: Bundling, step: Step): Step[] {
  if (step.kind !== "load") return [step];
  const presences = step.files.map((path) => ({ path, ...presenceOf(survey, image, path, [...earlier, layer]) }));
  const files = presences.filter(({ kind }) => kind === "copied").map(({ path }) => path);
  const unclear = presences.find(
    ({ kind, path }) => kind === "unknown" || (kind === "copied" && mayBeWritten(survey, path)),
  );
  const load = { ...step, files, filesInMode: undefined };
  if (!unclear || unclear.kind === "not-copied") return [load];
  return [
    load,
    { kind: "unknown", place: unclear.place, text: `the build may get a ${nameOf(unclear.path)} of its own` },
  ];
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

function wayOf(inputs: WayInputs, built: ProjectImage, bundling: Bundling): Way {
  const { survey } = inputs;
  const { image, compose } = built;
  const given = argumentSteps(inputs, built);
  return {
    name: `Image build of ${compose ? compose.service.name : survey.label(image.dockerfile)}`,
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

/** A service that mounts the code, or has a command of its own, may build when it starts. */
function usesImageAsBuilt({ compose }: ProjectImage, { bundler }: Bundling): boolean {
  const mounted = compose?.service.mounts.flatMap(({ source }) => source ?? []) ?? [];
  return !mounted.some((source) => isWithin(bundler.folder, source) || source === childOf(bundler.folder, "src"));
}

export function imageWays(inputs: WayInputs): Way[] {
  if (!inputs.readers.some(({ publicPrefixes }) => publicPrefixes?.length)) return [];
  return projectImages(inputs.survey).flatMap((built) =>
    bundlingsIn(inputs, built.image)
      .filter((bundling) => usesImageAsBuilt(built, bundling))
      .map((bundling) => wayOf(inputs, built, bundling)),
  );
}
