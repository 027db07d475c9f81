// Whether a file is in an image that may leave the developer's machine.
import { namesLocalUse, roleOf } from "../../packages/roles";
import { query } from "../../query";
import type { Place } from "../../syntax/edits";
import { folderOf, isWithin, nameOf, relativePath } from "../../workspace/paths";
import type { Survey } from "../survey";
import { ignoreFileOf, presenceOf, sourcesOf } from "./contents";
import { projectImages, type ProjectImage } from "./project-images";

export interface ShippedCopy {
  /** The instruction that copies it. */
  readonly place: Place;
  /** The line that would keep it out. Absent if the Dockerfile asks for the file, and would then fail. */
  readonly ignoring: { readonly path: string; readonly pattern: string } | undefined;
}

function staysLocal(survey: Survey, { image, compose }: ProjectImage): boolean {
  const paths = [image.dockerfile, ...(compose?.project.files ?? [])].map((path) => survey.label(path));
  return [...paths, image.final.name ?? ""].some(namesLocalUse);
}

export const shippedCopyOf = query((survey: Survey, path: string): ShippedCopy | undefined => {
  for (const each of projectImages(survey)) {
    const { image } = each;
    const isForFile = isWithin(path, image.context) && roleOf(image.dockerfile, folderOf(path)) === "program";
    const presence = isForFile && !staysLocal(survey, each) ? presenceOf(survey, image, path) : undefined;
    if (presence?.kind !== "copied") continue;
    const sources = image.stages.flatMap(({ layers }) => layers.flatMap(sourcesOf));
    const isNamed = sources.some((source) => nameOf(source) === nameOf(path));
    const pattern = relativePath(image.context, path).replace(/[\\*?[]|^[#!]/g, "\\$&");
    return { place: presence.place, ignoring: isNamed ? undefined : { path: ignoreFileOf(survey, image), pattern } };
  }
  return undefined;
});
