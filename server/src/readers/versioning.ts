// Gives each reader the model of the version that its project has.
import { findLoader, RELEASES } from "../loaders";
import type { Loader } from "../loaders/loader";
import { nearestRelease, printVersion } from "../loaders/versions";
import type { Ecosystem } from "../packages/manifests";
import { isOlderThan, versionOf } from "./lockfiles";
import type { Reader } from "./reader";
import type { Survey } from "./survey";

/** The libraries that a family of models goes by. The first that the project has decides. */
const LIBRARIES: ReadonlyMap<string, readonly [Ecosystem, ...string[]]> = new Map([
  ["dotenv", ["npm", "dotenv"]],
  ["dotenv-expand", ["npm", "dotenv-expand"]],
  ["vite", ["npm", "vite"]],
  ["next", ["npm", "next", "@next/env"]],
  ["nuxt", ["npm", "nuxt"]],
  ["expo", ["npm", "expo"]],
  ["python", ["python", "python-dotenv"]],
  ["ruby", ["bundler", "dotenv", "dotenv-rails"]],
  ["php", ["composer", "vlucas/phpdotenv"]],
  ["symfony", ["composer", "symfony/dotenv"]],
]);

type Versioned = Pick<Reader, "versionNote"> & { readonly loader: Loader };

function installed(survey: Survey, folder: string, loader: Loader): Versioned {
  const [ecosystem, ...names] = LIBRARIES.get(loader.id) ?? [];
  for (const name of names) {
    const version = ecosystem && versionOf(survey, ecosystem, folder, name);
    const release = version && nearestRelease(RELEASES.get(loader.id) ?? [], version);
    if (!release) continue;
    const versionNote = `Envsight takes ${name} ${printVersion(version)} to parse like ${release.model.version}, the nearest version that it knows`;
    return { loader: release.model, versionNote: release.isAlike ? undefined : versionNote };
  }
  return { loader };
}

function bundled(
  survey: Survey,
  folder: string,
  loader: Loader,
  { name, models }: NonNullable<Reader["bundledBy"]>,
): Versioned {
  const older = models.find(([before]) => isOlderThan(before, survey, "npm", folder, name))?.[1];
  return { loader: older ?? loader };
}

export function withVersion(survey: Survey, reader: Reader): Reader {
  const { loader, folder, bundledBy } = reader;
  if (!loader) return reader;
  if (bundledBy) return { ...reader, ...bundled(survey, folder, loader, bundledBy) };
  const found = installed(survey, folder, loader);
  if (loader.id !== "dotenv-expand" || !survey.dependency("npm", folder, "dotenv")) return { ...reader, ...found };
  // dotenv-expand only expands: the project's own dotenv cuts the file up.
  const grammar = installed(survey, folder, findLoader("dotenv") ?? loader).loader;
  if (grammar.scan === found.loader.scan) return { ...reader, ...found };
  const combined = {
    ...grammar,
    id: found.loader.id,
    name: found.loader.name,
    evaluate: found.loader.evaluate,
    references: found.loader.references,
  };
  return { ...reader, loader: combined, versionNote: `${grammar.version} parses the lines before they are expanded` };
}
