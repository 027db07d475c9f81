import { dotenv } from "../../loaders/dotenv";
import { node } from "../../loaders/node";
import { isTrue, itemsOf, mayBeOn, optionOf } from "../arguments";
import { libraryTool } from "../library";

const PACKAGES = ["@fastify/env", "env-schema"];
/** The versions in which Node's own parser took the place of dotenv. */
const FIRST_WITH_NODE = new Map(Object.entries({ "@fastify/env": "6", "env-schema": "7" }));

export const envSchema = libraryTool({
  name: "env-schema, @fastify/env",
  docs: {
    link: "https://github.com/fastify/env-schema#usage",
    evidence: "The option `dotenv`, in a file that imports one of them",
    loads: "`.env`, or the file in `dotenv.path`",
  },
  ecosystem: "npm",
  dependencies: [],
  searchWords: PACKAGES,
  loadsIn: ({ imports, options }) =>
    imports.some((name) => PACKAGES.includes(name))
      ? options("dotenv")
          .filter(mayBeOn)
          .map((option) => ({
            how: "sets its dotenv option",
            paths: isTrue(option) ? [] : itemsOf(optionOf(option, "path")),
          }))
      : [],
  manner: (_survey, _folder, source) => {
    const tool = PACKAGES.find((name) => source?.imports.includes(name)) ?? "env-schema";
    const bundledBy = { name: tool, models: [[FIRST_WITH_NODE.get(tool) ?? "", dotenv]] as const };
    // It leaves the process environment alone, and takes no key that an earlier loader has set.
    const runtime = { name: "node", ownKeys: new Set<string>() };
    if (source?.options("expandEnv").some(mayBeOn)) return { tool, loader: undefined, sees: "own", runtime };
    return { tool, loader: node, bundledBy, sees: "own", runtime };
  },
});
