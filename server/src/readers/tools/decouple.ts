import { decouple as loader } from "../../loaders/decouple";
import { endingIn } from "../arguments";
import { libraryTool } from "../library";

export const decouple = libraryTool({
  name: "python-decouple",
  docs: {
    link: "https://github.com/HBNetwork/python-decouple#where-is-the-settings-data-stored",
    evidence: "An import of `decouple`; else the dependency",
    loads: "The file given to `RepositoryEnv`, or the nearest `.env` at or above the importing file",
  },
  ecosystem: "python",
  dependencies: ["python-decouple"],
  searchWords: ["from decouple", "import decouple"],
  loadsIn: ({ imports, calls }) => {
    const named = calls(endingIn("RepositoryEnv")).map(({ positional }) => ({
      how: "calls RepositoryEnv",
      paths: positional.slice(0, 1),
    }));
    return named.length > 0 || !imports.includes("decouple")
      ? named
      : [{ how: "imports it", paths: [], searchesUpward: true }];
  },
  manner: () => ({ loader, sees: "own" }),
});
