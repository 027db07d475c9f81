import type { Value } from "../../code/values";
import { dotenv, dotenv10 } from "../../loaders/dotenv";
import { dotenvExpand10Parsed, dotenvExpand5, dotenvExpandParsed } from "../../loaders/dotenv-expand";
import { endingIn, isTrue, itemsOf, mayBeOn, optionOf } from "../arguments";
import { libraryTool } from "../library";
import type { Source } from "../survey";

const PACKAGE = "@nestjs/config";
const PLAIN = [["1.2", dotenv10]] as const;
const EXPANDING = [
  ["1.2", dotenvExpand5],
  ["4", dotenvExpand10Parsed],
] as const;

function optionsIn({ calls }: Source): (Value | undefined)[] {
  // Projects that have a ConfigModule of their own import Nest's under another name, which the callee resolves.
  return calls(endingIn("ConfigModule.forRoot")).map(({ positional: [options] }) => options);
}

export const nest = libraryTool({
  name: "NestJS",
  docs: {
    link: "https://github.com/nestjs/config/blob/master/lib/config.module.ts",
    evidence:
      "`ConfigModule.forRoot`; else the dependency `@nestjs/config`. It expands references only with `expandVariables`",
    loads: "`.env`, or the files in `envFilePath`, of which the first wins",
  },
  ecosystem: "npm",
  dependencies: [PACKAGE],
  clues: ["ConfigModule.forRoot"],
  loadsIn: (source) =>
    optionsIn(source).map((options) => ({
      how: "calls ConfigModule.forRoot",
      paths: itemsOf(optionOf(options, "envFilePath")),
      loadsNothing: isTrue(optionOf(options, "ignoreEnvFile")),
    })),
  manner: (_survey, _folder, source) => {
    const switches = source ? optionsIn(source).map((options) => optionOf(options, "expandVariables")) : [];
    // The module's own file takes no key for itself: what an earlier loader has set wins.
    const runtime = { name: "node", ownKeys: new Set<string>() };
    if (switches.some((each) => each?.kind === "unknown")) return { loader: undefined, sees: "higher", runtime };
    const expands = switches.some(mayBeOn);
    const bundledBy = { name: PACKAGE, models: expands ? EXPANDING : PLAIN };
    return { loader: expands ? dotenvExpandParsed : dotenv, bundledBy, sees: "higher", runtime };
  },
});
