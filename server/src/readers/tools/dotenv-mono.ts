import type { Value } from "../../code/semantics/value";
import { dotenv } from "../../loaders/dotenv";
import { dotenvExpand, dotenvExpand10, dotenvExpand11 } from "../../loaders/dotenv-expand";
import { childOf } from "../../workspace/paths";
import { isFalse, isTrue, itemsOf, optionOf } from "../arguments";
import { libraryTool, type Load, type Manner } from "../library";
import type { Stack } from "../reader";
import { isExpected, localBeatsMode, NODE_MODES } from "../stacks";
import type { Source, Survey } from "../survey";

const PACKAGE = "dotenv-mono";
const CALLS = ["load", "config", "dotenvLoad", "dotenvConfig"].map((name) => `${PACKAGE}.${name}`);
const FOLDERS_SEARCHED = 4;
const SEARCH_OPTIONS = ["cwd", "depth", "defaults", "extension", "priorities"];
const OLDER_MODELS = [
  ["1.3.14", dotenvExpand10],
  ["1.5", dotenvExpand11],
] as const;

function optionsIn({ calls }: Source): (Value | undefined)[] {
  return calls((callee) => CALLS.includes(callee)).map(({ positional: [options] }) => options);
}

function loadsIn(source: Source): Load[] {
  const preloads = source.imports.includes(`${PACKAGE}/load`) ? [{ how: "imports it", paths: [] }] : [];
  const called = optionsIn(source).map((options) => ({
    how: "calls it",
    paths: itemsOf(optionOf(options, "path")),
    overrides: isTrue(optionOf(options, "override")),
    // A search that is not followed claims no file.
    loadsNothing: SEARCH_OPTIONS.some((name) => optionOf(options, name)),
  }));
  return [...preloads, ...called];
}

/** It loads one file, the best in the nearest folder that has any, and then the nearest defaults. */
function searchedFrom({ files }: Survey, start: string): Stack[] {
  const folders = files.upFrom(start).slice(0, FOLDERS_SEARCHED);
  const nearest = (names: readonly string[]): string[] =>
    folders
      .flatMap((folder) => names.map((name) => childOf(folder, name)))
      .filter((path) => isExpected(files, path))
      .slice(0, 1);
  return NODE_MODES.map((mode) => ({ mode, files: [localBeatsMode(mode), [".env.defaults"]].flatMap(nearest) }));
}

function manner(survey: Survey, folder: string, source?: Source): Manner {
  const [options] = source ? optionsIn(source) : [];
  const reading: Manner = isFalse(optionOf(options, "expand"))
    ? { loader: dotenv, sees: "own" }
    : { loader: dotenvExpand, bundledBy: { name: PACKAGE, models: OLDER_MODELS }, sees: "higher" };
  return optionOf(options, "path") ? reading : { ...reading, stacks: searchedFrom(survey, folder) };
}

export const dotenvMono = libraryTool({
  name: PACKAGE,
  docs: {
    link: "https://github.com/marcocesarato/dotenv-mono#priorities",
    evidence:
      "A call of `load` or `config` with no options that change its search, or an import of `dotenv-mono/load`; else the dependency",
    loads:
      "The file in `path`; or the first of `.env.MODE.local`, `.env.local`, `.env.MODE` and `.env` in the package's folder or the three above it, and then `.env.defaults`",
  },
  ecosystem: "npm",
  dependencies: [PACKAGE],
  searchWords: [PACKAGE],
  loadsIn,
  manner,
});
