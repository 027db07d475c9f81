// Which files speak for the program.
import { relativePath } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { SourceFile } from "../../source-file";
import type { KeyDeclaration, Schema } from "../schema";
import { REFUSED } from "./renames";

const TEST_FOLDERS = new Set(["test", "tests", "testdata", "vendor"]);
const TEST_FILE = /^test_|_test\.\w+$|^(?:conftest|tests)\.py$/;
const SIDE_FOLDERS = new Set(["example", "examples", "_examples", "docs", "scripts", "benches"]);

function partsOf(program: Program, path: string): string[] {
  return relativePath(program.index.root, path).split("/");
}

/** Those of a language that are neither tests nor copies of libraries. */
export function ownPaths(program: Program, extension: string, paths: Iterable<string>): string[] {
  const isForTests = (part: string): boolean => TEST_FOLDERS.has(part) || TEST_FILE.test(part);
  return [...new Set(paths)].filter((path) => path.endsWith(extension) && !partsOf(program, path).some(isForTests));
}

export function parsedIf(program: Program, paths: readonly string[], test: (text: string) => boolean): SourceFile[] {
  return paths.filter((path) => test(program.files.readText(path) ?? "")).flatMap((path) => program.fileAt(path) ?? []);
}

/** The project works without its examples and scripts, so what they need is not required. */
export function isBesideProgram(program: Program, path: string): boolean {
  return partsOf(program, path).some((part) => SIDE_FOLDERS.has(part));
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
