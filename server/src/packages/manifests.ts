// What the manifest of each ecosystem says about its package.
import { stringsIn, tableAt, type Table } from "../formats/data";
import { parseJson } from "../formats/json";
import { parseToml } from "../formats/toml";
import { isObject } from "../workspace/config";
import { folderOf, nameOf } from "../workspace/paths";

export type Ecosystem = "npm" | "python" | "composer" | "bundler" | "go" | "cargo";

type Listed = readonly [name: string, range: string];

export interface Manifest {
  readonly ecosystem: Ecosystem;
  readonly name: string | undefined;
  readonly dependencies: readonly Listed[];
  /** The dependencies that are given by a path, as written. */
  readonly links: readonly string[];
}

interface Contents {
  readonly name?: unknown;
  readonly dependencies: readonly Listed[];
}

interface ManifestKind {
  readonly name: RegExp;
  readonly ecosystem: Ecosystem;
  readonly read: (text: string) => Contents;
}

function entriesOf(tables: readonly Table[]): Listed[] {
  return tables.flatMap(Object.entries<unknown>).map(([name, written]) => {
    const range = isObject(written) ? written.version : written;
    return [name, typeof range === "string" ? range : ""];
  });
}

function jsonSections(...sections: string[]): ManifestKind["read"] {
  return (text) => {
    const json = parseJson(text).data;
    return { name: json.name, dependencies: entriesOf(sections.map((section) => tableAt(json, section))) };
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
function pythonDependencies(table: Table): Listed[] {
  return Object.entries(table).flatMap(([name, section]): Listed[] => {
    if (!name.includes("dependenc")) return isObject(section) ? pythonDependencies(section) : [];
    const lists = Array.isArray(section) ? section : Object.values(tableAt(section)).filter(Array.isArray);
    return [...entriesOf([tableAt(section)]), ...requirements(stringsIn(lists))];
  });
}

function pyproject(text: string): Contents {
  const toml = parseToml(text).data;
  const name = tableAt(toml, "project").name ?? tableAt(toml, "tool", "poetry").name;
  return { name, dependencies: pythonDependencies(toml) };
}

/** Besides `packages` and `dev-packages`, a Pipfile may have categories of any name. */
function pipfile(text: string): Contents {
  const toml = parseToml(text).data;
  return { dependencies: entriesOf([toml, ...Object.values(toml).map((section) => tableAt(section))]) };
}

function cargo(text: string): Contents {
  const toml = parseToml(text).data;
  const sections = [["dependencies"], ["dev-dependencies"], ["build-dependencies"], ["workspace", "dependencies"]];
  const dependencies = entriesOf(sections.map((path) => tableAt(toml, ...path)));
  return { name: tableAt(toml, "package").name, dependencies };
}

function matching(text: string, pattern: RegExp): Listed[] {
  return [...text.matchAll(pattern)].map(([, name = "", range = ""]) => [name, range]);
}

const GEM = /^[ \t]*gem\b[ (]*["']([\w-]+)["'](?:, *["']([^"']*)["'])?/gm;
const DIRECT_GO_MODULE = /^(?!.*\/\/ indirect)[ \t]*(?:require +)?([\w./-]+) v(\S+)/gm;
const QUOTED = /(?<=["'])[\w.-]+[^"'\n]*(?=["'])/g;

function goModule(text: string): Contents {
  return { name: /^module\s+"?([^\s"]+)/m.exec(text)?.[1], dependencies: matching(text, DIRECT_GO_MODULE) };
}

function setupScript(text: string): Contents {
  return { dependencies: requirements(text.match(QUOTED) ?? []) };
}

function requirementsFile(text: string): Contents {
  return { dependencies: requirements(text.split("\n")) };
}

const MANIFESTS: readonly ManifestKind[] = [
  { name: /^package\.json$/, ecosystem: "npm", read: jsonSections("devDependencies", "dependencies") },
  { name: /^pyproject\.toml$/, ecosystem: "python", read: pyproject },
  { name: /^Pipfile$/, ecosystem: "python", read: pipfile },
  { name: /^setup\.py$/, ecosystem: "python", read: setupScript },
  { name: /^requirements.*\.(?:txt|in)$/, ecosystem: "python", read: requirementsFile },
  { name: /^composer\.json$/, ecosystem: "composer", read: jsonSections("require-dev", "require") },
  { name: /^Gemfile$/, ecosystem: "bundler", read: (text) => ({ dependencies: matching(text, GEM) }) },
  { name: /^go\.mod$/, ecosystem: "go", read: goModule },
  { name: /^Cargo\.toml$/, ecosystem: "cargo", read: cargo },
];

const TOML_PATH = /\bpath *= *["']([^"'\n]+)/g;
const PIP_PATH = /^(?:-e +|--editable[ =]+)?(\.[\w./-]*)/gm;
const PYTHON_FILE_URL = /@ *file:(?:\/*\$?\{[\w:]+\}\/)?([\w./-]+)/g;

/** Each matches a dependency that is given by its folder, which is group 1. */
const LINKS: Readonly<Record<Ecosystem, readonly RegExp[]>> = {
  npm: [/"(?:file|link|portal|workspace):([\w./-]+)"/g],
  cargo: [TOML_PATH],
  go: [/=> *(\.\S*)/g],
  python: [TOML_PATH, PIP_PATH, PYTHON_FILE_URL],
  composer: [],
  bundler: [/\bpath: *["']([^"'\n]+)/g],
};

/** Matches the name of every manifest, and a few others. */
const MANIFEST_NAME = new RegExp([...MANIFESTS.map(({ name }) => name.source), "\\.txt$"].join("|"));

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

/** The folder of the package that it describes. */
export function folderOfManifest(path: string): string {
  return isSplitRequirements(path) ? folderOf(folderOf(path)) : folderOf(path);
}

export function normalised(ecosystem: Ecosystem, name: string): string {
  return ecosystem === "python" ? name.toLowerCase().replace(/[_.]/g, "-") : name;
}

export function readManifest(path: string, text: string): Manifest | undefined {
  const kind = kindOf(path);
  if (!kind) return undefined;
  const { ecosystem } = kind;
  const { name, dependencies } = kind.read(text);
  const links = LINKS[ecosystem].flatMap((pattern) => matching(text, pattern)).map(([link]) => link);
  return { ecosystem, name: typeof name === "string" ? normalised(ecosystem, name) : undefined, dependencies, links };
}
