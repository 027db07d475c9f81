import { php } from "../../loaders/php";
import { roleOf } from "../../packages/roles";
import { childOf, isWithin, nameOf } from "../../workspace/paths";
import { commandsOf, type Command } from "../commands";
import { placeOfCommand } from "../commands/entries";
import type { Reader } from "../reader";
import { replacingStacks } from "../stacks";
import type { Tool } from "../tool";
import { hostingSteps } from "../ways/outside";
import type { Obstacle, Step, Way, WayInputs } from "../ways/way";

/** Laravel reads these in the configuration in its vendor folder. */
const OWN_WORDS = "APP BCRYPT BROADCAST CACHE DB FILESYSTEM LOG MAIL MEMCACHED PUSHER QUEUE REDIS SESSION".split(" ");

const CACHES = ["config:cache", "optimize"];
const CLEARS = ["config:clear", "optimize:clear"];

function artisanVerbOf({ words }: Command): string {
  const at = words.findIndex((word) => nameOf(word) === "artisan");
  return at < 0 ? "" : (words[at + 1] ?? "");
}

/** Once the configuration is cached, Laravel no longer loads `.env`. https://laravel.com/docs/configuration#configuration-caching */
function cachedWays({ survey }: WayInputs, { folder, stacks }: Reader): Way[] {
  const commands = commandsOf(survey).filter(
    (command) =>
      [...CACHES, ...CLEARS].includes(artisanVerbOf(command)) && command.folders.some((each) => isWithin(each, folder)),
  );
  const lastOfEachScript = new Map(commands.map((command) => [`${command.source} ${command.script}`, command]));
  const caching = [...lastOfEachScript.values()].find((command) => CACHES.includes(artisanVerbOf(command)));
  if (!caching) return [];
  const start = placeOfCommand(survey, caching);
  const obstacle: Obstacle = {
    cause: "cached-config",
    place: start,
    text: "it is read outside config/, and Laravel loads no env file once its configuration is cached",
    advice: () => "Read it in a file of config/, and use config() elsewhere.",
  };
  const skip: Step = { kind: "skip", files: stacks[0]?.files ?? [], obstacle };
  const runs = (path: string): boolean =>
    path.endsWith(".php") &&
    isWithin(path, folder) &&
    !isWithin(path, childOf(folder, "config")) &&
    !isWithin(path, childOf(folder, "database")) &&
    roleOf(path, folder) === "program";
  const name = `Laravel after ${artisanVerbOf(caching)} in ${survey.label(caching.source)}`;
  return [{ name, start, program: { folder, runs }, steps: [...hostingSteps(survey, folder), skip] }];
}

export const laravel: Tool = {
  name: "Laravel",
  docs: {
    link: "https://laravel.com/docs/configuration#additional-environment-files",
    evidence: "`composer.json` has Laravel or Lumen",
    loads: "`.env.MODE` in place of `.env`",
  },
  find: (survey) =>
    survey.dependants("composer", "laravel/framework", "laravel/lumen-framework").map(({ folder, evidence }) => ({
      tool: "Laravel",
      evidence,
      loader: php,
      role: "framework",
      folder,
      stacks: replacingStacks(survey.files, childOf(folder, ".env")),
      sees: "own",
      publicPrefixes: ["MIX_"],
      ownPrefixes: OWN_WORDS.map((word) => `${word}_`),
      booleanReader: "env()",
      winner: "process",
      runtime: { name: "composer" },
    })),
  ways: (inputs) =>
    inputs.readers.filter(({ tool }) => tool === "Laravel").flatMap((reader) => cachedWays(inputs, reader)),
};
