import { dotenvExpand5 } from "../../loaders/dotenv-expand";
import { frameworkTool } from "../framework";
import { withPrefixes } from "../reader";
import { modeBeatsLocal } from "../stacks";

const PREFIXES = ["VUE_APP_"];

export const vueCli = frameworkTool({
  name: "Vue CLI",
  docs: {
    link: "https://cli.vuejs.org/guide/mode-and-env.html",
    evidence: "`package.json` has `@vue/cli-service`",
    loads: "`.env.MODE.local`, `.env.MODE`, `.env.local`, `.env`",
  },
  dependencies: ["@vue/cli-service"],
  order: modeBeatsLocal,
  manner: {
    loader: dotenvExpand5,
    sees: "higher",
    publicPrefixes: PREFIXES,
    takesBesideServer: withPrefixes(PREFIXES),
  },
});
