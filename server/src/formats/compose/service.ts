// Merges the parts of a service. https://docs.docker.com/reference/compose-file/services/
import { isRuntime } from "../../loaders/loader";
import type { Place } from "../../syntax/edits";
import { entriesOf, itemsOf, nodeAt, textOf } from "../nodes";
import type { Build, EnvFileEntry, Mount, Service, Setting, Variable } from "./model";
import { isReset, partAt, pathOf, placeOf, settingIn, valueOf, type Part } from "./parts";
import { localPath, placeOfName } from "./references";

function itemsIn(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => itemsOf(part.node).map((node) => ({ ...part, node })));
}

function settingOf(part: Part | undefined): Setting | undefined {
  const text = textOf(part?.node);
  return part && text !== undefined ? { text, place: placeOf(part) } : undefined;
}

/** `KEY=value`, or `KEY` alone. */
function variableOfItem({ node, file }: Part): Variable[] {
  if (node.kind !== "scalar" || typeof node.value !== "string") return [];
  const [name = "", ...rest] = node.value.split("=");
  const place = placeOfName(name, node, file);
  const end = /^["']/.test(node.source) ? node.end - 1 : node.end;
  const value = { text: rest.join("="), place: { path: file, start: Math.min(place.end + 1, end), end } };
  return [{ name, place, value: rest.length > 0 ? value : undefined, style: "list" }];
}

function variablesIn(part: Part): Variable[] {
  if (part.node.kind !== "mapping") return itemsIn([part]).flatMap(variableOfItem);
  return Array.from(part.node.entries, ([name, { key, value }]) => ({
    name,
    place: placeOfName(name, key, part.file),
    value: settingOf({ ...part, node: value }),
    style: "mapping",
  }));
}

function mergedVariables(parts: readonly Part[]): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const part of parts) {
    for (const variable of variablesIn(part)) variables.set(variable.name, variable);
    for (const [name, { value }] of entriesOf(part.node)) if (isReset(value)) variables.delete(name);
  }
  return variables;
}

function writtenVariables(part: Part): Variable[] {
  const lists = [nodeAt(part.node, "environment"), nodeAt(part.node, "build", "args")];
  return lists.flatMap((node) => (node ? variablesIn({ ...part, node }) : []));
}

/** A file that is named again keeps its first position, and takes the later options. */
function envFilesOf(parts: readonly Part[]): EnvFileEntry[] {
  const entries = new Map<string, EnvFileEntry>();
  for (const item of itemsIn(parts)) {
    const named = partAt(item, "path") ?? item;
    const setting = settingOf(named);
    if (!setting) continue;
    const path = pathOf(named);
    const isRequired = /^(?:true|y|yes|on)$/i.test(valueOf(partAt(item, "required")) ?? "true");
    entries.set(path ?? setting.text, {
      ...setting,
      path,
      isRequired,
      isRaw: valueOf(partAt(item, "format")) === "raw",
    });
  }
  return [...entries.values()];
}

function known(text: string | undefined): string | undefined {
  return text === undefined || isRuntime(text) ? undefined : text;
}

function mountOf(item: Part): Mount {
  const place = placeOf(item);
  if (item.node.kind === "mapping") {
    const source = valueOf(partAt(item, "type")) === "bind" ? pathOf(partAt(item, "source")) : undefined;
    return { place, source, target: known(valueOf(partAt(item, "target"))) };
  }
  // The colon of a Windows drive separates nothing.
  const [first = "", second] = (valueOf(item) ?? "").split(/(?<!^[a-z]):/i);
  const isBind = second !== undefined && !/^\w[\w.-]*$/.test(first);
  return { place, source: isBind ? localPath(item.folder, first) : undefined, target: known(second ?? first) };
}

/** A config or a secret is a file that is defined at the top of one of the project's documents. */
function grantedFiles(parts: readonly Part[], kind: string, documents: readonly Part[]): Mount[] {
  return itemsIn(settingIn(parts, kind)).map((item) => {
    const name = valueOf(partAt(item, "source") ?? item) ?? "";
    const file = settingIn(settingIn(settingIn(documents, kind), name), "file").at(-1);
    return { place: placeOf(item), source: pathOf(file), target: known(valueOf(partAt(item, "target"))) };
  });
}

