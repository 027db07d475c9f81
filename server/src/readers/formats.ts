// Manifests and configuration files as plain data. A broken one is empty, so it costs only its own evidence.
import { isObject } from "../workspace/config";
import { loadToml, loadYaml } from "../workspace/on-demand";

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
export const parseYaml = tolerant((text) =>
  loadYaml().parseDocument(text, { merge: true, uniqueKeys: false, logLevel: "silent" }).toJS({ maxAliasCount: 2000 }),
);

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
