// The scripts that may apply a schema to the environment. No others are parsed for that.
import { JAVASCRIPT_FILES } from "../../../packages/source-names";
import { hasWord, offsetsOfWord } from "../../parse/text-search";
import type { Program } from "../../program";
import { ownPaths } from "../common/program-files";
import { workerFiles } from "../frameworks/workers";

export const NEST_MODULE = "ConfigModule";

/** Those that have the whole environment in hand, and those that have its keys and name one of the functions. */
export function scriptsThatMayApply(program: Program, functions: readonly string[]): readonly string[] {
  if (functions.length === 0) return [];
  const namesFunction = (text: string): boolean =>
    functions.some((name) => offsetsOfWord(text, name).some((at) => !text.endsWith("JSON.", at)));
  const { filter } = program;
  const isIndirect = (path: string): boolean => filter.usingEnvIndirectly().includes(path);
  const configuresNest = (text: string): boolean => hasWord(text, NEST_MODULE) && hasWord(text, "forRoot");
  return ownPaths(
    program,
    JAVASCRIPT_FILES,
    () => [...filter.namingEnvironment(), ...workerFiles(program), ...program.filesWith(NEST_MODULE)],
    (text, path) => isIndirect(path) || configuresNest(text) || (hasWord(text, "env") && namesFunction(text)),
  );
}
