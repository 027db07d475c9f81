import type { Call } from "../../code/source-facts";
import { isUnknown } from "../../code/semantics/value";
import { python } from "../../loaders/python";
import { endingIn, isTrue, itemsOf } from "../arguments";
import { libraryTool, type Load } from "../library";
import type { Source } from "../survey";

function loadOf({ span, callee, positional, named }: Call, search: Call | undefined): Load {
  const given = named.get("dotenv_path") ?? positional[0];
  // The usual argument that is not a literal is `find_dotenv(...)`.
  const isFound = isUnknown(given) && search !== undefined;
  const paths = itemsOf(isFound ? (search.named.get("filename") ?? search.positional[0]) : given);
  return {
    how: `calls ${callee.slice(callee.lastIndexOf(".") + 1)}`,
    span,
    paths,
    overrides: isTrue(named.get("override")) || callee.endsWith("dotenv_values"),
    searchesUpward: isFound || paths.length === 0,
  };
}

function loadsIn({ calls }: Source): Load[] {
  const [search] = calls(endingIn("find_dotenv"));
  return calls(endingIn("load_dotenv", "dotenv_values")).map((call) => loadOf(call, search));
}

export const pythonDotenv = libraryTool({
  name: "python-dotenv",
  docs: {
    link: "https://github.com/theskumar/python-dotenv/blob/main/src/dotenv/main.py",
    evidence: "A call of `load_dotenv` or `dotenv_values`; else the dependency",
    loads: "The file that it is given, or the nearest `.env` at or above the calling file",
  },
  ecosystem: "python",
  dependencies: ["python-dotenv", "pydantic[dotenv]"],
  searchWords: ["dotenv"],
  loadsIn,
  manner: () => ({ loader: python, sees: "higher", fillsWhenCalled: true }),
});
