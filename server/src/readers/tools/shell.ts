import { bash } from "../../loaders/bash";
import { isEnvFile, isLookalike } from "../../workspace/file-names";
import { nameOf } from "../../workspace/paths";
import {
  COMMAND_WORDS,
  commandsOf,
  distinctReaders,
  evidenceOf,
  excludeEachOther,
  isScript,
  pathsOf,
  programFolder,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

interface Sourcing {
  readonly command: Command;
  readonly path: string;
}

/** Scripts source other scripts too. */
function holdsSettings(path: string): boolean {
  return isEnvFile(path) || (/(?:^|[._-])(?:env|vars)$/i.test(nameOf(path)) && !isScript(path) && !isLookalike(path));
}

function sourcingsByScript(survey: Survey): Sourcing[][] {
  const scripts = new Map<symbol, Sourcing[]>();
  for (const command of commandsOf(survey)) {
    const [program, word = ""] = command.words;
    const path = program === "source" || program === "." ? pathsOf(survey, command, word)[0] : undefined;
    if (path === undefined || !holdsSettings(path)) continue;
    scripts.set(command.shell, [...(scripts.get(command.shell) ?? []), { command, path }]);
  }
  return [...scripts.values()];
}

/** Enough ways through the script's branches to meet each sourcing once. */
function routesThrough(sourcings: readonly Sourcing[]): Sourcing[][] {
  const routes: Sourcing[][] = [];
  for (const wanted of sourcings) {
    if (routes.some((route) => route.includes(wanted))) continue;
    const route: Sourcing[] = [];
    for (const each of sourcings) {
      if (![wanted, ...route].some(({ command }) => excludeEachOther(command, each.command))) route.push(each);
    }
    routes.push(route);
  }
  return routes;
}

function readersOf(survey: Survey, route: readonly Sourcing[]): Reader[] {
  const command = route[0]?.command;
  if (!command) return [];
  const reader: Reader = {
    tool: shell.name,
    evidence: evidenceOf(survey, command, "sources it"),
    commands: [command],
    loader: bash,
    role: "helper",
    folder: programFolder(survey, command),
    stacks: [{ files: [...new Set(route.map(({ path }) => path).reverse())] }],
    sees: "lower",
    winner: "file",
  };
  return [reader];
}

export const shell: Tool = {
  name: "Shell",
  docs: {
    link: "https://www.gnu.org/software/bash/manual/html_node/Bourne-Shell-Builtins.html",
    evidence: "`source FILE` or `. FILE` in a script",
    loads: "The files named; a later one wins, and sees the earlier ones",
  },
  searchWords: COMMAND_WORDS,
  find(survey) {
    const routes = sourcingsByScript(survey).flatMap(routesThrough);
    return distinctReaders(routes.flatMap((route) => readersOf(survey, route)));
  },
};
