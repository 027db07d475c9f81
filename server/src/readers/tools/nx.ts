import { tableAt } from "../../formats/data";
import { parseJsonc } from "../../formats/json";
import { dotenvExpand, dotenvExpand10, dotenvExpand11 } from "../../loaders/dotenv-expand";
import { childOf, folderOf, isWithin } from "../../workspace/paths";
import type { Reader, Stack } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const BASE_NAMES = [".env.local", ".local.env", ".env"];

/** The configurations of each target. */
type Targets = ReadonlyMap<string, readonly string[]>;

/** Nx's plugins add these without a word in `project.json`. */
const USUAL_TARGETS: Targets = new Map([
  ["serve", ["development", "production"]],
  ["build", ["development", "production"]],
  ["test", []],
  ["e2e", []],
]);

/** The targets of the projects in these folders. A script of `package.json` is a target too. */
function targetsOf(survey: Survey, top: string, folders: readonly string[]): Targets {
  const read = (folder: string, name: string): unknown => survey.parsed(childOf(folder, name), parseJsonc).data;
  const tables = folders.flatMap((folder) => [
    tableAt(read(folder, "project.json"), "targets"),
    tableAt(read(folder, "package.json"), "nx", "targets"),
    tableAt(read(folder, "package.json"), "scripts"),
  ]);
  const targets = new Map(USUAL_TARGETS);
  for (const [name, target] of [tableAt(read(top, "nx.json"), "targetDefaults"), ...tables].flatMap(Object.entries))
    targets.set(name, [...new Set([...(targets.get(name) ?? []), ...Object.keys(tableAt(target, "configurations"))])]);
  return targets;
}

function namesFor(word: string): string[] {
  return [`.env.${word}.local`, `.env.${word}`, `.${word}.local.env`, `.${word}.env`];
}

/** The first has no target. Then there is one for each target and configuration that has files of its own. */
function stacksIn({ files }: Survey, folders: readonly string[], targets: Targets): Stack[] {
  const pathsOf = (names: readonly string[]): string[] =>
    folders.flatMap((folder) => names.map((name) => childOf(folder, name)));
  const hasFiles = (word: string): boolean => pathsOf(namesFor(word)).some((path) => files.exists(path));
  const stackOf = (mode: string, ...weaker: string[]): Stack => ({
    mode,
    files: pathsOf([...[mode, ...weaker].flatMap(namesFor), ...BASE_NAMES]),
  });
  const words = new Set([...targets.keys(), ...[...targets.values()].flat()]);
  const configured = [...targets].flatMap(([target, configurations]) =>
    configurations
      .filter((each) => hasFiles(`${target}.${each}`) || (hasFiles(target) && hasFiles(each)))
      .map((each) => stackOf(`${target}.${each}`, each, target)),
  );
  words.delete("local");
  return [{ files: pathsOf(BASE_NAMES) }, ...[...words].filter(hasFiles).map((word) => stackOf(word)), ...configured];
}

export const nx: Tool = {
  name: "Nx",
  docs: {
    link: "https://nx.dev/docs/reference/environment-variables",
    evidence: "`package.json` has `nx`",
    loads:
      "`.env.TARGET.CONFIGURATION`, `.env.CONFIGURATION`, `.env.TARGET`, `.env.local` and `.env`, first of the project with a `project.json`, then of the workspace",
  },
  find: (survey) =>
    survey.dependants("npm", "nx", "@nrwl/workspace").flatMap(({ folder: top, evidence }) => {
      const projects = survey
        .filesNamed(/^project\.json$/)
        .map(folderOf)
        .filter((folder) => folder !== top && isWithin(folder, top));
      return [top, ...projects.filter((folder) => survey.files.envFilesIn(folder).length > 0)].map(
        (folder): Reader => ({
          tool: "Nx",
          evidence,
          loader: dotenvExpand,
          role: "framework",
          folder,
          stacks: stacksIn(
            survey,
            [...new Set([folder, top])],
            targetsOf(survey, top, folder === top ? [top, ...projects] : [folder]),
          ),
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
        }),
      );
    }),
};
