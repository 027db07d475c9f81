// What one rename or removal is about.
import type { AnalysedFile } from "../../analysis/line";
import { relativesOf } from "../../analysis/usages";
import { declarationsOf } from "../../document/declarations";
import { envFilesServing, serves } from "../../project/served-code";
import type { KeyReference } from "../../references/key-reference";
import type { Shown } from "../../values/shown";

export interface NameChange {
  /** What messages call it. */
  readonly kind: "rename" | "removal";
  readonly file: AnalysedFile;
  /** Those that the rename edits. */
  readonly envFiles: readonly AnalysedFile[];
  readonly name: Shown;
  readonly newName: string;
  /** The references of the code that those files serve. */
  readonly reads: readonly KeyReference[];
}

/** Code that two programs share ties their env files to each other, and so the rest of both programs. */
export function nameChange(file: AnalysedFile, name: Shown, newName: string): NameChange {
  const { project } = file;
  const envFiles = new Map(relativesOf(file, false).map((each) => [each.path, each]));
  const reads = new Map<string, readonly KeyReference[]>();
  const isServed = (source: string): boolean =>
    !reads.has(source) &&
    [...envFiles.values()].some(
      (each) =>
        (each === file || declarationsOf(each.document).has(name)) && serves(project, each.context, source, name),
    );
  for (let known = 0; known < envFiles.size;) {
    known = envFiles.size;
    const found = [...(project.codeOf(file.path)?.readsOf(name, isServed) ?? [])];
    for (const [path, own] of found) reads.set(path, own);
    const others = new Set(found.flatMap(([path]) => envFilesServing(project, path, name)));
    for (const path of others) {
      const other = envFiles.has(path) ? undefined : file.sibling(path);
      for (const each of other ? relativesOf(other, false) : [])
        if (!envFiles.has(each.path)) envFiles.set(each.path, each);
    }
  }
  return { kind: "rename", file, envFiles: [...envFiles.values()], name, newName, reads: [...reads.values()].flat() };
}
