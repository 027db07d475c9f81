import { dotenv, dotenv10 } from "../../loaders/dotenv";
import { frameworkTool } from "../framework";

export const gatsby = frameworkTool({
  name: "Gatsby",
  docs: {
    link: "https://www.gatsbyjs.com/docs/how-to/local-development/environment-variables/",
    evidence: "`package.json` has `gatsby`",
    loads: "`.env.MODE`",
  },
  dependencies: ["gatsby"],
  order: (mode) => [`.env.${mode}`],
  manner: {
    loader: dotenv,
    sees: "own",
    publicPrefixes: ["GATSBY_"],
    bundledBy: { name: "gatsby", models: [["6", dotenv10]] },
  },
});
