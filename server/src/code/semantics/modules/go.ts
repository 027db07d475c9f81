// A Go module, in the sense of this folder, is a package: all the files of one folder.
import { goFolderOf } from "../../../packages/imports";
import { folderOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import { isNamed } from "../../parse/tree/nodes";
import type { ModuleFiles, ModuleSystem, Search, Target } from "./module-system";

/** After a keyword or a method's receiver, or as an item in `var ( ... )` and its kin. */
function mayDeclare(text: string, name: string): boolean {
  if (!/^\w+$/.test(name) || !hasWord(text, name)) return false;
  if (new RegExp(String.raw`\b(?:type|var|const|func)\s*(?:\([^()]*\)\s*|(?:\w+\s*,\s*)*)\b${name}\b`).test(text))
    return true;
  const groups = text.split(/\b(?:type|var|const)\s*\(/).slice(1);
  return groups.some((rest) => hasWord(rest.split("\n)", 1)[0] ?? "", name));
}

function* filesDeclaring(files: ModuleFiles, folder: string, name: string): Generator<SourceFile> {
  const isSource = (each: string): boolean => each.endsWith(".go") && !each.endsWith("_test.go");
  for (const path of files.packages.files.filesIn(folder, isSource)) {
    const file = files.fileIf(path, (text) => mayDeclare(text, name));
    if (file) yield file;
  }
}

function inPackage(search: Search, folder: string, name: string): Target | undefined {
  for (const file of filesDeclaring(search.files, folder, name)) {
    const found = search.declaredIn(file, name);
    if (found) return found;
  }
  return undefined;
}

export const goModules: ModuleSystem = {
  resolve: (packages, _from, written) => goFolderOf(packages, written),
  memberOf: (search, { path }, name) => inPackage(search, path, name),
  undeclared: (search, { file, node }) => inPackage(search, folderOf(file.path), node.name),
  methodOf(files, home, type, name) {
    for (const file of files ? filesDeclaring(files, folderOf(home.path), name) : [home]) {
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
