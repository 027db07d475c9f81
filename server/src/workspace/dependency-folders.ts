// Which folders hold other people's code, or a tool's own files.
import type { FolderEntry, Host } from "./host";
import { ancestorsOf, childOf, folderOf, isWithin, nameOf } from "./paths";

export type Lister = Pick<Host, "list">;

/** Names that a tool has taken for itself, and that nobody gives to a route or a component. */
const RESERVED_NAMES = new Set([
  ...[".git", ".hg", ".svn", "node_modules", "bower_components", ".yarn", ".pnpm-store"],
  ...[".venv", "__pycache__", ".tox", ".terraform", ".gradle"],
  ...[".next", ".nuxt", ".svelte-kit", ".turbo", ".cache", ".zig-cache", ".vscode-test"],
]);

/** A folder with one of these is a Python environment, whatever its name. */
const ENVIRONMENT_MARKS = ["pyvenv.cfg", "conda-meta"];

interface Evidence {
  /** Manifests of the tools that fill a folder of that name next to them. */
  readonly beside: readonly string[];
  /** What those tools leave in it. */
  readonly inside: readonly string[];
  readonly otherwise?: (host: Lister, folder: string) => boolean;
}

/** Names that a project may use for its own code too, so that they need evidence. */
const ORDINARY_NAMES: ReadonlyMap<string, Evidence> = new Map([
  [
    "vendor",
    {
      beside: ["composer.json", "Gemfile", "Cargo.toml", "deno.json", "deno.jsonc"],
      inside: ["modules.txt", "autoload.php", "vendor.json"],
      otherwise: holdsCopiedProjects,
    },
  ],
  ["Pods", { beside: ["Podfile"], inside: ["Manifest.lock", "Pods.xcodeproj"] }],
  ["site-packages", { beside: [], inside: [], otherwise: isInPythonLibrary }],
]);

const TOP_OF_PROJECT = /^(?:\.git$|LICEN[CS]E|COPYING)/;

function entriesOf(host: Lister, folder: string): readonly FolderEntry[] {
  const entries = host.list(folder);
  return "reason" in entries ? [] : entries;
}

function holdsAny(entries: readonly FolderEntry[], names: readonly string[]): boolean {
  return entries.some(({ name }) => names.includes(name));
}

/** Most of its folders are git submodules, or have a licence of their own. */
function holdsCopiedProjects(host: Lister, folder: string): boolean {
  const folders = entriesOf(host, folder).filter(({ kind }) => kind === "folder");
  const projects = folders.filter(({ name }) =>
    entriesOf(host, childOf(folder, name)).some((entry) => TOP_OF_PROJECT.test(entry.name)),
  );
  return 2 * projects.length > folders.length;
}

/** As in `lib/python3.13/site-packages`, or `Lib/site-packages` on Windows. */
function isInPythonLibrary(_host: Lister, folder: string): boolean {
  return /^(?:(?:python|pypy)[\d.]+t?|Lib)$/.test(nameOf(folderOf(folder)));
}

/** The half of `isDependencyFolder` that a walk can ask before it lists the folder. */
export function isPackageFolder(host: Lister, folder: string): boolean {
  const name = nameOf(folder);
  const evidence = ORDINARY_NAMES.get(name);
  if (!evidence) return RESERVED_NAMES.has(name);
  return (
    holdsAny(entriesOf(host, folderOf(folder)), evidence.beside) ||
    holdsAny(entriesOf(host, folder), evidence.inside) ||
    evidence.otherwise?.(host, folder) === true
  );
}

/** The other half, for a folder with these entries. */
export function isPythonEnvironment(entries: readonly FolderEntry[]): boolean {
  return holdsAny(entries, ENVIRONMENT_MARKS);
}

function isDependencyFolder(host: Lister, folder: string): boolean {
  return isPackageFolder(host, folder) || isPythonEnvironment(entriesOf(host, folder));
}

/** The outermost first, without `root`. */
function foldersDownTo(root: string, folder: string): string[] {
  return ancestorsOf(folder)
    .filter((each) => each !== root && isWithin(each, root))
    .reverse();
}

/** Whether the folder is a dependency folder below `root`, or lies in one. It lists nothing below the first. */
export function isInDependencies(host: Lister, root: string, folder: string): boolean {
  return foldersDownTo(root, folder).some((each) => isDependencyFolder(host, each));
}

/** The half of `isInDependencies` that seldom lists a folder. A Python environment's packages count all the same. */
export function isInPackageFolder(host: Lister, root: string, folder: string): boolean {
  return foldersDownTo(root, folder).some((each) => isPackageFolder(host, each));
}

/** The folder, present or not, that this file's coming or going can turn into a dependency folder or back. */
export function folderMarkedBy(path: string): string | undefined {
  const [folder, name] = [folderOf(path), nameOf(path)];
  if (ENVIRONMENT_MARKS.includes(name) || ORDINARY_NAMES.get(nameOf(folder))?.inside.includes(name)) return folder;
  const [neighbour] = [...ORDINARY_NAMES].find(([, { beside }]) => beside.includes(name)) ?? [];
  return neighbour && childOf(folder, neighbour);
}
