import { deno as loader } from "../../loaders/deno";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandPlace,
  commandsRunning,
  distinctReaders,
  filesOf,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

function readersOf(survey: Survey, command: Command): Reader[] {
  // The path is optional, so it can only follow a `=`.
  const flags = (argumentsOf(command, "deno") ?? []).filter((word) => /^--env(?:-file)?(?:=|$)/.test(word));
  const files = filesOf(survey, command, flags.map((flag) => flag.split("=")[1] ?? ".env").reverse());
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: "Deno",
    ...commandPlace(survey, command, "passes it to --env-file"),
    loader,
    stacks: [{ files }],
    sees: "higher",
    winner: "process",
    runtime: { name: "node", launches: true },
  };
  return [reader];
}

export const deno: Tool = {
  name: "Deno",
  docs: {
    link: "https://docs.deno.com/runtime/reference/env_variables/",
    evidence: "`deno` with `--env-file` or `--env`, in a task or script",
    loads: "`.env`, or the files named; a later one wins",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) => distinctReaders(commandsRunning(survey, "deno").flatMap((command) => readersOf(survey, command))),
};
