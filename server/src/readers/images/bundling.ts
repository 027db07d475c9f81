// The bundlers that run while an image is built.
import { childOf, folderOf, isWithin, relativePath } from "../../workspace/paths";
import type { Command } from "../commands";
import { asShellText } from "../commands/dockerfiles";
import { commandsIn } from "../commands/walk";
import { startsFramework, toolWords } from "../started-mode";
import type { Survey } from "../survey";
import { buildsStartedBy, bundlerOf, withScripts, type Build } from "../ways/builds";
import type { WayInputs } from "../ways/way";
import { presenceOf } from "./contents";
import type { ProjectImage } from "./project-images";
import { stageNamed, type Image, type Layer, type State } from "./stages";

export interface Bundling extends Build {
  /** The `RUN` that starts it. */
  readonly layer: Layer;
  /** Those of its stage before that. */
  readonly earlier: readonly Layer[];
}

/** These serve what a build has made. Any other command of a framework builds anew. */
const SERVING = ["next start", "vite preview", "astro preview", "gatsby serve"];

/** The project's folder that stands at `workdir` in the image, going by where the manifests are copied to. */
function folderAt(survey: Survey, image: Image, layers: readonly Layer[], workdir: string): string | undefined {
  const packages = survey.packages.all.filter(
    ({ ecosystem, folder }) => ecosystem === "npm" && isWithin(folder, image.context),
  );
  for (const { folder } of packages.toSorted((a, b) => a.folder.length - b.folder.length)) {
    const presence = presenceOf(survey, image, childOf(folder, "package.json"), layers);
    if (presence.kind !== "copied" || !isWithin(presence.target, workdir)) continue;
    if (folderOf(presence.target) === workdir) return folder;
    const below = `/${relativePath(workdir, folderOf(presence.target))}`;
    if (folder.endsWith(below)) return folder.slice(0, -below.length);
  }
  return undefined;
}

/** The commands of `text`, run after those layers. */
function commandsAt(
  survey: Survey,
  image: Image,
  layers: readonly Layer[],
  { workdir }: State,
  text: string,
): Command[] {
  const folder = workdir === undefined ? undefined : folderAt(survey, image, layers, workdir);
  if (folder === undefined) return [];
  return commandsIn(survey, { source: image.dockerfile, name: undefined, folders: [folder], text });
}

/** The layers of the final stage, and those of the stages that it copies from. */
function usedStages({ stages, final }: Image): (readonly Layer[])[] {
  const used = new Set([final]);
  for (const { layers } of used) {
    const sources = layers.flatMap(({ instruction }) => stageNamed(stages, instruction.flags.get("from") ?? "") ?? []);
    for (const source of sources) used.add(source);
  }
  return Array.from(used, ({ layers }) => layers);
}

/** What the container may run when it starts, as shell text. */
function startTexts({ image, compose }: ProjectImage): string[] {
  const inImage = (keyword: string): string[] => {
    const last = image.final.layers.findLast(({ instruction }) => instruction.keyword === keyword);
    return last ? [asShellText(last.instruction)] : [];
  };
  const { entrypoint = inImage("ENTRYPOINT")[0], command = inImage("CMD")[0] } = compose?.service ?? {};
  return [entrypoint ?? "", command ?? ""].map((each) =>
    typeof each === "string" ? each : asShellText({ text: "", list: each }),
  );
}

/** Then the keys that the container gets are in time. */
function buildsAtStart(inputs: WayInputs, built: ProjectImage): boolean {
  const { survey } = inputs;
  const { image } = built;
  const started = startTexts(built).flatMap((text) => commandsAt(survey, image, image.final.layers, image.final, text));
  const serves = ({ words }: Command): boolean => SERVING.includes(toolWords(words).slice(0, 2).join(" "));
  return withScripts(survey, started).some(
    (command) => bundlerOf(inputs, command) ?? (startsFramework([command.words]) && !serves(command)),
  );
}

/** A mount of the package's code or of its sources stands for a development server. */
function isMounted({ compose }: ProjectImage, folder: string): boolean {
  const mounted = compose?.service.mounts.flatMap(({ source }) => source ?? []) ?? [];
  return mounted.some((source) => isWithin(folder, source) || source === childOf(folder, "src"));
}

/** Those whose output the container serves. */
export function bundlingsIn(inputs: WayInputs, built: ProjectImage): Bundling[] {
  const { image } = built;
  const found = usedStages(image).flatMap((layers) =>
    layers.flatMap((layer, at) => {
      const { instruction, place } = layer;
      if (instruction.keyword !== "RUN" || !/build|export/.test(instruction.text)) return [];
      const earlier = layers.slice(0, at);
      const commands = commandsAt(inputs.survey, image, earlier, layer, asShellText(instruction));
      return buildsStartedBy(inputs, commands, place).map((build) => ({ ...build, layer, earlier }));
    }),
  );
  if (found.length === 0 || buildsAtStart(inputs, built)) return [];
  const distinct = new Map(found.map((each) => [each.bundler, each]));
  return [...distinct.values()].filter(({ bundler }) => !isMounted(built, bundler.folder));
}
