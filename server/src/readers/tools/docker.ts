import { docker as dockerLoader } from "../../loaders/docker";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  leadingFlags,
  programFolder,
  valuesOf,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const SWITCH = /^-[ditPq]+$|^--(?:rm|detach|interactive|tty|init|privileged|read-only|publish-all|quiet|replace)$/;

const PROGRAMS = ["docker", "podman"];

/** The flags after the image belong to the program in the container. */
function envFileWords(words: readonly string[]): string[] {
  const flags = leadingFlags(words, (name) => !SWITCH.test(name));
  // A variable in this place often holds more flags.
  const hasMore = flags.rest[0]?.startsWith("$") && /^[-$]/.test(flags.rest[1] ?? "");
  return [...valuesOf(flags, "--env-file"), ...(hasMore ? envFileWords(flags.rest.slice(1)) : [])];
}

function readersOf(survey: Survey, command: Command): Reader[] {
  const { rest } = leadingFlags(argumentsOf(command, ...PROGRAMS) ?? [], () => true);
  const [verb = "", ...words] = rest[0] === "container" || rest[0] === "service" ? rest.slice(1) : rest;
  if (!["run", "create", "exec"].includes(verb)) return [];
  const files = filesOf(survey, command, envFileWords(words).reverse());
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: docker.name,
    evidence: evidenceOf(survey, command, "passes it to --env-file"),
    loader: dockerLoader,
    role: "container",
    folder: programFolder(survey, command),
    stacks: [{ files }],
    sees: "own",
    winner: "file",
  };
  return [reader];
}

export const docker: Tool = {
  name: "docker run",
  docs: {
    link: "https://docs.docker.com/reference/cli/docker/container/run/#env",
    evidence: "`run`, `create` or `exec` of `docker` or `podman` with `--env-file`, in a script",
    loads: "The files named; a later one wins",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) =>
    distinctReaders(commandsRunning(survey, ...PROGRAMS).flatMap((command) => readersOf(survey, command))),
};
