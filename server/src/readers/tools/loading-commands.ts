// Commands of Go, Python and Ruby that load env files and then start a program.
import { dotenvy } from "../../loaders/dotenvy";
import { go } from "../../loaders/go";
import { python } from "../../loaders/python";
import { ruby } from "../../loaders/ruby";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandPlace,
  commandsOf,
  distinctReaders,
  filesOf,
  flagValues,
  leadingFlags,
  valuesOf,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

interface Load {
  /** The winner first. */
  readonly paths: readonly string[];
  readonly overrides?: boolean;
}

interface Launcher extends Pick<Reader, "tool" | "loader" | "sees"> {
  readonly program: string;
  readonly runtime: string;
  readonly loadOf: (words: readonly string[], isRuby: boolean) => Load | undefined;
}

const RUNNER = /^(?:(?:uv|poetry|pipenv|pdm) run|bundle exec|python[\d.]* -m|go tool)$/;
const UV_SWITCH =
  /^-[qvmsU]+$|^--(?:no-.*|all-.*|frozen|locked|isolated|active|exact|dev|quiet|offline|module|script)$/;

/** `-f a,b`. The first wins, unless each file overrides what is set. */
function commaSeparated(words: readonly string[]): Load | undefined {
  const flags = leadingFlags(words, (name) => name === "-f");
  if (flags.rest.length === 0 || valuesOf(flags, "-t", "--template").length > 0) return undefined;
  const paths = (valuesOf(flags, "-f").at(-1) ?? ".env").split(",");
  const overrides = valuesOf(flags, "-o", "--overwrite", "--overload").length > 0;
  return { paths: overrides ? paths.reverse() : paths, overrides };
}

function dotenvRun(words: readonly string[]): Load | undefined {
  const flags = leadingFlags(words, () => true);
  if (flags.rest[0] !== "run") return undefined;
  return { paths: [valuesOf(flags, "-f", "--file").at(-1) ?? ".env"], overrides: flags.rest[1] !== "--no-override" };
}

function uvRun([verb, ...words]: readonly string[]): Load | undefined {
  const flags = leadingFlags(verb === "run" ? words : [], (name) => !UV_SWITCH.test(name));
  // With `--directory`, the paths start elsewhere.
  if (valuesOf(flags, "--no-env-file", "--directory").length > 0) return undefined;
  return { paths: valuesOf(flags, "--env-file").reverse() };
}

const LAUNCHERS: readonly Launcher[] = [
  { tool: "godotenv", program: "godotenv", loader: go, sees: "own", runtime: "go", loadOf: commaSeparated },
  { tool: "python-dotenv", program: "dotenv", loader: python, sees: "own", runtime: "python", loadOf: dotenvRun },
  {
    tool: "Ruby's dotenv",
    program: "dotenv",
    loader: ruby,
    sees: "higher",
    runtime: "bundler",
    loadOf: (words, isRuby) => (isRuby && !dotenvRun(words) ? commaSeparated(words) : undefined),
  },
  { tool: "uv", program: "uv", loader: dotenvy, sees: "higher", runtime: "python", loadOf: uvRun },
  {
    tool: "Uvicorn",
    program: "uvicorn",
    loader: python,
    sees: "own",
    runtime: "python",
    loadOf: (words) => ({ paths: flagValues(words, "--env-file").slice(-1) }),
  },
];

/** npm's dotenv-cli has a command of the same name. */
function isRubys(survey: Survey, { folders, words }: Command): boolean {
  const has = (ecosystem: "bundler" | "npm", name: string): boolean =>
    folders.some((folder) => survey.dependency(ecosystem, folder, name));
  return (
    words[0] === "bundle" || ((has("bundler", "dotenv") || has("bundler", "dotenv-rails")) && !has("npm", "dotenv-cli"))
  );
}

const ANY_PROGRAM = new RegExp(LAUNCHERS.map(({ program }) => program).join("|"));

function readersOf(survey: Survey, command: Command): Reader[] {
  if (!command.words.slice(0, 3).some((word) => ANY_PROGRAM.test(word))) return [];
  const hasRunner = RUNNER.test(command.words.slice(0, 2).join(" "));
  const inner = hasRunner ? { ...command, words: command.words.slice(2) } : undefined;
  return LAUNCHERS.flatMap(({ program, runtime, loadOf, ...manner }): Reader[] => {
    const words = argumentsOf(command, program) ?? (inner && argumentsOf(inner, program));
    const load = words && loadOf(words, isRubys(survey, command));
    const files = filesOf(survey, command, load?.paths ?? []);
    if (files.length === 0) return [];
    const reader: Reader = {
      ...manner,
      ...commandPlace(survey, command, `runs ${program}`),
      stacks: [{ files }],
      winner: load?.overrides ? "file" : "process",
      runtime: { name: runtime, launches: true },
    };
    return [reader];
  });
}

export const loadingCommands: Tool = {
  name: "Commands of Go, Python and Ruby",
  docs: {
    link: "https://docs.astral.sh/uv/concepts/configuration-files/#environment-variable-files",
    evidence:
      "In a script: `uv run --env-file`, `uvicorn --env-file`, `godotenv`, Python's `dotenv run` or Ruby's `dotenv`",
    loads: "The files named; the last three load `.env` by default. The last wins for uv, and the first in `-f a,b`",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) => distinctReaders(commandsOf(survey).flatMap((command) => readersOf(survey, command))),
};
