// The scripts that may apply a schema to the environment. No others are parsed for that.
import { childOf, folderOf, relativePath } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { SourceFile } from "../../source-file";
import { isTestCode } from "../../source-paths";
import { workerFiles } from "../../spellings/workers";
import { hasWord } from "../../text-search";

export const NEST_MODULE = "ConfigModule";
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The texts of the package.json files above a file, the nearest first. */
export function manifestsAbove({ files }: Program, path: string): string[] {
  return files.upFrom(folderOf(path)).flatMap((folder) => files.text(childOf(folder, "package.json")) ?? []);
}

function isProgramScript({ index }: Program, path: string): boolean {
  return SCRIPT.test(path) && !isTestCode(relativePath(index.root, path));
}

function parsed(program: Program, paths: Iterable<string>, test: (text: string) => boolean = () => true): SourceFile[] {
  const own = [...new Set(paths)].filter((path) => isProgramScript(program, path));
  return own.sort().flatMap((path) => program.fileIf(path, test) ?? []);
}

export function scriptsImporting(program: Program, packages: readonly string[]): SourceFile[] {
  return parsed(program, program.filesWith(...packages));
}

/** It reads every script, so it is only for the rare helper that is given its schema from elsewhere. */
export function scriptsNaming(program: Program, name: string): SourceFile[] {
  return parsed(program, program.index.paths(), (text) => hasWord(text, name));
}

/** Those that have the whole environment in hand, and those that have its keys and name one of the functions. */
export function scriptsThatMayApply(program: Program, functions: readonly string[]): SourceFile[] {
  const namesFunction = (text: string): boolean => functions.some((name) => hasWord(text, name));
  const summaries = [...program.index.glances()];
  const withWhole = summaries.flatMap(([path, { hasOthers }]) => (hasOthers ? path : []));
  const withKeys = summaries.map(([path]) => path);
  return [
    ...parsed(program, withWhole),
    ...parsed(program, withKeys, namesFunction),
    ...parsed(program, workerFiles(program), (text) => hasWord(text, "env") && namesFunction(text)),
    ...parsed(program, program.filesWith(NEST_MODULE), (text) => hasWord(text, "forRoot")),
  ];
}
