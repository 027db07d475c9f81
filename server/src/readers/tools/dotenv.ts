import { dotenv as plain } from "../../loaders/dotenv";
import { dotenvExpand } from "../../loaders/dotenv-expand";
import { isTrue, itemsOf, optionOf } from "../arguments";
import { libraryTool, type Load } from "../library";
import type { Source } from "../survey";

const CONFIG_CALLS = ["dotenv.config", "dotenv.configDotenv", "dotenv-safe.config"];
const PRELOADS = ["dotenv/config", "dotenv/config.js", "dotenv-expand/config", "dotenv-safe/config"];

function loadsIn({ imports, calls }: Source): Load[] {
  const preloads = imports
    .filter((name) => PRELOADS.includes(name))
    .map((name) => ({ how: `imports ${name}`, paths: [] }));
  const called = calls((callee) => CONFIG_CALLS.includes(callee)).map(({ callee, positional: [options] }) => {
    const overrides = isTrue(optionOf(options, "override"));
    const paths = itemsOf(optionOf(options, "path"));
    return { how: `calls ${callee}`, paths: overrides ? paths.reverse() : paths, overrides };
  });
  return [...preloads, ...called];
}

export const dotenv = libraryTool({
  name: "dotenv",
  docs: {
    link: "https://github.com/motdotla/dotenv#config",
    evidence:
      "A call of `config` or an import of `dotenv/config`; else the dependency. It expands references only with `dotenv-expand`",
    loads: "`.env`, or the files in `path`, of which the first wins",
  },
  ecosystem: "npm",
  dependencies: ["dotenv-expand", "dotenv"],
  clues: ['"dotenv', "'dotenv"],
  loadsIn,
  manner: (survey, folder, source) => {
    const imports = source?.imports.some((name) => name.startsWith("dotenv-expand"));
    const expands = imports || survey.dependency("npm", folder, "dotenv-expand") !== undefined;
    return expands ? { tool: "dotenv-expand", loader: dotenvExpand, sees: "higher" } : { loader: plain, sees: "own" };
  },
});
