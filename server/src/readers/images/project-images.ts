// The images of a project: those that Compose builds, and the Dockerfiles that it does not name.
import type { Project, Service } from "../../formats/compose/model";
import { withDefaults } from "../../formats/compose/references";
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { query } from "../../query";
import { folderOf, joinPath } from "../../workspace/paths";
import { composeProjects, homeOf } from "../compose/projects";
import type { Survey } from "../survey";
import { ignoreFileOf, sourcesOf } from "./contents";
import { imageOf, type Image } from "./stages";

export interface ProjectImage {
  readonly image: Image;
  /** Absent where the files do not show who builds it, and with which arguments. */
  readonly compose?: ComposeBuild;
}

export interface ComposeBuild {
  readonly project: Project;
  readonly service: Service;
  /** The files that fill in `${...}` in the service. */
  readonly envFiles: readonly string[];
}

export function imageOfService(survey: Survey, { build }: Service): Image | undefined {
  if (build?.context === undefined || build.dockerfile === undefined) return undefined;
  const { context, dockerfile, target, args } = build;
  return imageOf(survey, {
    context,
    dockerfile,
    target: target && withDefaults(target.text),
    args: new Set(args.keys()),
  });
}

/** A folder can be the context if it has all that the Dockerfile copies by name. */
function fitsContext({ files }: Survey, { stages, context }: Image): boolean {
  const named = stages.flatMap(({ layers }) => layers.flatMap(sourcesOf)).filter((source) => !/[*?[$:<]/.test(source));
  return named.every((source) => files.kindOf(joinPath(context, `./${source}`)) !== undefined);
}

/** Of the folders that fit, one with an ignore file is surely a context. Else the nearest is taken. */
function presumedImage(survey: Survey, dockerfile: string): Image | undefined {
  const images = survey.packages
    .upFrom(folderOf(dockerfile))
    .flatMap((context) => imageOf(survey, { dockerfile, context }) ?? []);
  const fitting = images.filter((image) => fitsContext(survey, image));
  return fitting.find((image) => survey.files.exists(ignoreFileOf(survey, image))) ?? fitting[0];
}

export const projectImages = query((survey: Survey): ProjectImage[] => {
  const services = composeProjects(survey).flatMap((project) =>
    project.services.map((service) => ({ project, service, envFiles: homeOf(project, service).envFiles })),
  );
  const built = services.flatMap((compose) => {
    const image = imageOfService(survey, compose.service);
    return image ? { image, compose } : [];
  });
  const named = new Set(services.map(({ service }) => service.build?.dockerfile));
  const others = survey
    .filesNamed(DOCKERFILE_NAME)
    .filter((path) => !named.has(path) && !path.endsWith(".dockerignore"));
  return [...built, ...others.flatMap((path) => presumedImage(survey, path) ?? []).map((image) => ({ image }))];
});
