import { dotenv } from "../../loaders/dotenv";
import { dotenvExpand, dotenvExpand10, dotenvExpand11, dotenvExpand5 } from "../../loaders/dotenv-expand";
import { childOf, isWithin, nameOf } from "../../workspace/paths";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandPlace,
  commandsRunning,
  distinctReaders,
  filesOf,
  leadingFlags,
  valuesOf,
  type Command,
  type Flags,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const NAME = "dotenv-cli";
const VALUED = ["-e", "-c", "-v", "-p"];
/** Only the `dotenv` commands of Python and Ruby have these. */
const FOREIGN_FLAGS = ["-f", "--file", "-t"];
const FOREIGN_VERBS = ["run", "get", "set", "unset", "list"];

/** It loads every file first, and then expands the whole environment. */
const COMMON = { tool: NAME, sees: "merged", runtime: { name: "node", launches: true } } as const;
const EXPANDERS = [
  ["5", dotenvExpand5],
  ["10", dotenvExpand10],
  ["11", dotenvExpand11],
] as const;

const PROGRAMS = ["dotenv", NAME];

function isDotenvCli(survey: Survey, command: Command, flags: Flags): boolean {
  if (valuesOf(flags, ...FOREIGN_FLAGS).length > 0 || FOREIGN_VERBS.includes(flags.rest[0] ?? "")) return false;
  return (
    nameOf(command.source) === "package.json" ||
    /\b(?:npx|pnpm|yarn|bunx|node_modules)\b/.test(command.text) ||
    command.folders.some((folder) => survey.dependency("npm", folder, NAME))
  );
}

function cascade(path: string, mode: string | undefined): string[] {
  if (mode === undefined) return [path];
  if (mode === "") return [`${path}.local`, path];
  return [`${path}.${mode}.local`, `${path}.local`, `${path}.${mode}`, path];
}

function readersOf(survey: Survey, command: Command): Reader[] {
  const words = argumentsOf(command, ...PROGRAMS);
  if (!words) return [];
  const flags = leadingFlags(words, (name) => VALUED.includes(name));
  if (!isDotenvCli(survey, command, flags)) return [];
  const named = valuesOf(flags, "-e");
  // A mode that is chosen at run time leaves the files that all modes share.
  const [mode] = valuesOf(flags, "-c").map((value) => (value.includes("$") ? "" : value));
  const files = filesOf(survey, command, named.length > 0 ? named : [".env"]).flatMap((path) => cascade(path, mode));
  if (files.length === 0) return [];
  const expands = valuesOf(flags, "--no-expand").length === 0;
  const overrides = valuesOf(flags, "-o", "--override").length > 0;
  const reader: Reader = {
    ...COMMON,
    ...commandPlace(survey, command, "runs dotenv"),
    loader: expands ? dotenvExpand : dotenv,
    bundledBy: { name: NAME, models: expands ? EXPANDERS : [] },
    stacks: [{ mode: mode || undefined, files: overrides ? files.reverse() : files }],
    winner: overrides ? "file" : "process",
  };
  return [reader];
}

export const dotenvCli: Tool = {
  name: NAME,
  docs: {
    link: "https://github.com/entropitor/dotenv-cli/blob/master/cli.js",
    evidence: "`dotenv` in a script, or else the dependency",
    loads: "The files of `-e`, or `.env`; the first wins, or the last with `-o`. `-c` adds the local and mode files",
  },
  searchWords: COMMAND_WORDS,
  find(survey) {
    const commanded = commandsRunning(survey, ...PROGRAMS).flatMap((command) => readersOf(survey, command));
    const unused = survey
      .dependants("npm", NAME)
      .filter(({ folder }) => !commanded.some((reader) => isWithin(reader.folder, folder)));
    const presumed = unused.map(({ folder, evidence }): Reader => ({
      ...COMMON,
      evidence,
      loader: dotenvExpand,
      bundledBy: { name: NAME, models: EXPANDERS },
      role: "presumed",
      folder,
      stacks: [{ files: [childOf(folder, ".env")] }],
      winner: "process",
    }));
    return [...distinctReaders(commanded), ...presumed];
  },
};
