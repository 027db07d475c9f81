// Which source files get the values of an env file.
import { folderOf, isWithin } from "../workspace/paths";
import type { Context } from "./context";
import type { Project } from "./project";
import { envFilesOf, scopeOf, scopeOfRead, scopesAbove } from "./scopes";

/** Whether the code in that file gets the key from this env file, or would if it were set here. */
export function serves(project: Project, context: Context, sourcePath: string, key: string): boolean {
  const { files } = project;
  const root = project.rootOf(context.path);
  if (root === undefined) return false;
  const scopes = context.family.names.map((path) => scopeOf(files, path, root));
  if (!scopes.some((scope) => isWithin(sourcePath, scope))) return false;
  const nearest = scopeOfRead(files, sourcePath, root, key);
  return nearest === undefined || scopes.includes(nearest);
}

/** The env files that may give a source file its values, its own package's first, and templates last among them. */
export function envFilesServing(project: Project, sourcePath: string): string[] {
  const root = project.rootOf(sourcePath) ?? folderOf(sourcePath);
  return scopesAbove(project.files, sourcePath, root).flatMap((scope) =>
    envFilesOf(project.files, scope).map(({ path }) => path),
  );
}
