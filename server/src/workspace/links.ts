import type { FolderEntry } from "./host";
import { childOf, isWithin, joinPath } from "./paths";

/** The symbolic links that listings have shown. A change is reported at a file's real path, but read through these too. */
export class Links {
  private readonly targets = new Map<string, string>();

  note(folder: string, entries: readonly FolderEntry[]): void {
    for (const { name, target } of entries)
      if (target !== undefined) this.targets.set(childOf(folder, name), joinPath(folder, target));
  }

  /** The path itself, and the others at which a change to it shows. */
  pathsTo(path: string): string[] {
    const paths = [path];
    // Each link is passed once, since links can form a loop.
    const passed = new Set<string>();
    for (const reached of paths) {
      for (const [link, target] of this.targets) {
        if (passed.has(link) || !(isWithin(reached, target) || isWithin(target, reached))) continue;
        passed.add(link);
        paths.push(link + reached.slice(target.length));
      }
    }
    return paths;
  }
}
