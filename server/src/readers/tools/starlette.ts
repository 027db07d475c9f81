import { libraryTool } from "../library";

export const starlette = libraryTool({
  name: "Starlette",
  docs: {
    link: "https://www.starlette.io/config/",
    evidence: "A call of `starlette.config.Config` with a file. Its parser is not modelled",
    loads: "The file that it is given",
  },
  ecosystem: "python",
  dependencies: [],
  searchWords: ["starlette.config"],
  loadsIn: ({ calls }) =>
    calls((callee) => callee === "starlette.config.Config")
      .flatMap(({ positional, named }) => named.get("env_file") ?? positional.slice(0, 1))
      .map((path) => ({ how: "calls Config", paths: [path] })),
  manner: () => ({ loader: undefined, sees: "own" }),
});
