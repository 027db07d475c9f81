import fs from "node:fs";
import { isEnvFile, isTemplate } from "../workspace/file-names";
import type { FolderEntry, Host, Unreadable } from "../workspace/host";
import { childOf, isWithin } from "../workspace/paths";
import { toPath, unreadable } from "./host";

const OUTSIDE: Unreadable = { reason: "it is outside the folder that Envsight was given" };
const DISGUISED: Unreadable = { reason: "it is a link to a file that is no template" };

/** With every link resolved. It throws if there is no such path. */
export function realPathOf(path: string): string {
  return toPath(fs.realpathSync(path));
}

/** A host that reads nothing outside `root`, which must have its links resolved. */
export function confinedTo(root: string, host: Host): Host {
  const objectionTo = (path: string): Unreadable | undefined => {
    if (!isWithin(path, root)) return OUTSIDE;
    try {
      const real = realPathOf(path);
      if (!isWithin(real, root)) return OUTSIDE;
      // A template's comments may be shown, and those of the file behind the link may not.
      return isEnvFile(path) && isTemplate(path) && !isTemplate(real) ? DISGUISED : undefined;
    } catch (error) {
      return unreadable(error);
    }
  };
  const confinedEntry = (folder: string, entry: FolderEntry): FolderEntry =>
    entry.isLink && objectionTo(childOf(folder, entry.name))
      ? { name: entry.name, kind: "unreadable", isLink: true }
      : entry;
  return {
    ...host,
    list(folder) {
      const entries = objectionTo(folder) ?? host.list(folder);
      return "reason" in entries ? entries : entries.map((entry) => confinedEntry(folder, entry));
    },
    read: (path, maxBytes) => objectionTo(path) ?? host.read(path, maxBytes),
    skim: (path, maxBytes) => (objectionTo(path) ? undefined : host.skim(path, maxBytes)),
  };
}
