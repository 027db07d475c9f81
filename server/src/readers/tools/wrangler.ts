import { dotenv } from "../../loaders/dotenv";
import { dotenvExpand } from "../../loaders/dotenv-expand";
import { childOf, folderOf } from "../../workspace/paths";
import type { Reader } from "../reader";
import { anyModeIn, isExpected, localBeatsMode, replacingStacks } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

function readerIn({ files }: Survey, folder: string, evidence: string, hasConfig: boolean): Reader[] {
  const common = {
    tool: "Wrangler",
    evidence,
    folder,
    winner: "file",
    bundledBy: { name: "wrangler", models: [] },
  } as const;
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
      loader: dotenvExpand,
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
    evidence: "A `wrangler.toml`, `.json` or `.jsonc`; for `.dev.vars`, the dependency will do",
    loads:
      "`.dev.vars.MODE` in place of `.dev.vars`. With neither: `.env.MODE.local`, `.env.local`, `.env.MODE`, `.env`, expanded",
  },
  find: (survey) => {
    const configs = new Map(survey.filesNamed(/^wrangler\.(?:toml|jsonc?)$/).map((path) => [folderOf(path), path]));
    const others = survey.dependants("npm", "wrangler").filter(({ folder }) => !configs.has(folder));
    return [
      ...[...configs].flatMap(([folder, path]) =>
        readerIn(survey, folder, `${survey.label(path)} configures it`, true),
      ),
      ...others.flatMap(({ folder, evidence }) => readerIn(survey, folder, evidence, false)),
    ];
  },
};
