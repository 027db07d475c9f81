import { itemsOf, optionOf } from "../arguments";
import { libraryTool } from "../library";

/** As in `jsr:@std/dotenv@0.225/load` and `https://deno.land/std@0.224.0/dotenv/load.ts`. */
const MODULE = /\bstd(?:@[^/]+)?\/dotenv\b/;

export const denoStd = libraryTool({
  name: "@std/dotenv",
  docs: {
    link: "https://jsr.io/@std/dotenv",
    evidence: "An import of its `load` module, or a call of `load` or `loadSync`. Its parser is not modelled",
    loads: "`.env`, or the file in `envPath`",
  },
  ecosystem: "npm",
  dependencies: [],
  searchWords: ["std/dotenv", "/dotenv/load.ts", "/dotenv/mod.ts"],
  loadsIn: ({ imports, calls }) => [
    ...imports
      .filter((name) => MODULE.test(name) && /\/load(?:\.ts)?$/.test(name))
      .map(() => ({ how: "imports it", paths: [] })),
    ...calls((callee) => MODULE.test(callee) && /\.load(?:Sync)?$/.test(callee)).map(({ positional: [options] }) => ({
      how: "calls its load",
      paths: itemsOf(optionOf(options, "envPath")),
    })),
  ],
  manner: () => ({ loader: undefined, sees: "own" }),
});
