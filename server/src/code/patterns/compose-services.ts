// The variables that a Compose file hands to its services, and whose code gets them.
import type { Span } from "../../syntax/edits";
import { isObject } from "../../workspace/config";
import { tableAt, type Table } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import { folderOf, isWithin, joinPath, nameOf } from "../../workspace/paths";
import { sourceKindOf } from "../grammars";
import type { Program } from "../program";
import { LANGUAGES } from "./languages";
import { isSpringSettings } from "./placeholders";
import { UPPER_CASE_NAME } from "./syntax";

/** A Compose file under another name is known by its content. */
export const COMPOSE_NAME = /(?:^|[._-])compose(?:[._-][\w.-]+)?\.ya?ml$/;

/** A name under `environment` or `build.args`. */
export interface Variable extends Span {
  /** It has no value, so Compose passes on its own variable of that name. */
  readonly isBare: boolean;
  /** Several, if it is in an anchor. */
  readonly services: string[];
}

const POSSIBLE_NAME = new RegExp(String.raw`(?<=[\s"'[,]|[^$]\{)${UPPER_CASE_NAME}(?=[\s"'=:,\]}]|$)`, "g");
const MARKED_NAME = /^\w+@(?<start>\d+)-(?<end>\d+)$/;
const YAML_FILES = /\.ya?ml$/;
const PROSE_FILES = /\.(?:mdx?|txt|rst)$/;

function servicesIn(text: string): [string, Table][] {
  return Object.entries(tableAt(parseYaml(text).data, "services")).map(([name, settings]) => [name, tableAt(settings)]);
}

function namesIn(variables: unknown): { name: string; isBare: boolean }[] {
  if (Array.isArray(variables)) {
    const items = variables.filter((item) => typeof item === "string");
    return items.map((item) => ({ name: item.split("=")[0] ?? "", isBare: !item.includes("=") }));
  }
  return Object.entries(tableAt(variables)).map(([name, value]) => ({ name, isBare: value === null }));
}

/** The YAML parser gives no offsets, so each name takes its own through it, and through anchors and merges. */
export function variablesIn(text: string): Variable[] {
  const marked = text.replace(POSSIBLE_NAME, (name, at: number) => `${name}@${at}-${at + name.length}`);
  const variables = new Map<string, Variable>();
  for (const [service, settings] of servicesIn(marked)) {
    const lists = [settings["environment"], tableAt(settings, "build")["args"]];
    for (const { name, isBare } of lists.flatMap(namesIn)) {
      const { start, end } = MARKED_NAME.exec(name)?.groups ?? {};
      if (start === undefined) continue;
      const variable = variables.get(name) ?? { start: Number(start), end: Number(end), isBare, services: [] };
      variable.services.push(service);
      variables.set(name, variable);
    }
  }
  return [...variables.values()];
}

/** By service. The build may be in a file beside this one, or be that of another service with the same image. */
function buildContexts({ files }: Program, path: string, text: string): Map<string, string> {
  const folder = folderOf(path);
  const others = files.filesIn(folder, (name) => COMPOSE_NAME.test(name) && name !== nameOf(path));
  const services = [...others.map((other) => files.readText(other) ?? ""), text].flatMap(servicesIn);
  const contexts = new Map<string, string>();
  const byImage = new Map<unknown, string>();
  for (const [name, settings] of services) {
    const build = settings["build"];
    const context = isObject(build) ? (build["context"] ?? ".") : build;
    if (typeof context !== "string") continue;
    contexts.set(name, joinPath(folder, context));
    byImage.set(settings["image"] ?? name, joinPath(folder, context));
  }
  for (const [name, settings] of services) {
    const context = byImage.get(settings["image"]);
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
