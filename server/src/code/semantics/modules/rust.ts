import { tableAt } from "../../../formats/data";
import { parseToml } from "../../../formats/toml";
import type { Packages } from "../../../packages/packages";
import { query } from "../../../query";
import { childOf, folderOf, joinPath, nameOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import { isNamed } from "../../parse/tree/nodes";
import type { ModuleSystem, Search, Target } from "./module-system";

/** Files whose modules lie beside them, and not in a folder of their name. */
const FOLDER_OWNERS = ["mod.rs", "lib.rs", "main.rs"];

/** The root of each library, by the name that other crates use. */
const libraries = query((packages: Packages): Map<string, string> => {
  const crates = packages.all.filter(({ ecosystem }) => ecosystem === "cargo");
  const entries = crates.flatMap(({ folder }): [string, string][] => {
    const toml = parseToml(packages.files.text(childOf(folder, "Cargo.toml")) ?? "").data;
    const { name = tableAt(toml, "package").name, path } = tableAt(toml, "lib");
    const root = joinPath(folder, typeof path === "string" ? path : "src/lib.rs");
    return typeof name === "string" && packages.isFile(root) ? [[name.replaceAll("-", "_"), root]] : [];
  });
  return new Map(entries);
});

function childModule(packages: Packages, parent: string, name: string): string | undefined {
  const folder = FOLDER_OWNERS.includes(nameOf(parent)) ? folderOf(parent) : parent.replace(/\.rs$/, "");
  return [`${name}.rs`, `${name}/mod.rs`].map((each) => joinPath(folder, each)).find((path) => packages.isFile(path));
}

function parentModule(packages: Packages, path: string): string | undefined {
  const folder = nameOf(path) === "mod.rs" ? folderOf(folderOf(path)) : folderOf(path);
  return [...FOLDER_OWNERS.map((name) => childOf(folder, name)), `${folder}.rs`].find((each) => packages.isFile(each));
}

function crateRoot(packages: Packages, from: string): string | undefined {
  return nameOf(from) === "main.rs" ? from : packages.nearest(folderOf(from), "lib.rs", "main.rs");
}

function resolve(packages: Packages, from: string, written: string): string | undefined {
  if (written === "self") return from;
  if (written === "super") return parentModule(packages, from);
  if (written === "crate") return crateRoot(packages, from);
  return childModule(packages, from, written) ?? libraries(packages).get(written);
}

/** The body of `mod name { ... }`. */
function inlineModule(file: SourceFile, name: string): Target | undefined {
  for (const item of file.root.body) {
    const [own, body] = item.kind === "opaque" && item.type === "mod_item" ? item.children.slice(-2) : [];
    if (own?.kind === "name" && own.name === name && body)
      return { path: file.path, system: rustModules, inline: { file, node: body } };
  }
  return undefined;
}

/** The call that gives a name its value in `lazy_static! { static ref NAME: Type = call(); }`. */
function lazyStatic(file: SourceFile, name: string): Target | undefined {
  const tokens = file.outline
    .all("call")
    .filter(({ callee }) => "name" in callee && callee.name === "lazy_static!")
    .flatMap(({ positional }) => positional.flatMap((each) => (each.kind === "opaque" ? each.children : each)));
  const at = tokens.findIndex((token, index) => isNamed(token, name) && isNamed(tokens[index - 1] ?? token, "ref"));
  const node = at < 0 ? undefined : tokens[at + 2];
  return node?.kind === "call" ? { file, node } : undefined;
}

function inFile(search: Search, file: SourceFile, name: string): Target | undefined {
  return (
    search.declaredIn(file, name) ??
    inlineModule(file, name) ??
    lazyStatic(file, name) ??
    search.throughWildcards(file, name)
  );
}

export const rustModules: ModuleSystem = {
  resolve,
  memberOf(search, { path, system, inline }, name) {
    if (inline) return search.declaredIn(inline.file, name, inline.node);
    const module =
      name === "super" ? parentModule(search.files.packages, path) : childModule(search.files.packages, path, name);
    if (module !== undefined) return { path: module, system };
    const file = search.files.fileIf(path, (text) => text.includes(name) || text.includes("*"));
    return file && inFile(search, file, name);
  },
  undeclared(search, { file, node }) {
    const path = resolve(search.files.packages, file.path, node.name);
    return path === undefined ? inFile(search, file, node.name) : { path, system: rustModules };
  },
  methodOf(_files, file, type, name) {
    const methods = file.outline
      .all("declaration")
      .flatMap(({ target, value }) => (value?.kind === "class" && isNamed(target, type) ? value.members : []))
      .filter((member) => member.kind === "declaration");
    const node = methods.find(({ target, value }) => value && isNamed(target, name))?.value;
    return node && { file, node };
  },
};
