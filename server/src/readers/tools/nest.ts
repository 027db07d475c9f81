import { isUnknown, type Value } from "../../code/semantics/value";
import { dotenv, dotenv10 } from "../../loaders/dotenv";
import { dotenvExpand10Parsed, dotenvExpand5, dotenvExpandParsed } from "../../loaders/dotenv-expand";
import { endingIn, isTrue, itemsOf, mayBeOn, optionOf } from "../arguments";
import { libraryTool, SOURCE_NAMES } from "../library";
import type { Source, Survey } from "../survey";

const PACKAGE = "@nestjs/config";
const OPTIONS_TYPE = "ConfigModuleOptions";
const EXPANSION = "expandVariables";
const PLAIN = [["1.2", dotenv10]] as const;
const EXPANDING = [
  ["1.2", dotenvExpand5],
  ["4", dotenvExpand10Parsed],
] as const;

function optionsIn({ calls }: Source): (Value | undefined)[] {
  // Projects that have a ConfigModule of their own import Nest's under another name, which the callee resolves.
  return calls(endingIn("ConfigModule.forRoot")).map(({ positional: [options] }) => options);
}

/** Options that the call does not show are those of the package's file that declares their type, if it has one. */
function switchesOf(survey: Survey, folder: string, source: Source): (Value | undefined)[] {
  return optionsIn(source).flatMap((options) => {
    const typed = isUnknown(options) ? survey.sources(SOURCE_NAMES.npm, OPTIONS_TYPE) : [];
    const own = typed.filter(({ path }) => path !== source.path && survey.homeOf("npm", path) === folder);
    return own.length > 0 ? own.flatMap((each) => each.options(EXPANSION)) : [optionOf(options, EXPANSION)];
  });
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
  searchWords: ["ConfigModule.forRoot", OPTIONS_TYPE],
  loadsIn: (source) =>
    optionsIn(source).map((options) => ({
      how: "calls ConfigModule.forRoot",
      paths: itemsOf(optionOf(options, "envFilePath")),
      loadsNothing: isTrue(optionOf(options, "ignoreEnvFile")),
    })),
  manner: (survey, folder, source) => {
    const switches = source ? switchesOf(survey, folder, source) : [];
    // The module's own file takes no key for itself: what an earlier loader has set wins.
    const runtime = { name: "node", ownKeys: new Set<string>() };
    if (switches.some(isUnknown)) return { loader: undefined, sees: "higher", runtime };
    const expands = switches.some(mayBeOn);
    const bundledBy = { name: PACKAGE, models: expands ? EXPANDING : PLAIN };
    return { loader: expands ? dotenvExpandParsed : dotenv, bundledBy, sees: "higher", runtime, fillsWhenCalled: true };
  },
});
