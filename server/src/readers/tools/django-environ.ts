import { djangoEnviron as loader } from "../../loaders/django-environ";
import { endingIn, isTrue, itemsOf } from "../arguments";
import { libraryTool } from "../library";

export const djangoEnviron = libraryTool({
  name: "django-environ",
  docs: {
    link: "https://django-environ.readthedocs.io/en/latest/api.html#environ.Env.read_env",
    evidence: "A call of `read_env`; else the dependency",
    loads: "The file that it is given, or the `.env` beside the calling file",
  },
  ecosystem: "python",
  dependencies: ["django-environ"],
  searchWords: ["read_env"],
  loadsIn: ({ imports, calls }, depends) => {
    // environs has a function of the same name.
    const isOurs = imports.includes("environ") || (depends && !imports.includes("environs"));
    return (isOurs ? calls(endingIn("read_env")) : []).map(({ positional, named }) => {
      const paths = itemsOf(named.get("env_file") ?? positional[0]);
      return {
        how: "calls read_env",
        paths,
        overrides: isTrue(named.get("overwrite")),
        searchesUpward: paths.length === 0,
      };
    });
  },
  manner: () => ({ loader, sees: "own" }),
});
