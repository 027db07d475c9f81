// Which env files a source file sees, so that two packages' keys are not mixed up.
import { declarationsOf } from "../document/declarations";
import type { EnvFile } from "../document/document";
import { manifestsIn } from "../readers/packages";
import { isTemplate } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, isWithin, nameOf } from "../workspace/paths";

/** Folders that hold env files for the package round them. */
const HOLDS_ENV_FILES = /^\.?(?:envs?|config|docker|deploy|devcontainer|local|production)$/;
const MAX_HOLDER_DEPTH = 2;

function isHolder(files: Files, folder: string): boolean {
  return HOLDS_ENV_FILES.test(nameOf(folder)) && manifestsIn(files, folder).length === 0;
}

/** The folder whose code an env file serves. */
export function scopeOf(files: Files, envPath: string, root: string): string {
  let scope = folderOf(envPath);
  for (let depth = 0; depth < MAX_HOLDER_DEPTH && scope !== root && isHolder(files, scope); depth++) {
    scope = folderOf(scope);
  }
  return scope;
}

/** The env files that serve a folder, templates last. */
export function envFilesOf(files: Files, scope: string): EnvFile[] {
  const paths = pathsIn(files, scope, 0).sort((a, b) => Number(isTemplate(a)) - Number(isTemplate(b)));
  return paths.flatMap((path) => {
    const document = files.document(path);
    return document ? [{ path, document }] : [];
  });
}

function pathsIn(files: Files, folder: string, depth: number): string[] {
  const entries = depth < MAX_HOLDER_DEPTH ? [...files.list(folder).values()] : [];
  const holders = entries.filter((entry) => entry.kind === "folder" && isHolder(files, childOf(folder, entry.name)));
  return [
    ...files.envFilesIn(folder),
    ...holders.flatMap((entry) => pathsIn(files, childOf(folder, entry.name), depth + 1)),
  ];
}

/** The scopes that a source file sees, its own package's first. */
export function scopesAbove(files: Files, sourcePath: string, root: string): string[] {
  const folders = files.upFrom(folderOf(sourcePath)).filter((folder) => isWithin(folder, root));
  return [...new Set(folders.map((folder) => scopeOf(files, childOf(folder, ".env"), root)))];
}

/** The nearest scope in which the key is set or declared. */
export function scopeOfRead(files: Files, sourcePath: string, root: string, key: string): string | undefined {
  return scopesAbove(files, sourcePath, root).find((scope) =>
    envFilesOf(files, scope).some((file) => declarationsOf(file.document).has(key)),
  );
}
