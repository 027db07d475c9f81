// Which files speak for the program.
import { runsOnRequest } from "../../../packages/roles";
import { folderOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import type { Program } from "../../program";

export const PYTHON_FILES = /\.py$/;
export const GO_FILES = /\.go$/;
export const RUST_FILES = /\.rs$/;

type TextTest = (text: string, path: string) => boolean;

/** Those of the paths that are in the language, are no tests, and whose text passes. */
export function ownPaths(
  program: Program,
  language: RegExp,
  paths: () => readonly string[],
  test: TextTest = () => true,
): readonly string[] {
  const isOwn = (path: string): boolean => language.test(path) && program.packages.roleOf(path) !== "test";
  return program.pathsIf(() => [...new Set(paths())].filter(isOwn).sort(), test);
}

/** Those that hold one of the search words, and the further word too if one is given. */
export function filesWith(
  program: Program,
  language: RegExp,
  searchWords: readonly string[],
  word?: string,
): SourceFile[] {
  const paths = (): readonly string[] => program.filesWith(...searchWords);
  return program.filesAt(ownPaths(program, language, paths, (text) => word === undefined || hasWord(text, word)));
}

/** Those that hold one of the names. It may read every file of the language, since the index has no such words. */
export function filesNaming(program: Program, language: RegExp, names: readonly string[]): SourceFile[] {
  const paths = (): string[] => names.flatMap((name) => program.filter.naming(name, (path) => language.test(path)));
  return program.filesAt(ownPaths(program, language, paths, (text) => names.some((name) => hasWord(text, name))));
}

/** Whether the file is an example or a script to the nearest env file, so that what it needs is not required. */
export function isBesideProgram({ packages, files }: Program, path: string): boolean {
  const home = packages.upFrom(folderOf(path)).find((folder) => files.envFilesIn(folder).length > 0);
  return runsOnRequest(path, home ?? packages.root);
}
