// The command lines of a project: in package scripts, Makefiles, shell scripts and the like.
import type { Survey } from "../survey";
import { programOf, type Command } from "./command";
import { scriptFiles, scriptsIn } from "./sources";
import { commandsIn } from "./walk";

export { argumentsOf, excludeEachOther, startsProgram, type Command } from "./command";
export { flagValues, leadingFlags, valuesOf, type Flags } from "./flags";
export { existsOrHasTemplate, filesOf, pathsOf } from "./paths";
export { commandPlace, distinctReaders, evidenceOf, programFolder } from "./readers";
export { COMMAND_CLUES, isScript, scriptFiles } from "./sources";

/** Call it through `survey.once`. */
export function commandsOf(survey: Survey): Command[] {
  return survey
    .once(scriptFiles)
    .flatMap((source) => scriptsIn(survey, source))
    .flatMap((script) => commandsIn(survey, script));
}

function programsOf(survey: Survey): string[] {
  return survey.once(commandsOf).map(programOf);
}

/** The commands that run one of the programs. */
export function commandsRunning(survey: Survey, ...programs: readonly string[]): Command[] {
  const running = survey.once(programsOf);
  return survey.once(commandsOf).filter((_, at) => programs.includes(running[at] ?? ""));
}
