import { HOLE } from "../../code/semantics/value";
import { php } from "../../loaders/php";
import { text, textsOf } from "../arguments";
import { libraryTool } from "../library";

export const phpdotenv = libraryTool({
  name: "phpdotenv",
  docs: {
    link: "https://github.com/vlucas/phpdotenv#usage",
    evidence: "A call of `Dotenv::createImmutable` or similar; else the dependency",
    loads: "`.env` in the folder that it is given, or the first of the given names that exists",
  },
  ecosystem: "composer",
  dependencies: ["vlucas/phpdotenv"],
  searchWords: ["Dotenv"],
  loadsIn: ({ calls }) =>
    calls((callee) => /Dotenv\.create(?:Unsafe)?(?:Imm|M)utable$/.test(callee)).map(({ callee, positional }) => {
      const [folder = HOLE] = textsOf(positional[0]);
      const names = positional[1] ? textsOf(positional[1]) : [".env"];
      const choices = names.map((name) => text(`${folder}/${name}`));
      return { how: "creates a Dotenv", paths: [{ kind: "either", choices }], overrides: callee.endsWith("Mutable") };
    }),
  manner: () => ({ loader: php, sees: "higher" }),
});
