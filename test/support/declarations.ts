import { applyEdits } from "../../server/src/syntax/edits";
import { editsToRename } from "../../server/src/references/key-reference";
import { codeOf, ROOT } from "./project";

export function declarationOf(files: Record<string, string>, key: string) {
  return codeOf(files).declarations.find((each) => each.key === key);
}

/** The keys, with `!` after those that are required. */
export function keysOf(files: Record<string, string>) {
  return [...new Set(codeOf(files).declarations.map(({ key, isRequired }) => key + (isRequired ? "!" : "")))].join(" ");
}

export function refusedOf(files: Record<string, string>, key: string, values: string[]) {
  const { judge } = declarationOf(files, key);
  return values.filter((value) => judge(value));
}

/** The declaring file after the rename, or undefined if that is refused. */
export function renamedIn(files: Record<string, string>, key: string, newKey: string) {
  const declaration = declarationOf(files, key);
  const edits = editsToRename({ ...declaration, via: "declaration" }, newKey);
  return edits && applyEdits(files[declaration.path.slice(ROOT.length + 1)], edits);
}
