import { node as loader } from "../../loaders/node";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandPlace,
  commandsRunning,
  distinctReaders,
  filesOf,
  flagValues,
  type Command,
} from "../commands";
import { NODE_PROGRAMS } from "../commands/entries";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

function readersOf(survey: Survey, command: Command): Reader[] {
  const words = argumentsOf(command, ...NODE_PROGRAMS) ?? [];
  // What nodemon executes is a command of its own.
  const own = words.includes("--exec") ? words.slice(0, words.indexOf("--exec")) : words;
  const files = filesOf(survey, command, flagValues(own, "--env-file", "--env-file-if-exists").reverse());
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: node.name,
    ...commandPlace(survey, command, "passes it to --env-file"),
    loader,
    stacks: [{ files }],
    sees: "own",
    winner: "process",
    runtime: { name: "node", launches: true },
  };
  return [reader];
}

export const node: Tool = {
  name: "node --env-file",
  docs: {
    link: "https://nodejs.org/api/cli.html#--env-filefile",
    evidence:
      "`--env-file` or `--env-file-if-exists` after `node`, `tsx`, `nodemon` or the like, in a script or a Dockerfile's `CMD` or `ENTRYPOINT`",
    loads: "The files named; a later one wins",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) =>
    distinctReaders(commandsRunning(survey, ...NODE_PROGRAMS).flatMap((command) => readersOf(survey, command))),
};
