// Manifests and configuration files as plain data. A broken one is empty, so it costs only its own evidence.
import type { Schema } from "js-yaml";
import { isObject } from "./config";
import { loadJsonc, loadToml, loadYaml } from "./on-demand";

export type Table = Readonly<Record<string, unknown>>;

function tolerant(parse: (text: string) => unknown): (text: string) => Table {
  return (text) => {
    try {
      return tableAt(parse(text));
    } catch {
      return {};
    }
  };
}

export const parseJson = tolerant(JSON.parse);
export const parseToml = tolerant((text) => loadToml().parse(text));
export const parseJsonc = tolerant((text) => {
  // Most such files are plain JSON, which needs no library.
  try {
    return JSON.parse(text);
  } catch {
    return loadJsonc().parse(text);
  }
});

let yamlSchema: Schema | undefined;

/** YAML 1.2 with `<<`. A tag such as Compose's `!override` leaves its value as it is. */
function makeYamlSchema(): Schema {
  const { CORE_SCHEMA, Type } = loadYaml();
  const merge = new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (data) => data === "<<" });
  const kinds = ["scalar", "sequence", "mapping"] as const;
  return CORE_SCHEMA.extend({ implicit: [merge], explicit: kinds.map((kind) => new Type("", { kind, multi: true })) });
}

export const parseYaml = tolerant((text) => {
  // With `json`, a repeated key is no error.
  const options = { schema: (yamlSchema ??= makeYamlSchema()), json: true, maxTotalMergeKeys: 200_000 };
  return loadYaml().loadAll(text, null, options)[0];
});

/** Empty if there is no table at that place. */
export function tableAt(value: unknown, ...path: string[]): Table {
  const found = path.reduce((at, name) => (isObject(at) ? at[name] : undefined), value);
  return isObject(found) ? found : {};
}

/** Every string in it, at any depth. */
export function stringsIn(value: unknown): string[] {
  // YAML's aliases can form a circle.
  const seen = new Set([value]);
  for (const each of seen) {
    if (typeof each === "object" && each !== null) for (const child of Object.values(each)) seen.add(child);
  }
  return [...seen].filter((each) => typeof each === "string");
}
