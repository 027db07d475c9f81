import { go } from "../../loaders/go";
import { textsOf } from "../arguments";
import { libraryTool } from "../library";

export const cleanenv = libraryTool({
  name: "cleanenv",
  docs: {
    link: "https://github.com/ilyakaznacheev/cleanenv",
    evidence: "A call of `ReadConfig` with a path that ends in `.env`",
    loads: "The file that it is given",
  },
  ecosystem: "go",
  dependencies: [],
  searchWords: ["ilyakaznacheev/cleanenv"],
  loadsIn: ({ calls }) =>
    calls((callee) => callee.endsWith("cleanenv.ReadConfig"))
      .flatMap(({ positional }) => positional.slice(0, 1))
      .filter((path) => textsOf(path).some((each) => each.endsWith(".env")))
      .map((path) => ({ how: "calls cleanenv.ReadConfig", paths: [path], overrides: true })),
  manner: () => ({ loader: go, sees: "own" }),
});
