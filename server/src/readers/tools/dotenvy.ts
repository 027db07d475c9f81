import { dotenvy as loader, dotenvyOverriding } from "../../loaders/dotenvy";
import { libraryTool, type Load } from "../library";
import type { Source } from "../survey";

const LOADING = /^dotenvy?\.(?:dotenv|vars?|from_filename|from_path)(?:_override)?$/;

function loadsIn({ calls }: Source): Load[] {
  return calls((callee) => LOADING.test(callee)).map(({ callee, positional }) => ({
    how: `calls ${callee.replace(".", "::")}`,
    paths: callee.includes("from_") ? positional : [],
    overrides: callee.endsWith("_override"),
  }));
}

export const dotenvy = libraryTool({
  name: "dotenvy",
  docs: {
    link: "https://docs.rs/dotenvy/0.15.7/dotenvy/",
    evidence:
      "A call of `dotenv`, `var`, `from_filename` or `from_path`, also of the older `dotenv` crate; else the dependency",
    loads: "The file that it is given, or the nearest `.env` at or above the crate",
  },
  ecosystem: "cargo",
  dependencies: ["dotenvy", "dotenv"],
  searchWords: ["dotenv"],
  loadsIn,
  manner: (_survey, _folder, source) => {
    const overrides = source && loadsIn(source).some((load) => load.overrides);
    return overrides ? { loader: dotenvyOverriding, sees: "lower" } : { loader, sees: "higher" };
  },
});
