import { bash } from "../../loaders/bash";
import { childOf } from "../../workspace/paths";
import { COMMAND_WORDS } from "../commands";
import { COMPOSE_WORD } from "../compose/inputs";
import { composeProjectsAndIncluded } from "../compose/projects";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

/** What bin/sail exports. Compose reads its other keys from the file itself, since the script does not export them. */
const EXPORTED = ["APP_PORT", "APP_SERVICE", "APP_USER", "DB_PORT", "WWWUSER", "WWWGROUP"];
const OWN_PREFIX = "SAIL_";
const SAIL_MARK = /laravel\/sail|LARAVEL_SAIL|image: *["']?sail-/;

export const sail: Tool = {
  name: "Laravel Sail",
  docs: {
    link: "https://github.com/laravel/sail/blob/1.x/bin/sail",
    evidence: "`laravel/sail` in `composer.json`, and a Compose file that uses it",
    loads: "`.env`, as a shell script; it uses `APP_PORT`, `APP_SERVICE`, `SAIL_*` and a few more",
  },
  searchWords: [COMPOSE_WORD, ...COMMAND_WORDS],
  find: (survey) =>
    survey.dependants("composer", "laravel/sail").flatMap(({ folder }): Reader[] => {
      const composeFile = composeProjectsAndIncluded(survey)
        .flatMap((project) => (project.folder === folder ? project.files : []))
        .find((file) => SAIL_MARK.test(survey.text(file)));
      if (composeFile === undefined) return [];
      const reader: Reader = {
        tool: sail.name,
        evidence: `${survey.label(composeFile)} uses Sail, which sources it`,
        loader: bash,
        role: "helper",
        folder,
        stacks: [{ files: [childOf(folder, ".env")] }],
        sees: "own",
        takes: {
          description: "the keys that the sail script uses",
          test: (key) => EXPORTED.includes(key) || key.startsWith(OWN_PREFIX),
        },
        ownPrefixes: [OWN_PREFIX, ...EXPORTED],
        winner: "file",
      };
      return [reader];
    }),
};
