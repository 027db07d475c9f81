// Which file an import of JavaScript or TypeScript names.
import { type Table, tableAt } from "../formats/data";
import { parseJsonc } from "../formats/json";
import { query } from "../query";
import { isObject } from "../workspace/config";
import { childOf, folderOf, joinPath } from "../workspace/paths";
import { JAVASCRIPT_FILES } from "./source-names";
import type { Packages } from "./packages";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const BUILT = /^(?:\.\/)?(?:dist|build|lib|out)\/(?:(?:esm|cjs|types)\/)?/;
const CONFIGS = ["tsconfig.json", "jsconfig.json", "tsconfig.base.json"];
const MANIFESTS = ["package.json", "deno.json", "deno.jsonc"];
const MOST_EXTENSIONS = 8;
/** Aliases that frameworks define in generated files, with the folders of a package that they usually stand for. */
const USUAL_ALIASES: Table = {
  "@/*": ["src/*", "*", "app/*"],
  "~/*": ["src/*", "app/*", "*"],
  "@@/*": ["*"],
  "~~/*": ["*"],
  "#shared/*": ["shared/*"],
  "$lib/*": ["src/lib/*"],
  $lib: ["src/lib"],
  "src/*": ["src/*"],
};

interface Aliases {
  readonly baseUrl?: string;
  readonly paths?: { readonly table: Table; readonly folder: string };
}

export function resolveImport(packages: Packages, from: string, written: string): string | undefined {
  const folder = folderOf(from);
  if (written.startsWith(".")) return fileFor(packages, joinPath(folder, written));
  const manifest = nearestManifest(packages, folder);
  const own = manifest === undefined ? packages.root : folderOf(manifest);
  const { imports } = manifest === undefined ? {} : jsonAt(packages, manifest);
  return (
    firstOf(aliasesFor(packages, folder), (aliases) => throughAliases(packages, aliases, written)) ??
    firstOf(mapped(tableAt(imports), written), (target) => sourceFor(packages, own, target)) ??
    inWorkspace(packages, written) ??
    firstOf(mapped(USUAL_ALIASES, written), (target) => fileFor(packages, joinPath(own, target)))
  );
}

/** The nearest folder with a file that defines aliases. A name that is no relative path means the same from there. */
export const aliasScopeOf = query((packages: Packages, folder: string) => {
  const nearest = packages.nearest(folder, ...CONFIGS, ...MANIFESTS);
  return nearest === undefined ? packages.root : folderOf(nearest);
});

/** The files and folders that the aliases of tsconfig.json lead to. */
export function aliasedPaths(packages: Packages, folder: string): string[] {
  return aliasesFor(packages, folder).flatMap(({ baseUrl, paths }) => {
    const targets = textsIn(paths?.table).map((target) => target.replace(/\*.*/, ""));
    return targets.map((target) => joinPath(baseUrl ?? paths?.folder ?? folder, target));
  });
}

function firstOf<T>(items: readonly T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

const jsonAt = query((packages: Packages, path: string): Table => parseJsonc(packages.files.text(path) ?? "").data);

const nearestManifest = query((packages: Packages, folder: string) => packages.nearest(folder, ...MANIFESTS));

function fileFor(packages: Packages, path: string): string | undefined {
  if (packages.isFile(path)) return path;
  const stem = path.replace(JAVASCRIPT_FILES, "");
  const withExtension = (start: string): string | undefined =>
    EXTENSIONS.map((extension) => start + extension).find((each) => packages.isFile(each));
  return withExtension(stem) ?? (packages.isFolder(path) ? withExtension(childOf(path, "index")) : undefined);
}

/** A manifest names what the build makes; the source is what people edit. */
function sourceFor(packages: Packages, folder: string, target: string): string | undefined {
  const inside = target.replace(/\.d\.[cm]?ts$/, "");
  const sources = BUILT.test(inside) ? [inside.replace(BUILT, "src/"), inside.replace(BUILT, "")] : [];
  return firstOf([...sources, inside], (each) => fileFor(packages, joinPath(folder, each)));
}

/** The texts in a list, or under all the conditions of `exports`. */
function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return [value];
  const isNested = (Array.isArray(value) || isObject(value)) && depth < MOST_EXTENSIONS;
  return isNested ? Object.values(value).flatMap((each) => textsIn(each, depth + 1)) : [];
}

