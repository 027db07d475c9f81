// The targets of a Makefile, and the recipes of just and Task, that start a file in JavaScript or Python.
import { pushTo } from "../../collections";
import { JUSTFILE_NAME, MAKEFILE_NAME, TASKFILE_NAME } from "../../formats/file-names";
import { nameOf } from "../../workspace/paths";
import { commandsOf, programFolder, startsProgram, type Command } from "../commands";
import { entryOf, placeOfCommand } from "../commands/entries";
import type { Survey } from "../survey";
import { isForServer, startSteps } from "./start";
import type { Way, WayInputs } from "./way";

const RUNNERS: readonly (readonly [file: RegExp, program: string])[] = [
  [MAKEFILE_NAME, "make"],
  [JUSTFILE_NAME, "just"],
  [TASKFILE_NAME, "task"],
];

function wayNameOf(survey: Survey, { source, script }: Command): string | undefined {
  const runner = RUNNERS.find(([file]) => file.test(nameOf(source)))?.[1];
  if (runner === undefined) return undefined;
  return `${runner} ${script}${survey.label(source) === nameOf(source) ? "" : ` in ${survey.label(source)}`}`;
}

export function recipeWays(inputs: WayInputs): Way[] {
  const { survey } = inputs;
  const byName = new Map<string, Command[]>();
  for (const command of commandsOf(survey).filter(startsProgram)) {
    const name = wayNameOf(survey, command);
    if (name !== undefined) pushTo(byName, name, command);
  }
  return [...byName].flatMap(([name, commands]) => {
    const main = commands.find((command) => entryOf(survey, command));
    if (!main) return [];
    const [start, folder] = [placeOfCommand(survey, main), programFolder(survey, main)];
    return {
      name,
      start,
      program: { folder },
      expectsKeys: isForServer(inputs, commands),
      steps: startSteps(inputs, { folder, place: start, commands }),
    };
  });
}