/** What `docker compose watch` copies into the running container. */
function syncedFiles(parts: readonly Part[]): Mount[] {
  return itemsIn(settingIn(settingIn(parts, "develop"), "watch"))
    .filter((rule) => valueOf(partAt(rule, "action"))?.startsWith("sync"))
    .map((rule) => ({
      place: placeOf(rule),
      source: pathOf(partAt(rule, "path")),
      target: known(valueOf(partAt(rule, "target"))),
    }));
}

/** Of two with one target, the later counts. */
function mountsOf(parts: readonly Part[], { documents, definitions }: ProjectParts): Mount[] {
  const lenders = namesIn(settingIn(parts, "volumes_from")).map((name) => definitions.get(name.replace(/:.*/, "")));
  const volumes = [...lenders.map((each) => each?.parts ?? []), parts].flatMap((each) => settingIn(each, "volumes"));
  const granted = ["configs", "secrets"].flatMap((kind) => grantedFiles(parts, kind, documents));
  const mounts = [...syncedFiles(parts), ...itemsIn(volumes).map(mountOf), ...granted];
  return [...new Map(mounts.map((mount) => [mount.target ?? mount, mount])).values()];
}

function buildOf(parts: readonly Part[], projectFolder: string): Build | undefined {
  const [first] = parts;
  if (!first) return undefined;
  const named = parts.flatMap((part) => (part.node.kind === "scalar" ? part : settingIn([part], "context"))).at(-1);
  const context = named ? pathOf(named) : projectFolder;
  const name = valueOf(settingIn(parts, "dockerfile").at(-1)) ?? "Dockerfile";
  const isInline = settingIn(parts, "dockerfile_inline").length > 0;
  return {
    place: placeOf(first),
    context,
    dockerfile: context === undefined || isInline ? undefined : localPath(context, name),
    target: settingOf(settingIn(parts, "target").at(-1)),
    args: mergedVariables(settingIn(parts, "args")),
  };
}

/** The items of lists, or the keys of mappings. */
function namesIn(parts: readonly Part[]): string[] {
  const names = parts.flatMap((part) =>
    part.node.kind === "mapping"
      ? [...part.node.entries.keys()]
      : itemsIn([part]).flatMap((item) => valueOf(item) ?? []),
  );
  return [...new Set(names)];
}

function networksOf(parts: readonly Part[]): string[] {
  if (settingIn(parts, "network_mode").length > 0) return [];
  const named = namesIn(settingIn(parts, "networks"));
  return named.length > 0 ? named : ["default"];
}

function commandOf(part: Part | undefined): string[] | string | undefined {
  return part?.node.kind === "sequence" ? itemsIn([part]).flatMap((item) => valueOf(item) ?? []) : valueOf(part);
}

/** All that the files of a project say about one service. */
export interface Definition {
  readonly name: string;
  readonly place: Place;
  /** That of the project which first defines it. */
  readonly folder: string;
  /** The weakest first. */
  readonly parts: readonly Part[];
}

/** What a service can refer to by name. */
export interface ProjectParts {
  readonly documents: readonly Part[];
  readonly definitions: ReadonlyMap<string, Definition>;
}

export function serviceOf({ name, place, folder, parts }: Definition, project: ProjectParts): Service {
  const missingBase = parts.find(({ lacksBase }) => lacksBase);
  return {
    name,
    place,
    image: settingOf(settingIn(parts, "image").at(-1)),
    build: buildOf(settingIn(parts, "build"), folder),
    command: commandOf(settingIn(parts, "command").at(-1)),
    entrypoint: commandOf(settingIn(parts, "entrypoint").at(-1)),
    missingBase: missingBase && placeOf(partAt(missingBase, "extends") ?? missingBase),
    environment: mergedVariables(settingIn(parts, "environment")),
    envFiles: envFilesOf(settingIn(parts, "env_file")),
    mounts: mountsOf(parts, project),
    ports: itemsIn(settingIn(parts, "ports")).flatMap((port) => settingOf(partAt(port, "host_ip") ?? port) ?? []),
    networks: networksOf(parts),
    profiles: namesIn(settingIn(parts, "profiles")),
    writtenVariables: parts.flatMap(writtenVariables),
  };
}
