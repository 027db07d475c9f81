// Which loaders a package's manifests name.
import type { LoaderId } from "../loaders/loader";
import { isObject } from "../workspace/config";
import type { Files } from "../workspace/files";
import { childOf, nameOf } from "../workspace/paths";
import type { Framework } from "./layers";

export interface Evidence {
  /** Absent for a loader that has no model. */
  readonly loader: LoaderId | undefined;
  /** The file that says so. */
  readonly source: string;
  /** Follows that file's name. */
  readonly reason: string;
  readonly framework?: Framework | undefined;
  readonly feedsContainer?: boolean;
  /** From the manifest of a language other than JavaScript. */
  readonly isBackEnd?: boolean;
}

/** A dependency, the loader that it brings (none if that has no model), and the order in which it layers files. */
type Dependency = readonly [name: string, loader?: LoaderId, framework?: Framework];

interface Ecosystem {
  readonly manifest: RegExp;
  readonly dependsOn: (text: string) => (name: string) => boolean;
  readonly dependencies: readonly Dependency[];
}

function jsonSections(...sections: string[]): Ecosystem["dependsOn"] {
  return (text) => {
    const json = parseJson(text);
    return (name) => sections.some((section) => isObject(json[section]) && name in json[section]);
  };
}

/** For manifests that are not JSON: the name stands as a whole word outside comments. */
function mentions(text: string): (name: string) => boolean {
  const code = text
    .replace(/^.*\/\/ indirect.*$|(?:#|\/\/ ).*$/gm, "")
    .toLowerCase()
    .replaceAll("_", "-");
  const words = new Set(code.split(/[^\w./-]+/));
  return (name) => words.has(name);
}

export function parseJson(text: string): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(text);
    return isObject(json) ? json : {};
  } catch {
    return {};
  }
}

const ECOSYSTEMS: readonly Ecosystem[] = [
  {
    manifest: /^package\.json$/,
    dependsOn: jsonSections("dependencies", "devDependencies"),
    dependencies: [
      ["next", "next", "next"],
      ["@next/env", "next", "next"],
      ["vite", "vite", "vite"],
      ["astro", "vite", "vite"],
      ["@sveltejs/kit", "vite", "vite"],
      ["dotenv-flow", "dotenv", "dotenv-flow"],
      ["dotenv-expand", "dotenv-expand"],
      ["dotenv-cli", "dotenv-expand"],
      ["dotenv", "dotenv"],
      ["@types/bun"],
      ["bun-types"],
      ["@dotenvx/dotenvx"],
      ["varlock"],
      ["nuxt"],
      ["expo"],
      ["react-scripts"],
    ],
  },
  {
    manifest: /^(?:pyproject\.toml|requirements.*\.txt|Pipfile|setup\.py)$/,
    dependsOn: mentions,
    dependencies: [
      ["python-dotenv", "python"],
      ["pydantic-settings", "python"],
      ["django-environ"],
      ["python-decouple"],
    ],
  },
  {
    manifest: /^composer\.json$/,
    dependsOn: jsonSections("require", "require-dev"),
    dependencies: [
      ["vlucas/phpdotenv", "php"],
      ["laravel/framework", "php"],
      ["laravel/lumen-framework", "php"],
      ["symfony/dotenv"],
    ],
  },
  {
    manifest: /^Gemfile$/,
    dependsOn: (text) => {
      const has = mentions(text);
      // Since version 3, the plain gem loads itself in Rails.
      return (name) => has(name) || (name === "dotenv-rails" && has("dotenv") && has("rails"));
    },
    dependencies: [
      ["dotenv-rails", "ruby", "rails"],
      ["dotenv", "ruby"],
    ],
  },
  { manifest: /^go\.mod$/, dependsOn: mentions, dependencies: [["github.com/joho/godotenv", "go"]] },
  { manifest: /^Cargo\.toml$/, dependsOn: mentions, dependencies: [["dotenvy"]] },
];

export function isManifest(name: string): boolean {
  return ECOSYSTEMS.some((ecosystem) => ecosystem.manifest.test(name));
}

export function manifestsIn(files: Files, folder: string): string[] {
  const split = files.list(folder).has("requirements")
    ? files.filesIn(childOf(folder, "requirements"), (name) => name.endsWith(".txt"))
    : [];
  return [...files.filesIn(folder, isManifest), ...split];
}

export function manifestEvidence(files: Files, folder: string): Evidence[] {
  const evidence = manifestsIn(files, folder).flatMap((source) => {
    const name = source.endsWith(".txt") ? "requirements.txt" : nameOf(source);
    const ecosystem = ECOSYSTEMS.find((each) => each.manifest.test(name));
    const has = ecosystem?.dependsOn(files.text(source) ?? "");
    const found = ecosystem?.dependencies.filter(([name]) => has?.(name)) ?? [];
    return found.map(([dependency, loader, framework]): Evidence => ({
      loader,
      framework,
      source,
      reason: `depends on ${dependency}`,
      isBackEnd: name !== "package.json",
    }));
  });
  const bunFile = ["bun.lock", "bun.lockb", "bunfig.toml"]
    .map((name) => childOf(folder, name))
    .find((path) => files.exists(path));
  if (bunFile) evidence.push({ loader: undefined, source: bunFile, reason: "belongs to Bun" });

  // dotenv adds nothing where another tool has expanded the file, or has loaded it first.
  const isDisplaced = evidence.some(
    (each) => (!each.loader && /package\.json$|bun[^/]*$/.test(each.source)) || /astro|sveltejs/.test(each.reason),
  );
  const expands = evidence.some((each) => each.loader === "dotenv-expand");
  return evidence.flatMap((each) => {
    if (each.loader !== "dotenv") return [each];
    return expands ? [{ ...each, loader: "dotenv-expand" }] : isDisplaced ? [] : [each];
  });
}
