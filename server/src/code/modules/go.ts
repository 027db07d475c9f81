// A Go module, in the sense of this folder, is a package: all the files of one folder.
import { folderOf, isWithin, joinPath } from "../../workspace/paths";
import type { SourceFile } from "../source-file";
import type { Node } from "../tree/nodes";
import type { Layout } from "./layout";
import type { ModuleSystem, Search, Target } from "./module-system";

/** The longest name first. */
function modulesOf(layout: Layout): { name: string; folder: string }[] {
  const modules = layout.filesNamed("go.mod").flatMap((path) => {
    const name = /^module\s+"?([^\s"]+)/m.exec(layout.files.text(path) ?? "")?.[1];
    return name === undefined ? [] : [{ name, folder: folderOf(path) }];
  });
  return modules.sort((a, b) => b.name.length - a.name.length);
}

/** Parses only the files of the package that have a line which may declare the name. */
function* filesDeclaring(search: Search, folder: string, name: string): Generator<SourceFile> {
  if (!/^\w+$/.test(name)) return;
  const declares = new RegExp(String.raw`^(?:type|var|const|func(?: \(.*?\))?) +${name}\b`, "m");
  const isDeclared = (text: string): boolean => text.includes(name) && (declares.test(text) || isInGroup(text, name));
  for (const path of search.layout.files.filesIn(
    folder,
    (each) => each.endsWith(".go") && !each.endsWith("_test.go"),
  )) {
    const file = search.fileIf(path, isDeclared);
    if (file) yield file;
  }
}

/** In `var ( ... )` and its kin. */
function isInGroup(text: string, name: string): boolean {
  const startsLine = new RegExp(String.raw`^\s(?:[ \t]*|[\w, ]*, )${name}\b`, "m");
  const groups = text.split(/^(?:type|var|const) *\(/m).slice(1);
  return groups.some((rest) => startsLine.test(rest.split("\n)", 1)[0] ?? ""));
}

function inPackage(search: Search, folder: string, name: string): Target | undefined {
  for (const file of filesDeclaring(search, folder, name)) {
    const found = search.declaredIn(file, name);
    if (found) return found;
  }
  return undefined;
}

function isNamed(node: Node | undefined, name: string): boolean {
  return node?.kind === "name" && node.name === name;
}

export const goModules: ModuleSystem = {
  resolve(layout, _from, written) {
    const module = layout.ask(modulesOf).find(({ name }) => isWithin(written, name));
    return module && joinPath(module.folder, `.${written.slice(module.name.length)}`);
  },
  memberOf: (search, { path }, name) => inPackage(search, path, name),
  undeclared: (search, { file, node }) => inPackage(search, folderOf(file.path), node.name),
  methodOf(search, home, type, name) {
    for (const file of filesDeclaring(search, folderOf(home.path), name)) {
      for (const method of file.root.body) {
        if (method.kind !== "declaration" || method.value?.kind !== "function") continue;
        const { receiver } = method.value;
        const owner = receiver?.kind === "declaration" ? receiver.type : receiver;
        if (isNamed(method.target, name) && isNamed(owner, type)) return { file, node: method.value };
      }
    }
    return undefined;
  },
};
