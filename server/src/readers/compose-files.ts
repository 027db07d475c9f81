import { isObject } from "../workspace/config";
import type { Files } from "../workspace/files";
import { loadYaml } from "../workspace/on-demand";
import { childOf, joinPath } from "../workspace/paths";
import type { Evidence } from "./manifests";

export const COMPOSE_FILE = /^(?:docker-)?compose(?:[.-][\w.-]+)?\.ya?ml$/;

export interface Mention extends Evidence {
  /** The env file that it is about. */
  readonly target: string;
}

/** Compose reads the `.env` beside its file, and every file that a service names in `env_file`. */
export function composeMentions(files: Files, folder: string): Mention[] {
  return files
    .filesIn(folder, (name) => COMPOSE_FILE.test(name))
    .flatMap((source) => [
      ...envFileEntries(files.text(source) ?? "").flatMap((entry): Mention[] => {
        const { path, format } = isObject(entry) ? entry : { path: entry, format: undefined };
        if (typeof path !== "string") return [];
        const target = joinPath(folder, path.replace(/\$\{\w+:?-([^}]*)\}/g, "$1"));
        return [
          {
            target,
            source,
            loader: format === "raw" ? "docker" : "compose",
            reason: "names it in env_file",
            feedsContainer: true,
          },
        ];
      }),
      { target: childOf(folder, ".env"), source, loader: "compose", reason: "stands beside it" },
    ]);
}

function envFileEntries(text: string): unknown[] {
  if (!text.includes("env_file")) return [];
  try {
    const json: unknown = loadYaml()
      .parseDocument(text, { merge: true, uniqueKeys: false, logLevel: "silent" })
      .toJS({ maxAliasCount: 2000 });
    const services = isObject(json) && isObject(json.services) ? Object.values(json.services) : [];
    return services.flatMap((service) => (isObject(service) ? (service.env_file ?? []) : []));
  } catch {
    return [];
  }
}
