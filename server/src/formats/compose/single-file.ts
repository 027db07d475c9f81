import { EMPTY_ENVIRONMENT } from "../../loaders/loader";
import { query } from "../../query";
import { folderOf } from "../../workspace/paths";
import type { ConfigTree } from "../nodes";
import type { Project } from "./model";
import { loadProject } from "./project";

/** One Compose file, apart from any env file and from what it includes or extends elsewhere. */
export const projectOf = query(({ documents }: ConfigTree, path: string): Project => {
  const invocation = { files: [path], folder: folderOf(path), envFiles: [] };
  return loadProject(invocation, {
    documentsOf: (file) => (file === path ? documents : []),
    exists: () => false,
    variablesOf: () => EMPTY_ENVIRONMENT,
  });
});
