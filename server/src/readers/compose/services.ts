// The services of a Compose project, with `extends` and override files applied.
import { isObject } from "../../workspace/config";
import { folderOf } from "../../workspace/paths";
import { tableAt, type Table } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import type { Neighbour } from "../reader";
import type { Survey } from "../survey";
import { entriesOf, listOf, pathAt, referencesIn, withDefaults } from "./values";

/** What one file says about a service. */
export interface Part {
  readonly file: string;
  /** Where its relative paths start. */
  readonly folder: string;
  readonly settings: Table;
}

export interface Service {
  readonly name: string;
  /** A later part overrides an earlier one. */
  readonly parts: readonly Part[];
}

export interface EnvFileEntry {
  readonly path: string;
  readonly isRaw: boolean;
  readonly composeFile: string;
}

function partsOf(survey: Survey, name: string, file: string, folder: string): Part[] {
  const parts: Part[] = [];
  let part: Part = { file, folder, settings: tableAt(survey.parsed(file, parseYaml).data, "services", name) };
  while (!parts.some(({ settings }) => settings === part.settings)) {
    parts.unshift(part);
    const written = part.settings.extends;
    const base: Table = isObject(written) ? written : { service: written };
    const baseFile = base.file === undefined ? part.file : pathAt(part.folder, base.file);
    if (typeof base.service !== "string" || baseFile === undefined) break;
    part = {
      file: baseFile,
      folder: base.file === undefined ? part.folder : folderOf(baseFile),
      settings: tableAt(survey.parsed(baseFile, parseYaml).data, "services", base.service),
    };
  }
  return parts;
}

export function servicesOf(survey: Survey, files: readonly string[], folder: string): Service[] {
  const services = new Map<string, Part[]>();
  for (const file of files) {
    for (const name of Object.keys(tableAt(survey.parsed(file, parseYaml).data, "services"))) {
      services.set(name, [...(services.get(name) ?? []), ...partsOf(survey, name, file, folder)]);
    }
  }
  return [...services].map(([name, parts]) => ({ name, parts }));
}

export function settingOf({ parts }: Service, name: string): unknown {
  return parts.map(({ settings }) => settings[name] ?? undefined).findLast((value) => value !== undefined);
}

export function keysOf({ parts }: Service, setting: string): string[] {
  return parts.flatMap(({ settings }) => entriesOf(settings[setting]).map(([key]) => key));
}

/** In the order written. */
export function envFilesOf({ parts }: Service): EnvFileEntry[] {
  return parts.flatMap(({ file, folder, settings }) =>
    listOf(settings.env_file).flatMap((entry) => {
      const path = pathAt(folder, isObject(entry) ? entry.path : entry);
      return path === undefined ? [] : { path, isRaw: tableAt(entry).format === "raw", composeFile: file };
    }),
  );
}

export function buildContextOf({ parts }: Service): string | undefined {
  return parts
    .map(({ folder, settings: { build } }) => pathAt(folder, isObject(build) ? build.context : build))
    .findLast(Boolean);
}

export function namesInPorts(services: readonly Service[]): Set<string> {
  const ports = services.flatMap(({ parts }) => parts.flatMap(({ settings }) => listOf(settings.ports)));
  const texts = ports.map((port) => (isObject(port) ? port.host_ip : port)).filter((each) => typeof each === "string");
  return new Set(texts.flatMap(referencesIn).map(({ name }) => name));
}

function networksOf(service: Service): string[] {
  if (settingOf(service, "network_mode") !== undefined) return [];
  const named = keysOf(service, "networks");
  return named.length > 0 ? named : ["default"];
}

export function imageOf(service: Service): string {
  const image = settingOf(service, "image");
  if (typeof image !== "string" || settingOf(service, "build") !== undefined) return "";
  return withDefaults(image)
    .replace(/^[^/]*[.:$][^/]*\//, "")
    .replace(/^library\/|[:@].*/g, "");
}

export function neighboursOf(service: Service, all: readonly Service[]): Neighbour[] {
  const networks = networksOf(service);
  return all
    .filter((other) => other !== service && networksOf(other).some((network) => networks.includes(network)))
    .map((other) => ({ service: other.name, image: imageOf(other) }));
}
