// The scripts that may apply a schema to the environment. No others are parsed for that.
import type { Program } from "../../program";
import type { SourceFile } from "../../parse/source-file";
import { workerFiles } from "../frameworks/workers";
import { hasWord, offsetsOfWord } from "../../parse/text-search";

export const NEST_MODULE = "ConfigModule";
const SCRIPT = /\.[cm]?[jt]sx?$/;

function isProgramScript({ packages }: Program, path: string): boolean {
  return SCRIPT.test(path) && packages.roleOf(path) !== "test";
}

function parsed(
  program: Program,
  paths: () => readonly string[],
  test: (text: string, path: string) => boolean = () => true,
): SourceFile[] {
  return program.filesIf(() => [...new Set(paths())].filter((path) => isProgramScript(program, path)).sort(), test);
}

export function scriptsImporting(program: Program, packages: readonly string[]): SourceFile[] {
  return parsed(program, () => program.filesWith(...packages));
}

/** It reads every script, so it is only for the rare helper that is given its schema from elsewhere. */
export function scriptsNaming(program: Program, name: string): SourceFile[] {
  return parsed(
    program,
    () => program.filter.naming(name, (path) => SCRIPT.test(path)),
    (text) => hasWord(text, name),
  );
}

/** Those that have the whole environment in hand, and those that have its keys and name one of the functions. */
export function scriptsThatMayApply(program: Program, functions: readonly string[]): SourceFile[] {
  if (functions.length === 0) return [];
  const namesFunction = (text: string): boolean =>
    functions.some((name) => offsetsOfWord(text, name).some((at) => !text.endsWith("JSON.", at)));
  const { filter } = program;
  const isIndirect = (path: string): boolean => filter.usingEnvIndirectly().includes(path);
  const configuresNest = (text: string): boolean => hasWord(text, NEST_MODULE) && hasWord(text, "forRoot");
  return parsed(
    program,
    () => [...filter.namingEnvironment(), ...workerFiles(program), ...program.filesWith(NEST_MODULE)],
    (text, path) => isIndirect(path) || configuresNest(text) || (hasWord(text, "env") && namesFunction(text)),
  );
}
