// The packages of a project, and what their manifests say that they depend on.
import { query, sameList } from "../query";
import { isObject } from "../workspace/config";
import type { Files } from "../workspace/files";
import { stringsIn, tableAt, type Table } from "../formats/data";
import { parseJson } from "../formats/json";
import { parseToml } from "../formats/toml";
import { childOf, folderOf, nameOf } from "../workspace/paths";

export type Ecosystem = "npm" | "python" | "composer" | "bundler" | "go" | "cargo";

export interface Dependency {
  readonly name: string;
  /** As written; empty if any version will do. */
  readonly range: string;
  /** The path of the manifest that lists it. */
  readonly manifest: string;
}

/** The manifests of one ecosystem in one folder. */
export interface Package {
  readonly ecosystem: Ecosystem;
  readonly folder: string;
  readonly dependencies: ReadonlyMap<string, Dependency>;
}

type Listed = readonly [name: string, range: string];

interface ManifestKind {
  readonly name: RegExp;
  readonly ecosystem: Ecosystem;
  readonly list: (text: string) => Listed[];
}

function entriesOf(tables: readonly Table[]): Listed[] {
  return tables.flatMap(Object.entries<unknown>).map(([name, written]) => {
    const range = isObject(written) ? written.version : written;
    return [name, typeof range === "string" ? range : ""];
  });
}

function jsonSections(...sections: string[]): ManifestKind["list"] {
  return (text) => {
    const json = parseJson(text).data;
    return entriesOf(sections.map((section) => tableAt(json, section)));
  };
}

/** As in `Python_Dotenv[cli]>=1.0; python_version > "3"`. An extra counts as a dependency of its own. */
function requirements(lines: readonly string[]): Listed[] {
  return lines.flatMap((line): Listed[] => {
    const [, name, extras = "", range = ""] = /^\s*(\w[\w.-]*)\s*(?:\[([^\]]*)\])?\s*([^;#\\]*)/.exec(line) ?? [];
    if (name === undefined) return [];
    const named = extras.split(",").filter(Boolean);
    return [[name, range.trim()], ...named.map((extra): Listed => [`${name}[${extra.trim()}]`, ""])];
  });
}

/** The standard's, Poetry's, PDM's, Hatch's and uv's sections all have that word in their names. */
function pyproject(table: Table): Listed[] {
  return Object.entries(table).flatMap(([name, section]): Listed[] => {
    if (!name.includes("dependenc")) return isObject(section) ? pyproject(section) : [];
    const lists = Array.isArray(section) ? section : Object.values(tableAt(section)).filter(Array.isArray);
    return [...entriesOf([tableAt(section)]), ...requirements(stringsIn(lists))];
  });
}

/** Besides `packages` and `dev-packages`, a Pipfile may have categories of any name. */
function pipfile(text: string): Listed[] {
  const toml = parseToml(text).data;
  return entriesOf([toml, ...Object.values(toml).map((section) => tableAt(section))]);
}

function cargo(text: string): Listed[] {
  const toml = parseToml(text).data;
  const sections = [["dependencies"], ["dev-dependencies"], ["build-dependencies"], ["workspace", "dependencies"]];
  return entriesOf(sections.map((path) => tableAt(toml, ...path)));
}

function matching(pattern: RegExp): ManifestKind["list"] {
  return (text) => [...text.matchAll(pattern)].map(([, name = "", range = ""]) => [name, range]);
}

const GEM = /^[ \t]*gem\b[ (]*["']([\w-]+)["'](?:, *["']([^"']*)["'])?/gm;
const DIRECT_GO_MODULE = /^(?!.*\/\/ indirect)[ \t]*(?:require +)?([\w./-]+) v(\S+)/gm;
const QUOTED = /(?<=["'])[\w.-]+[^"'\n]*(?=["'])/g;

const MANIFESTS: readonly ManifestKind[] = [
  { name: /^package\.json$/, ecosystem: "npm", list: jsonSections("devDependencies", "dependencies") },
  { name: /^pyproject\.toml$/, ecosystem: "python", list: (text) => pyproject(parseToml(text).data) },
  { name: /^Pipfile$/, ecosystem: "python", list: pipfile },
  { name: /^setup\.py$/, ecosystem: "python", list: (text) => requirements(text.match(QUOTED) ?? []) },
  { name: /^requirements.*\.(?:txt|in)$/, ecosystem: "python", list: (text) => requirements(text.split("\n")) },
  { name: /^composer\.json$/, ecosystem: "composer", list: jsonSections("require-dev", "require") },
  { name: /^Gemfile$/, ecosystem: "bundler", list: matching(GEM) },
  { name: /^go\.mod$/, ecosystem: "go", list: matching(DIRECT_GO_MODULE) },
  { name: /^Cargo\.toml$/, ecosystem: "cargo", list: cargo },
];

/** Matches the name of every manifest, and a few others. */
export const MANIFEST_NAME = new RegExp([...MANIFESTS.map(({ name }) => name.source), "\\.txt$"].join("|"));

/** Python projects often split their requirements over the files of a folder. */
function isSplitRequirements(path: string): boolean {
  return path.endsWith(".txt") && nameOf(folderOf(path)) === "requirements";
}

function kindOf(path: string): ManifestKind | undefined {
  if (!MANIFEST_NAME.test(nameOf(path))) return undefined;
  const name = isSplitRequirements(path) ? "requirements.txt" : nameOf(path);
  return MANIFESTS.find((kind) => kind.name.test(name));
}

export function isManifest(path: string): boolean {
  return kindOf(path) !== undefined;
}

export const manifestsIn = query((files: Files, folder: string): readonly string[] => {
  const split = childOf(folder, "requirements");
  return [folder, ...(files.exists(split) ? [split] : [])].flatMap((each) =>
    files.filesIn(each, (name) => isManifest(childOf(each, name))),
  );
}, sameList);

export function normalised(ecosystem: Ecosystem, name: string): string {
  return ecosystem === "python" ? name.toLowerCase().replace(/[_.]/g, "-") : name;
}

export function packagesAmong(paths: readonly string[], textOf: (path: string) => string): Package[] {
  const packages = new Map<string, Package & { dependencies: Map<string, Dependency> }>();
  for (const manifest of paths) {
    const kind = kindOf(manifest);
    if (!kind) continue;
    const { ecosystem } = kind;
    const folder = isSplitRequirements(manifest) ? folderOf(folderOf(manifest)) : folderOf(manifest);
    const found = packages.get(ecosystem + folder) ?? {
      ecosystem,
      folder,
      dependencies: new Map<string, Dependency>(),
    };
    packages.set(ecosystem + folder, found);
    for (const [written, range] of kind.list(textOf(manifest))) {
      const name = normalised(ecosystem, written);
      if (range !== "" || !found.dependencies.has(name)) found.dependencies.set(name, { name, range, manifest });
    }
  }
  return [...packages.values()];
}
