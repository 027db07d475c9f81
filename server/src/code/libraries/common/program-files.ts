// Which files speak for the program.
import { runsOnRequest } from "../../../packages/roles";
import { folderOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { SourceFile } from "../../parse/source-file";
import type { KeyDeclaration, Schema } from "../schema";
import { REFUSED } from "./renames";

/** Those of a language, without the tests. */
export function ownPaths({ packages }: Program, extension: string, paths: Iterable<string>): string[] {
  return [...new Set(paths)].filter((path) => path.endsWith(extension) && packages.roleOf(path) !== "test");
}

export function parsedIf(program: Program, paths: readonly string[], test: (text: string) => boolean): SourceFile[] {
  return program.filesIf(() => paths, test);
}

/** Whether the file is an example or a script to the nearest env file, so that what it needs is not required. */
export function isBesideProgram({ packages, files }: Program, path: string): boolean {
  const home = packages.upFrom(folderOf(path)).find((folder) => files.envFilesIn(folder).length > 0);
  return runsOnRequest(path, home ?? packages.root);
}

/** A field that serves under two prefixes cannot be given a new name for one of them. */
export function refusingSharedRenames(schemas: readonly Schema[]): Schema[] {
  const placeOf = ({ path, start }: KeyDeclaration): string => `${start} ${path}`;
  const keysByPlace = new Map<string, Set<string>>();
  for (const each of schemas.flatMap(({ declarations }) => declarations))
    keysByPlace.set(placeOf(each), (keysByPlace.get(placeOf(each)) ?? new Set<string>()).add(each.key));
  const guarded = (each: KeyDeclaration): KeyDeclaration =>
    keysByPlace.get(placeOf(each))?.size === 1 ? each : { ...each, rename: REFUSED };
  return schemas.map((schema) => ({ ...schema, declarations: schema.declarations.map(guarded) }));
}
