// The command lines of a project: in package scripts, Makefiles, shell scripts and the like.
import { pushTo } from "../../collections";
import { query } from "../../query";
import { childOf } from "../../workspace/paths";
import type { Survey } from "../survey";
import { programOf, type Command } from "./command";
import { scriptFiles, scriptsIn } from "./sources";
import { commandsIn } from "./walk";

export { argumentsOf, excludeEachOther, startsProgram, type Command } from "./command";
export { flagValues, leadingFlags, valuesOf, type Flags } from "./flags";
export { existsOrHasTemplate, filesOf, pathsOf } from "./paths";
export { commandPlace, distinctReaders, evidenceOf, programFolder } from "./readers";
export { COMMAND_WORDS, isScript, scriptFiles } from "./sources";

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

const commandsByFile = query((survey: Survey): Map<string, Command[]> => {
  const byFile = new Map<string, Command[]>();
  for (const command of commandsOf(survey)) pushTo(byFile, command.source, command);
  return byFile;
});

/** Those of one script in the package.json of a folder. */
export function commandsOfScript(survey: Survey, folder: string, name: string): Command[] {
  return (
    commandsByFile(survey)
      .get(childOf(folder, "package.json"))
      ?.filter(({ script }) => script === name) ?? []
  );
}
