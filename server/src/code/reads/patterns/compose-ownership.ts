// Whose code gets the variables that a Compose file hands to a service.
import { COMPOSE_NAME } from "../../../formats/compose/files";
import type { Project } from "../../../formats/compose/model";
import { loadProject } from "../../../formats/compose/project";
import type { ConfigTree } from "../../../formats/nodes";
import { parseYaml } from "../../../formats/yaml";
import { EMPTY_ENVIRONMENT } from "../../../loaders/loader";
import { query } from "../../../query";
import { folderOf, isWithin, nameOf } from "../../../workspace/paths";
import { sourceKindOf } from "../../parse/grammars";
import type { Program } from "../../program";
import { LANGUAGES } from "./languages";
import { isSpringSettings } from "./placeholders";

const YAML_FILES = /\.ya?ml$/;
const PROSE_FILES = /\.(?:mdx?|txt|rst)$/;

/** One Compose file, apart from any env file and from what it includes or extends elsewhere. */
export const projectOf = query(({ documents }: ConfigTree, path: string): Project => {
  const invocation = { files: [path], folder: folderOf(path), envFiles: [] };
  return loadProject(invocation, {
    documentsOf: (file) => (file === path ? documents : []),
    exists: () => false,
    variablesOf: () => EMPTY_ENVIRONMENT,
  });
});

/** By service. The build may be in a file beside this one, or be that of another service with the same image. */
function buildContexts({ files }: Program, path: string, text: string): Map<string, string> {
  const others = files.filesIn(folderOf(path), (name) => COMPOSE_NAME.test(name) && name !== nameOf(path));
  const treeOf = (file: string): ConfigTree =>
    files.parsed(file, file === path ? text : (files.readText(file) ?? ""), parseYaml);
  const services = [...others, path].flatMap((file) => projectOf(treeOf(file), file).services);
  const contexts = new Map<string, string>();
  const byImage = new Map<string | undefined, string>();
  for (const { name, image, build } of services) {
    const context = build?.context;
    if (context === undefined) continue;
    contexts.set(name, context);
    byImage.set(image?.text ?? name, context);
  }
  for (const { name, image } of services) {
    const context = byImage.get(image?.text);
    if (context !== undefined && !contexts.has(name)) contexts.set(name, context);
  }
  return contexts;
}

export function isSource(path: string): boolean {
  if (YAML_FILES.test(path)) return false;
  return sourceKindOf(path) !== undefined || LANGUAGES.some(({ files }) => files?.test(path));
}

/** Whether a service's reads of a key are in the project. A build that only wraps another's image does not count. */
export function ownershipIn(program: Program, path: string, text: string): (service: string, key: string) => boolean {
  const contexts = buildContexts(program, path, text);
  const paths = program.index.paths();
  const holdsSource = (context: string): boolean => paths.some((each) => isWithin(each, context) && isSource(each));
  const withSource = new Set([...new Set(contexts.values())].filter(holdsSource));
  const springSettings = paths.filter(isSpringSettings);
  return (service, key) => {
    const context = contexts.get(service);
    if (context === undefined) return false;
    const mentions = program.index.filesWithWord(key).filter((each) => isWithin(each, context));
    // Spring takes `SERVER_PORT` for `server.port`, so a name that its code does not spell must stay.
    if (springSettings.some((each) => isWithin(each, context)))
      return mentions.some((each) => isSource(each) || isSpringSettings(each));
    if (withSource.has(context)) return true;
    return mentions.some((each) => !YAML_FILES.test(each) && !PROSE_FILES.test(each));
  };
}
