// The command lines of a project: in package scripts, Makefiles, shell scripts and the like.
import { query } from "../../query";
import type { Survey } from "../survey";
import { programOf, type Command } from "./command";
import { scriptFiles, scriptsIn } from "./sources";
import { commandsIn } from "./walk";

export { argumentsOf, excludeEachOther, startsProgram, type Command } from "./command";
export { flagValues, leadingFlags, valuesOf, type Flags } from "./flags";
export { existsOrHasTemplate, filesOf, pathsOf } from "./paths";
export { commandPlace, distinctReaders, evidenceOf, programFolder } from "./readers";
export { COMMAND_CLUES, isScript, scriptFiles } from "./sources";

export const commandsOf = query((survey: Survey): Command[] => {
  return scriptFiles(survey)
    .flatMap((source) => scriptsIn(survey, source))
    .flatMap((script) => commandsIn(survey, script));
});

const programsOf = query((survey: Survey): string[] => {
  return commandsOf(survey).map(programOf);
});

/** The commands that run one of the programs. */
export function commandsRunning(survey: Survey, ...programs: readonly string[]): Command[] {
  const running = programsOf(survey);
  return commandsOf(survey).filter((_, at) => programs.includes(running[at] ?? ""));
}
