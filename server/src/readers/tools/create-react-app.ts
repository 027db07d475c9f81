import { dotenvExpand5 } from "../../loaders/dotenv-expand";
import { frameworkTool } from "../framework";
import { withPrefixes } from "../reader";
import { localBeatsMode, withoutLocalInTests } from "../stacks";

const PREFIXES = ["REACT_APP_"];

export const createReactApp = frameworkTool({
  name: "Create React App",
  docs: {
    link: "https://create-react-app.dev/docs/adding-custom-environment-variables/",
    evidence: "`package.json` has `react-scripts`",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`",
  },
  dependencies: ["react-scripts"],
  order: withoutLocalInTests(localBeatsMode),
  manner: {
    loader: dotenvExpand5,
    sees: "higher",
    publicPrefixes: PREFIXES,
    takesBesideServer: withPrefixes(PREFIXES),
  },
});
