// The versions that lockfiles pin. They can be huge, so they are searched for a name and never parsed.
import { LIMITS } from "../limits";
import { compareVersions, isAtLeast, parseVersion, type Version } from "../loaders/versions";
import type { Ecosystem } from "../packages/manifests";
import { query, QueryMap, sameJson } from "../query";
import { textOf } from "../workspace/encoding";
import type { Files } from "../workspace/files";
import { childOf, relativePath } from "../workspace/paths";
import { highestIn } from "./ranges";
import type { Survey } from "./survey";

interface Format {
  readonly ecosystem: Ecosystem;
  readonly names: readonly string[];
  /**
   * Patterns that each give a version, the most telling first. `name` is the library's and `place` the package's
   * folder with a final slash, or empty at the top; both are escaped.
   */
  readonly patterns: (name: string, place: string) => string[];
}

const r = String.raw;
const VERSION = r`v?(\d[\d.]*)`;
/** The rest of a JSON object, up to its version. */
const JSON_VERSION = r`\s*:\s*\{[^}]{0,2000}?"version"\s*:\s*"=*${VERSION}`;

const FORMATS: readonly Format[] = [
  {
    ecosystem: "npm",
    names: ["package-lock.json", "npm-shrinkwrap.json"],
    patterns: (name, place) => [
      r`"${place}node_modules/${name}"${JSON_VERSION}`,
      r`"node_modules/${name}"${JSON_VERSION}`,
      r`/${name}"${JSON_VERSION}`,
      r`"${name}"${JSON_VERSION}`,
    ],
  },
  {
    ecosystem: "npm",
    names: ["pnpm-lock.yaml"],
    patterns: (name) => [r`\n  '?/?${name}[@/]${VERSION}`, r`\n +'?${name}'?:\s+specifier: .*\s+version: ${VERSION}`],
  },
  {
    ecosystem: "npm",
    names: ["yarn.lock"],
    patterns: (name) => [r`(?:^|\n)"?${name}@.*\r?\n +version:? "?${VERSION}`],
  },
  { ecosystem: "npm", names: ["bun.lock"], patterns: (name) => [r`\[\s*"${name}@${VERSION}`] },
  {
    ecosystem: "python",
    names: ["uv.lock", "poetry.lock", "pdm.lock"],
    patterns: (name) => [r`\nname = "${name}"\s+version = "${VERSION}`],
  },
  { ecosystem: "python", names: ["Pipfile.lock"], patterns: (name) => [r`"${name}"${JSON_VERSION}`] },
  {
    ecosystem: "composer",
    names: ["composer.lock"],
    patterns: (name) => [r`"name"\s*:\s*"${name}",\s*"version"\s*:\s*"${VERSION}`],
  },
  { ecosystem: "bundler", names: ["Gemfile.lock"], patterns: (name) => [r`\n {4}${name} \(${VERSION}`] },
];

export function isLockfile(name: string): boolean {
  return FORMATS.some(({ names }) => names.includes(name));
}

function escaped(text: string): string {
  return text.replace(/[^\w/@-]/g, "\\$&");
}

const lockfileText = query((files: Files, path: string) => {
  const bytes = files.read(path, LIMITS.lockfileBytes);
  return "reason" in bytes ? "" : (textOf(bytes) ?? "");
});

/** The versions that each pattern finds in a lockfile, the highest first. */
const searchesOf = query(
  (files: Files, path: string) =>
    new QueryMap((pattern): Version[] => {
      const matches = [...lockfileText(files, path).matchAll(new RegExp(pattern, "g"))];
      return matches
        .map(([, version = ""]) => parseVersion(version) ?? [])
        .sort(compareVersions)
        .reverse();
    }, sameJson),
);

function lockedVersions(survey: Survey, ecosystem: Ecosystem, folder: string, name: string): Version[] {
  for (const top of survey.files.upFrom(folder)) {
    const place = top === folder ? "" : `${relativePath(top, folder)}/`;
    for (const { names, patterns } of FORMATS.filter((format) => format.ecosystem === ecosystem)) {
      const path = names.map((each) => childOf(top, each)).find((each) => survey.files.exists(each));
      if (path === undefined) continue;
      for (const pattern of patterns(escaped(name), escaped(place))) {
        const versions = searchesOf(survey.files, path).get(pattern);
        if (versions.length > 0) return versions;
      }
    }
  }
  return [];
}

/** From the lockfile, else from the manifest's range; nothing if it is the newest. */
export function versionOf(survey: Survey, ecosystem: Ecosystem, folder: string, name: string): Version | undefined {
  const highest = highestIn(survey.dependency(ecosystem, folder, name)?.range ?? "");
  const locked = lockedVersions(survey, ecosystem, folder, name);
  // Other packages may bring other versions with them.
  return locked.find((version) => !highest || compareVersions(version, highest) <= 0) ?? locked[0] ?? highest;
}

/** False where its version is not known, as it is then taken for the newest. */
export function isOlderThan(
  wanted: string,
  survey: Survey,
  ecosystem: Ecosystem,
  folder: string,
  name: string,
): boolean {
  const version = versionOf(survey, ecosystem, folder, name);
  return version !== undefined && !isAtLeast(version, wanted);
}
