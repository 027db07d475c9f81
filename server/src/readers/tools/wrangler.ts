import { dotenv } from "../../loaders/dotenv";
import { dotenvExpandParsed } from "../../loaders/dotenv-expand";
import { childOf, folderOf } from "../../workspace/paths";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
  programFolder,
  type Command,
} from "../commands";
import { withPrefixes, type Reader } from "../reader";
import { anyModeIn, isExpected, localBeatsMode, replacingStacks } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const COMMON = { tool: "Wrangler", bundledBy: { name: "wrangler", models: [] } } as const;

function readersOf(survey: Survey, command: Command): Reader[] {
  const words = argumentsOf(command, "wrangler") ?? [];
  const files = filesOf(survey, command, flagValues(words, "--env-file").reverse());
  // `types` looks only at the names.
  if (files.length === 0 || words[0] === "types") return [];
  const reader: Reader = {
    ...COMMON,
    evidence: evidenceOf(survey, command, "passes it to --env-file"),
    loader: dotenvExpandParsed,
    role: words[0] === "dev" ? "framework" : "helper",
    folder: programFolder(survey, command),
    stacks: [{ files }],
    sees: "merged",
    // Its other commands give the Worker nothing.
    takes: words[0] === "dev" ? undefined : withPrefixes(["CLOUDFLARE_", "WRANGLER_"]),
    winner: "process",
  };
  return [reader];
}

function readerIn({ files }: Survey, folder: string, evidence: string, hasConfig: boolean): Reader[] {
  const common = { ...COMMON, evidence, folder, winner: "file" } as const;
  const variables = replacingStacks(files, childOf(folder, ".dev.vars"));
  if (variables.some((stack) => stack.files.some((path) => isExpected(files, path))))
    return [{ ...common, role: "framework", loader: dotenv, stacks: variables, sees: "own" }];
  if (!hasConfig) return [];
  const { stacks, otherModes = [] } = anyModeIn(files, folder, localBeatsMode, []);
  // Many projects only deploy with it, and have another loader for `.env`.
  const role = "presumed";
  return [
    {
      ...common,
      role,
      loader: dotenvExpandParsed,
      stacks: [{ files: otherModes }, ...stacks],
      sees: "merged",
      winner: "process",
      runtime: { name: "node" },
    },
  ];
}

export const wrangler: Tool = {
  name: "Wrangler",
  docs: {
    link: "https://developers.cloudflare.com/workers/local-development/environment-variables",
    evidence:
      "A `wrangler.toml`, `.json` or `.jsonc`; for `.dev.vars`, the dependency is enough; `--env-file` in a script",
    loads:
      "`.dev.vars.MODE` in place of `.dev.vars`. With neither: `.env.MODE.local`, `.env.local`, `.env.MODE`, `.env`, expanded",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) => {
    const configs = new Map(survey.filesNamed(/^wrangler\.(?:toml|jsonc?)$/).map((path) => [folderOf(path), path]));
    const others = survey.dependants("npm", "wrangler").filter(({ folder }) => !configs.has(folder));
    return [
      ...distinctReaders(commandsRunning(survey, "wrangler").flatMap((command) => readersOf(survey, command))),
      ...[...configs].flatMap(([folder, path]) =>
        readerIn(survey, folder, `${survey.label(path)} configures it`, true),
      ),
      ...others.flatMap(({ folder, evidence }) => readerIn(survey, folder, evidence, false)),
    ];
  },
};
