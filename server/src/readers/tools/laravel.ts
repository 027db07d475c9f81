import { php } from "../../loaders/php";
import { childOf } from "../../workspace/paths";
import { replacingStacks } from "../stacks";
import type { Tool } from "../tool";

/** Laravel reads these in the configuration in its vendor folder. */
const OWN_WORDS = "APP BCRYPT BROADCAST CACHE DB FILESYSTEM LOG MAIL MEMCACHED PUSHER QUEUE REDIS SESSION".split(" ");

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
};
