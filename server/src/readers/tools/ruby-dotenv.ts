import { ruby } from "../../loaders/ruby";
import { isTrue, itemsOf } from "../arguments";
import { libraryTool } from "../library";

export const rubyDotenv = libraryTool({
  name: "Ruby's dotenv",
  docs: {
    link: "https://github.com/bkeepers/dotenv#sinatra--ruby",
    evidence: "A call of `Dotenv.load` or a require of `dotenv/load`; else the gem",
    loads: "`.env`, or the files that it is given, of which the first wins",
  },
  ecosystem: "bundler",
  dependencies: ["dotenv"],
  searchWords: ["Dotenv", "dotenv"],
  loadsIn: ({ imports, calls }) => [
    ...(imports.includes("dotenv/load") ? [{ how: "requires dotenv/load", paths: [] }] : []),
    ...calls((callee) => /^Dotenv\.(?:load|overload|overwrite)!?$/.test(callee)).map(
      ({ callee, positional, named }) => {
        const overrides = callee.includes("over") || isTrue(named.get("overwrite"));
        return { how: `calls ${callee}`, paths: positional.flatMap(itemsOf), overrides };
      },
    ),
  ],
  manner: () => ({ loader: ruby, sees: "higher" }),
});