/** What a table of patterns makes of a name; the longest prefix wins. Deno writes `a/` for `a/*`. */
function mapped(table: Table, name: string): string[] {
  if (Object.hasOwn(table, name)) return textsIn(table[name]);
  const starred = (text: string): string => (text.endsWith("/") ? `${text}*` : text);
  const matches = Object.entries(table).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = starred(pattern).split("*");
    if (suffix === undefined || !name.startsWith(prefix) || !name.endsWith(suffix)) return [];
    const middle = name.slice(prefix.length, name.length - suffix.length);
    return [{ prefix, targets: textsIn(targets).map((target) => starred(target).split("*").join(middle)) }];
  });
  return matches.sort((a, b) => b.prefix.length - a.prefix.length)[0]?.targets ?? [];
}

function throughAliases(packages: Packages, { baseUrl, paths }: Aliases, written: string): string | undefined {
  const targets = paths ? mapped(paths.table, written).map((each) => joinPath(baseUrl ?? paths.folder, each)) : [];
  if (baseUrl !== undefined) targets.push(joinPath(baseUrl, written));
  return firstOf(targets, (target) => fileFor(packages, target));
}

const aliasesFor = query((packages: Packages, folder: string): Aliases[] => {
  const config = packages.nearest(folder, ...CONFIGS);
  return config === undefined ? [] : aliasesWithReferences(packages, config);
});

/** Vite's templates keep the options in the projects that tsconfig.json refers to. */
const aliasesWithReferences = query((packages: Packages, config: string): Aliases[] => {
  const referred = textsIn(jsonAt(packages, config).references).filter((path) => path.endsWith(".json"));
  const configs = [config, ...referred.map((path) => joinPath(folderOf(config), path))];
  return configs.map((path) => aliasesIn(packages, path, folderOf(path), new Set()));
});

function aliasesIn(packages: Packages, config: string, configDir: string, seen: Set<string>): Aliases {
  if (seen.has(config) || seen.size >= MOST_EXTENSIONS) return {};
  seen.add(config);
  const json = parseJsonc((packages.files.text(config) ?? "").replaceAll("${configDir}", configDir)).data;
  const folder = folderOf(config);
  let aliases: Aliases = {};
  for (const written of textsIn(json.extends)) {
    const base = written.startsWith(".") ? joinPath(folder, written) : pathInWorkspace(packages, written);
    const candidates = base === undefined ? [] : [base, `${base}.json`, childOf(base, "tsconfig.json")];
    const path = candidates.find((each) => packages.isFile(each));
    if (path !== undefined) aliases = { ...aliases, ...aliasesIn(packages, path, configDir, seen) };
  }
  const { baseUrl, paths } = tableAt(json, "compilerOptions");
  if (typeof baseUrl === "string") aliases = { ...aliases, baseUrl: joinPath(folder, baseUrl) };
  return isObject(paths) ? { ...aliases, paths: { table: paths, folder } } : aliases;
}

function splitAtPackage(packages: Packages, written: string): { folder: string | undefined; inside: string } {
  const parts = written.split("/");
  const name = parts.splice(0, written.startsWith("@") ? 2 : 1).join("/");
  return { folder: packages.named("npm", name)[0]?.folder, inside: [".", ...parts].join("/") };
}

function pathInWorkspace(packages: Packages, written: string): string | undefined {
  const { folder, inside } = splitAtPackage(packages, written);
  return folder === undefined ? undefined : joinPath(folder, inside);
}

function inWorkspace(packages: Packages, written: string): string | undefined {
  const { folder, inside } = splitAtPackage(packages, written);
  if (folder === undefined) return undefined;
  const { exports, source, module, main } = jsonAt(packages, childOf(folder, "package.json"));
  const hasSubpaths = Object.keys(tableAt(exports)).some((key) => key.startsWith("."));
  const targets = [
    ...mapped(hasSubpaths ? tableAt(exports) : { ".": exports }, inside),
    ...(inside === "." ? textsIn([source, module, main]) : []),
    inside,
    `src/${inside}`,
  ];
  return firstOf(targets, (target) => sourceFor(packages, folder, target));
}
