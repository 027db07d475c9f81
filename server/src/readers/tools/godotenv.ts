import { go } from "../../loaders/go";
import { endingIn, itemsOf } from "../arguments";
import { libraryTool, type Load } from "../library";
import type { Source } from "../survey";

const MODULE = "github.com/joho/godotenv";

function loadsIn({ imports, calls }: Source): Load[] {
  const isOurs = endingIn("Load", "Overload", "Read");
  const called = calls((callee) => callee.includes("godotenv.") && isOurs(callee)).map(({ callee, positional }) => {
    const overrides = !callee.endsWith(".Load");
    const paths = positional.flatMap(itemsOf);
    return { how: `calls ${callee.replace(/^.*\//, "")}`, paths: overrides ? paths.reverse() : paths, overrides };
  });
  return imports.includes(`${MODULE}/autoload`) ? [{ how: "imports godotenv/autoload", paths: [] }, ...called] : called;
}

export const godotenv = libraryTool({
  name: "godotenv",
  docs: {
    link: "https://github.com/joho/godotenv#usage",
    evidence: "A call of `Load`, `Overload` or `Read`, or an import of `autoload`; else the direct dependency",
    loads: "`.env`, or the files that it is given. The first wins in `Load`, and the last in the others",
  },
  ecosystem: "go",
  dependencies: [MODULE],
  searchWords: ["dotenv"],
  loadsIn,
  manner: () => ({ loader: go, sees: "own" }),
});
