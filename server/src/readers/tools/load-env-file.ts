import { node } from "../../loaders/node";
import { endingIn } from "../arguments";
import { libraryTool } from "../library";

export const loadEnvFile = libraryTool({
  name: "process.loadEnvFile",
  docs: {
    link: "https://nodejs.org/api/process.html#processloadenvfilepath",
    evidence: "A call of it",
    loads: "`.env`, or the file that it is given",
  },
  ecosystem: "npm",
  dependencies: [],
  searchWords: ["loadEnvFile"],
  loadsIn: ({ calls }) =>
    calls(endingIn("process.loadEnvFile")).map(({ span, positional }) => ({
      how: "calls it",
      span,
      paths: positional,
    })),
  manner: () => ({ loader: node, sees: "own", fillsWhenCalled: true }),
});
