import { dotenvExpand, dotenvExpand10, dotenvExpand11 } from "../../loaders/dotenv-expand";
import { childOf, folderOf, isWithin } from "../../workspace/paths";
import type { Reader, Stack } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const BASE_NAMES = [".env.local", ".local.env", ".env"];
/** A task's own files are named after its target or configuration. These are the ones that Nx's generators make. */
const MODES = ["serve", "build", "test", "e2e", "development", "production"];

function stacksIn({ files }: Survey, folders: readonly string[]): Stack[] {
  const stackOf = (names: readonly string[]): string[] =>
    folders.flatMap((folder) => names.map((name) => childOf(folder, name)));
  const moded = MODES.flatMap((mode) => {
    const own = [`.env.${mode}.local`, `.env.${mode}`, `.${mode}.local.env`, `.${mode}.env`];
    return stackOf(own).some((path) => files.exists(path)) ? [{ mode, files: stackOf([...own, ...BASE_NAMES]) }] : [];
  });
  return [{ files: stackOf(BASE_NAMES) }, ...moded];
}

export const nx: Tool = {
  name: "Nx",
  docs: {
    link: "https://nx.dev/docs/reference/environment-variables",
    evidence: "`package.json` has `nx`",
    loads: "`.env.TARGET`, `.env.local` and `.env`, first of the project with a `project.json`, then of the workspace",
  },
  find: (survey) =>
    survey.dependants("npm", "nx", "@nrwl/workspace").flatMap(({ folder: top, evidence }) => {
      const projects = survey
        .filesNamed(/^project\.json$/)
        .map(folderOf)
        .filter((folder) => folder !== top && isWithin(folder, top) && survey.files.envFilesIn(folder).length > 0);
      return [top, ...projects].map((folder): Reader => ({
        tool: "Nx",
        evidence,
        loader: dotenvExpand,
        role: "framework",
        folder,
        stacks: stacksIn(survey, [...new Set([folder, top])]),
        bundledBy: {
          name: "nx",
          models: [
            ["19.4", dotenvExpand10],
            ["22.7", dotenvExpand11],
          ],
        },
        sees: "merged",
        publicPrefixes: ["NX_PUBLIC_"],
        ownPrefixes: ["NX_"],
        winner: "process",
        runtime: { name: "node", launches: true },
      }));
    }),
};
