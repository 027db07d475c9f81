import { python } from "../../loaders/python";
import { endingIn, isFalse, isTrue, itemsOf } from "../arguments";
import { libraryTool } from "../library";

export const environs = libraryTool({
  name: "environs",
  docs: {
    link: "https://github.com/sloria/environs#reading-env-files",
    evidence: "A call of `read_env`; else the dependency",
    loads: "The file that it is given, or the nearest `.env` at or above the calling file",
  },
  ecosystem: "python",
  dependencies: ["environs"],
  searchWords: ["environs"],
  loadsIn: ({ imports, calls }) =>
    (imports.includes("environs") ? calls(endingIn("read_env")) : []).map(({ positional, named }) => ({
      how: "calls read_env",
      paths: itemsOf(named.get("path") ?? positional[0]),
      overrides: isTrue(named.get("override")),
      searchesUpward: !isFalse(named.get("recurse")),
    })),
  manner: () => ({ loader: python, sees: "higher" }),
});
