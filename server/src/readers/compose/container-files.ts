// The env files that a service's program can load by itself: those that are mounted, or copied into its image.
import type { Service } from "../../formats/compose/model";
import { isEnvFile, isTemplate } from "../../workspace/file-names";
import { isWithin, nameOf } from "../../workspace/paths";
import { commandsOf, existsOrHasTemplate } from "../commands";
import { scriptCall } from "../commands/launchers";
import { presenceOf, type Presence } from "../images/contents";
import type { Image } from "../images/stages";
import type { Survey } from "../survey";
import { programSteps } from "../ways/program";
import type { Load, Obstacle, Step, WayInputs } from "../ways/way";
import type { ServiceProgram } from "./service-program";

export interface Container {
  readonly service: Service;
  readonly image: Image | undefined;
  readonly program: ServiceProgram;
}

/** Programs that fetch variables from elsewhere, and then start another. */
const FETCHERS = /^(?:doppler|infisical|op|chamber|vault|envconsul|sops|berglas|dotenv-vault|aws-env|ssm-env)$/;

function presenceIn(survey: Survey, { service, image }: Container, path: string): Presence {
  const mount = service.mounts.find(({ source }) => source !== undefined && isWithin(path, source));
  if (mount) return { kind: "copied", target: mount.target ?? path, place: mount.place };
  return image ? presenceOf(survey, image, path) : { kind: "not-copied" };
}

/** `keptOut` says what to do about a file that the program would load if it were there. */
function inContainer(
  survey: Survey,
  container: Container,
  load: Load,
  keptOut: (path: string) => Partial<Obstacle>,
): Step[] {
  const { service, image } = container;
  const files = load.files.filter((path) => existsOrHasTemplate(survey, path));
  const isThere = (path: string): boolean => presenceIn(survey, container, path).kind === "copied";
  const absent = files.flatMap((path): Step[] => {
    const presence = presenceIn(survey, container, path);
    const name = survey.label(path);
    if (presence.kind === "copied" || presence.kind === "unknown") return [];
    const [place, text] =
      presence.kind === "ignored"
        ? [presence.place, `${nameOf(presence.place.path)} keeps ${name} out of the image`]
        : [image?.final.place ?? service.place, `${name} is not copied into the image`];
    return [
      {
        kind: "skip",
        files: [path],
        takes: load.takes,
        obstacle: { cause: "kept-out", place, text, ...keptOut(path) },
      },
    ];
  });
  return [
    { ...load, files: files.filter(isThere), filesInMode: (mode) => load.filesInMode?.(mode)?.filter(isThere) },
    ...absent,
  ];
}

/** An env file that is in the container may be loaded in a way that no reader shows, such as by an entrypoint. */
function filesAtHand(
  survey: Survey,
  container: Container,
  envFiles: readonly string[],
  loaded: ReadonlySet<string>,
): Step[] {
  const { service, image } = container;
  const present = envFiles
    .filter((path) => !loaded.has(path))
    .flatMap((path): Step[] => {
      const presence = presenceIn(survey, container, path);
      if (presence.kind !== "copied" && presence.kind !== "unknown") return [];
      return [
        {
          kind: "unknown",
          place: presence.place,
          text: `${survey.label(path)} may be in the container, and be loaded there`,
        },
      ];
    });
  const renamed = [
    ...service.mounts
      .filter(({ source, target = "" }) => isEnvFile(target) && !loaded.has(source ?? ""))
      .map(({ place }) => place),
    ...(image?.final.layers ?? [])
      .filter(({ instruction: { text } }) =>
        text
          .split(/[\s"',\]]+/)
          .some(
            (word) =>
              isEnvFile(`/${word}`) && !isTemplate(word) && ![...loaded].some((path) => nameOf(path) === nameOf(word)),
          ),
      )
      .map(({ place }) => place),
  ];
  return [
    ...present,
    ...renamed.map((place): Step => ({ kind: "unknown", place, text: "it puts an env file into the container" })),
  ];
}

/** What the container's command and its program load. `envFiles` are those that Compose knows. */
export function containerSteps(
  inputs: WayInputs,
  container: Container,
  envFiles: readonly string[],
  keptOut: (path: string) => Partial<Obstacle>,
): Step[] {
  const { survey } = inputs;
  const { service, image, program } = container;
  const scripts = program.commands.map((words) => scriptCall(words)[0]);
  const commands = commandsOf(survey).filter(({ source, script, folders }) =>
    source === image?.dockerfile ? !service.command : scripts.includes(script ?? "") && folders[0] === program.folder,
  );
  const own = programSteps(inputs, { folder: program.folder, place: service.place, commands });
  const loads = own.filter((step) => step.kind === "load");
  const steps = loads.flatMap((load) => inContainer(survey, container, load, keptOut));
  const loaded = new Set(steps.flatMap((step) => (step.kind === "load" && !step.takes ? step.files : [])));
  const near = survey.files
    .envFilesIn(program.folder)
    .filter((path) => !isTemplate(path) && !loads.some(({ files }) => files.includes(path)));
  const candidates =
    loaded.size > 0 ? [] : [...new Set([...envFiles, ...loads.flatMap(({ files }) => files), ...near])];
  const fetcher = program.commands.flat().find((word) => FETCHERS.test(nameOf(word)));
  return [
    ...steps,
    ...filesAtHand(
      survey,
      container,
      candidates.filter((path) => existsOrHasTemplate(survey, path)),
      loaded,
    ),
    ...(fetcher ? [{ kind: "unknown" as const, place: service.place, text: `${nameOf(fetcher)} may set it` }] : []),
  ];
}
