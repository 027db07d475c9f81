// Which file an import of JavaScript or TypeScript names.
import { isObject } from "../../workspace/config";
import { type Table, tableAt } from "../../formats/data";
import { parseJsonc } from "../../formats/json";
import { childOf, folderOf, joinPath } from "../../workspace/paths";
import type { Layout } from "./layout";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;
const BUILT = /^(?:\.\/)?(?:dist|build|lib|out)\/(?:(?:esm|cjs|types)\/)?/;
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

export function resolveImport(layout: Layout, from: string, written: string): string | undefined {
  const folder = folderOf(from);
  if (written.startsWith(".")) return fileFor(layout, joinPath(folder, written));
  const manifest = layout.ask(nearestManifest, folder);
  const own = manifest === undefined ? layout.index.root : folderOf(manifest);
  const { imports } = manifest === undefined ? {} : layout.ask(jsonAt, manifest);
  return (
    firstOf(layout.ask(aliasesFor, folder), (aliases) => throughAliases(layout, aliases, written)) ??
    firstOf(mapped(tableAt(imports), written), (target) => sourceFor(layout, own, target)) ??
    inWorkspace(layout, written) ??
    firstOf(mapped(USUAL_ALIASES, written), (target) => fileFor(layout, joinPath(own, target)))
  );
}

function firstOf<T>(items: readonly T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

function jsonAt(layout: Layout, path: string): Table {
  return parseJsonc(layout.files.text(path) ?? "").data;
}

function nearestManifest(layout: Layout, folder: string): string | undefined {
  return layout.nearest(folder, "package.json", "deno.json", "deno.jsonc");
}

function fileFor(layout: Layout, path: string): string | undefined {
  if (layout.isFile(path)) return path;
  const stem = path.replace(SCRIPT_EXTENSION, "");
  const withExtension = (start: string): string | undefined =>
    EXTENSIONS.map((extension) => start + extension).find((each) => layout.isFile(each));
  return withExtension(stem) ?? (layout.isFolder(path) ? withExtension(childOf(path, "index")) : undefined);
}

/** A manifest names what the build makes; the source is what people edit. */
function sourceFor(layout: Layout, folder: string, target: string): string | undefined {
  const inside = target.replace(/\.d\.[cm]?ts$/, "");
  const sources = BUILT.test(inside) ? [inside.replace(BUILT, "src/"), inside.replace(BUILT, "")] : [];
  return firstOf([...sources, inside], (each) => fileFor(layout, joinPath(folder, each)));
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

function throughAliases(layout: Layout, { baseUrl, paths }: Aliases, written: string): string | undefined {
  const targets = paths ? mapped(paths.table, written).map((each) => joinPath(baseUrl ?? paths.folder, each)) : [];
  if (baseUrl !== undefined) targets.push(joinPath(baseUrl, written));
  return firstOf(targets, (target) => fileFor(layout, target));
}

function aliasesFor(layout: Layout, folder: string): Aliases[] {
  const config = layout.nearest(folder, "tsconfig.json", "jsconfig.json", "tsconfig.base.json");
  return config === undefined ? [] : layout.ask(aliasesWithReferences, config);
}

/** Vite's templates keep the options in the projects that tsconfig.json refers to. */
function aliasesWithReferences(layout: Layout, config: string): Aliases[] {
  const referred = textsIn(layout.ask(jsonAt, config).references).filter((path) => path.endsWith(".json"));
  const configs = [config, ...referred.map((path) => joinPath(folderOf(config), path))];
  return configs.map((path) => aliasesIn(layout, path, folderOf(path), new Set()));
}

function aliasesIn(layout: Layout, config: string, configDir: string, seen: Set<string>): Aliases {
  if (seen.has(config) || seen.size >= MOST_EXTENSIONS) return {};
  seen.add(config);
  const json = parseJsonc((layout.files.text(config) ?? "").replaceAll("${configDir}", configDir)).data;
  const folder = folderOf(config);
  let aliases: Aliases = {};
  for (const written of textsIn(json.extends)) {
    const base = written.startsWith(".") ? joinPath(folder, written) : pathInWorkspace(layout, written);
    const candidates = base === undefined ? [] : [base, `${base}.json`, childOf(base, "tsconfig.json")];
    const path = candidates.find((each) => layout.isFile(each));
    if (path !== undefined) aliases = { ...aliases, ...aliasesIn(layout, path, configDir, seen) };
  }
  const { baseUrl, paths } = tableAt(json, "compilerOptions");
  if (typeof baseUrl === "string") aliases = { ...aliases, baseUrl: joinPath(folder, baseUrl) };
  return isObject(paths) ? { ...aliases, paths: { table: paths, folder } } : aliases;
}

function packageFolders(layout: Layout): Map<unknown, string> {
  // Of two with one name, the one nearer the top wins: the other is a fixture or an example.
  const manifests = layout.filesNamed("package.json").sort((a, b) => b.length - a.length);
  return new Map(manifests.map((path) => [layout.ask(jsonAt, path).name, folderOf(path)]));
}

function splitAtPackage(layout: Layout, written: string): { folder: string | undefined; inside: string } {
  const parts = written.split("/");
  const name = parts.splice(0, written.startsWith("@") ? 2 : 1).join("/");
  return { folder: layout.ask(packageFolders).get(name), inside: [".", ...parts].join("/") };
}

function pathInWorkspace(layout: Layout, written: string): string | undefined {
  const { folder, inside } = splitAtPackage(layout, written);
  return folder === undefined ? undefined : joinPath(folder, inside);
}

function inWorkspace(layout: Layout, written: string): string | undefined {
  const { folder, inside } = splitAtPackage(layout, written);
  if (folder === undefined) return undefined;
  const { exports, source, module, main } = layout.ask(jsonAt, childOf(folder, "package.json"));
  const hasSubpaths = Object.keys(tableAt(exports)).some((key) => key.startsWith("."));
  const targets = [
    ...mapped(hasSubpaths ? tableAt(exports) : { ".": exports }, inside),
    ...(inside === "." ? textsIn([source, module, main]) : []),
    inside,
    `src/${inside}`,
  ];
  return firstOf(targets, (target) => sourceFor(layout, folder, target));
}
