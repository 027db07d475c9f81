// The bundlers that run while an image is built.
import { folderOf, isWithin, relativePath, childOf } from "../../workspace/paths";
import type { Command } from "../commands";
import { asShellText } from "../commands/dockerfiles";
import { commandsIn } from "../commands/walk";
import { startsFramework, toolWords } from "../started-mode";
import type { Survey } from "../survey";
import { buildsStartedBy, bundlerOf, withScripts, type Build } from "../ways/builds";
import type { WayInputs } from "../ways/way";
import { presenceOf } from "./contents";
import { stageNamed, type Image, type Layer } from "./stages";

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

function commandsAt(survey: Survey, image: Image, layers: readonly Layer[], layer: Layer): Command[] {
  const { instruction, workdir } = layer;
  const folder = workdir === undefined ? undefined : folderAt(survey, image, layers, workdir);
  if (folder === undefined) return [];
  const text = asShellText(instruction);
  return commandsIn(survey, { source: image.dockerfile, name: instruction.keyword, folders: [folder], text });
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

/** Then the keys that the container gets are in time. */
function buildsAtStart(inputs: WayInputs, image: Image): boolean {
  const { layers } = image.final;
  const starts = layers.filter(({ instruction }) => ["CMD", "ENTRYPOINT"].includes(instruction.keyword));
  const commands = withScripts(
    inputs.survey,
    starts.flatMap((layer) => commandsAt(inputs.survey, image, layers, layer)),
  );
  const serves = ({ words }: Command): boolean => SERVING.includes(toolWords(words).slice(0, 2).join(" "));
  return commands.some(
    (command) => bundlerOf(inputs, command) ?? (startsFramework([command.words]) && !serves(command)),
  );
}

export function bundlingsIn(inputs: WayInputs, image: Image): Bundling[] {
  const found = usedStages(image).flatMap((layers) =>
    layers.flatMap((layer, at) => {
      const { keyword, text } = layer.instruction;
      if (keyword !== "RUN" || !/build|export/.test(text)) return [];
      const earlier = layers.slice(0, at);
      const builds = buildsStartedBy(inputs, commandsAt(inputs.survey, image, earlier, layer), layer.place);
      return builds.map((build) => ({ ...build, layer, earlier }));
    }),
  );
  if (found.length === 0 || buildsAtStart(inputs, image)) return [];
  return [...new Map(found.map((each) => [each.bundler, each])).values()];
}
