import { dotenv as plain } from "../../loaders/dotenv";
import { dotenvExpand } from "../../loaders/dotenv-expand";
import { query } from "../../query";
import { isTrue, itemsOf, optionOf } from "../arguments";
import { commandPlace, commandsOf, programFolder, startsProgram } from "../commands";
import { preloadsOf } from "../commands/entries";
import { libraryTool, type Load, type Manner } from "../library";
import type { Reader } from "../reader";
import type { Source, Survey } from "../survey";
import type { Tool } from "../tool";

const CONFIG_CALLS = ["dotenv.config", "dotenv.configDotenv", "dotenv-safe.config"];
const PRELOADS = ["dotenv/config", "dotenv/config.js", "dotenv-expand/config", "dotenv-safe/config"];

function loadsIn({ imports, calls }: Source): Load[] {
  const preloads = imports
    .filter((name) => PRELOADS.includes(name))
    .map((name) => ({ how: `imports ${name}`, paths: [] }));
  const called = calls((callee) => CONFIG_CALLS.includes(callee)).map(({ span, callee, positional: [options] }) => {
    const overrides = isTrue(optionOf(options, "override"));
    const paths = itemsOf(optionOf(options, "path"));
    return { how: `calls ${callee}`, span, paths: overrides ? paths.reverse() : paths, overrides };
  });
  return [...preloads, ...called];
}

const library = libraryTool({
  name: "dotenv",
  docs: {
    link: "https://github.com/motdotla/dotenv#config",
    evidence:
      "A call of `config` or an import of `dotenv/config`; else `-r dotenv/config` in a start script, or the dependency. It expands references only with `dotenv-expand`",
    loads: "`.env`, or the files in `path`, of which the first wins",
  },
  ecosystem: "npm",
  dependencies: ["dotenv-expand", "dotenv"],
  searchWords: ['"dotenv', "'dotenv"],
  loadsIn,
  manner: (survey, folder, source) => {
    const imports = source?.imports.some((name) => name.startsWith("dotenv-expand"));
    const expands = imports || survey.dependency("npm", folder, "dotenv-expand") !== undefined;
    const manner: Manner = expands
      ? { tool: "dotenv-expand", loader: dotenvExpand, sees: "higher" }
      : { loader: plain, sees: "own" };
    return { ...manner, fillsWhenCalled: true };
  },
});

const preloadingCommands = query((survey: Survey) =>
  commandsOf(survey).filter((command) => preloadsOf(command).some((name) => PRELOADS.includes(name))),
);

/** With no call in the code, `node -r dotenv/config` is what the dependency is for. */
function withPreloads(survey: Survey, reader: Reader): Reader {
  if (reader.role !== "presumed" || reader.place) return reader;
  const commands = preloadingCommands(survey).filter((command) => programFolder(survey, command) === reader.folder);
  const main = commands.find(startsProgram);
  if (!main || commands.some(({ text }) => /dotenv_config_path/i.test(text))) return reader;
  return { ...reader, ...commandPlace(survey, main, "preloads it"), commands, fillsWhenCalled: false };
}

export const dotenv: Tool = {
  ...library,
  find: (survey) => library.find(survey).map((reader) => withPreloads(survey, reader)),
};
