// Whose code gets the variables that a Compose file hands to a service.
import { COMPOSE_NAME } from "../../formats/compose/files";
import type { Build, Mount, Service } from "../../formats/compose/model";
import { withDefaults } from "../../formats/compose/references";
import { projectOf } from "../../formats/compose/single-file";
import { parseDockerfile } from "../../formats/dockerfile";
import { parseYaml } from "../../formats/yaml";
import { imageName, imageReads } from "../outside-readers";
import type { Files } from "../../workspace/files";
import { ancestorsOf, folderOf, isWithin, nameOf } from "../../workspace/paths";
import type { ProjectFiles } from "./format";
import { isSpringSettings } from "./placeholders";

const YAML_FILES = /\.ya?ml$/;
const PROSE_FILES = /\.(?:mdx?|txt|rst)$/;

/** Those of the file, and of the Compose files that it may be started with, which may add a build or a mount. */
function servicesRound({ files, index }: ProjectFiles, path: string, text: string): Service[] {
  const servicesOf = (file: string): readonly Service[] =>
    projectOf(files.parsed(file, file === path ? text : (files.readText(file) ?? ""), parseYaml), file).services;
  const servicesIn = (folder: string): Service[] =>
    files.filesIn(folder, (name) => COMPOSE_NAME.test(name)).flatMap((file) => (file === path ? [] : servicesOf(file)));
  const near = [...servicesIn(folderOf(path)), ...servicesOf(path)];
  // A service with nothing to run only adds to one that is defined further up.
  const defined = new Set(near.filter(({ image, build }) => image ?? build).map(({ name }) => name));
  if (near.every(({ name }) => defined.has(name))) return near;
  const above = ancestorsOf(folderOf(path)).filter(
    (folder) => folder !== folderOf(path) && isWithin(folder, index.root),
  );
  return [...above.flatMap(servicesIn).filter(({ name }) => !defined.has(name)), ...near];
}

/** By service. The build may be that of another service with the same image. */
function buildsOf(services: readonly Service[]): Map<string, Build> {
  const builds = new Map<string, Build>();
  const byImage = new Map<string | undefined, Build>();
  for (const { name, image, build } of services) {
    if (build?.context === undefined) continue;
    builds.set(name, build);
    byImage.set(image?.text ?? name, build);
  }
  for (const { name, image } of services) {
    const build = byImage.get(image?.text);
    if (build && !builds.has(name)) builds.set(name, build);
  }
  return builds;
}

/** The outside image that a service runs, or that its build starts from. Empty if that is not known. */
export function baseImageOf(files: Files, { image, build }: Pick<Service, "image" | "build">): string {
  if (!build) return imageName(withDefaults(image?.text ?? ""));
  const { dockerfile = "" } = build;
  const { stages } = files.parsed(dockerfile, (dockerfile && files.readText(dockerfile)) || "", parseDockerfile);
  return imageName(stages.at(-1)?.[0]?.text.split(" ")[0] ?? "");
}

/** Who reads a key in a service's container: the project's files, the outside image, or both. */
type Owner = "project" | "image" | "both";
type OwnerFinder = (service: string, key: string) => Owner;

/** A build that only wraps another's image does not make it the project's. */
export function ownershipIn(project: ProjectFiles, path: string, text: string): OwnerFinder {
  const { files, index, isSource } = project;
  const services = servicesRound(project, path, text);
  const builds = buildsOf(services);
  const paths = index.paths();
  const holdsSource = (context = ""): boolean => paths.some((each) => isWithin(each, context) && isSource(each));
  const withSource = new Set([...new Set([...builds.values()].map(({ context }) => context))].filter(holdsSource));
  const springSettings = paths.filter(isSpringSettings);
  const naming = (key: string, folder: string): string[] =>
    index.filesWithWord(key).filter((each) => isWithin(each, folder) && !PROSE_FILES.test(each));

  const isBuiltIn = (context: string, key: string): boolean => {
    // Spring takes `SERVER_PORT` for `server.port`, so a name that its code does not spell must stay.
    if (springSettings.some((each) => isWithin(each, context)))
      return naming(key, context).some((each) => isSource(each) || isSpringSettings(each));
    return withSource.has(context) || naming(key, context).some((each) => !YAML_FILES.test(each));
  };
  const isMounted = ({ source }: Mount, key: string): boolean =>
    source !== undefined && naming(key, source).some((each) => !COMPOSE_NAME.test(nameOf(each)));

  return (name, key) => {
    const parts = services.filter((service) => service.name === name);
    const build = builds.get(name);
    const hasMounted = parts.some(({ mounts }) => mounts.some((mount) => isMounted(mount, key)));
    const image = baseImageOf(files, { build, image: parts.findLast((part) => part.image)?.image });
    if (imageReads(image, key)) return hasMounted ? "both" : "image";
    return hasMounted || (build?.context !== undefined && isBuiltIn(build.context, key)) ? "project" : "image";
  };
}
