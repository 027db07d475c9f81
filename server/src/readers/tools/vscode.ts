import { tableAt, type Table } from "../../formats/data";
import { VSCODE_SETTINGS } from "../../formats/file-names";
import { parseJsonc } from "../../formats/json";
import { folderOf, nameOf } from "../../workspace/paths";
import { filesOf, flagValues } from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const SEARCH_WORDS = ["envFile", "define-from-file"];
const PLATFORMS = ["linux", "osx", "windows"];
const WORKSPACE_FOLDER = /^\$\{(?:workspaceFolder|workspaceRoot)\}/;

/** A path that starts with another variable, such as `${fileDirname}`, is known only at run time. */
function pathsNamed(survey: Survey, source: string, written: unknown): string[] {
  const words = [written].flat().filter((word) => typeof word === "string");
  const relative = words.map((word) => word.replace(WORKSPACE_FOLDER, ".")).filter((word) => !word.includes("$"));
  return filesOf(survey, { source, folders: [workspaceOf(source)] }, relative);
}

function workspaceOf(source: string): string {
  return folderOf(folderOf(source));
}

/** Each debugger has a small parser of its own, and none of them is modelled. */
function readerOf(survey: Survey, source: string, tool: string, how: string, files: readonly string[]): Reader[] {
  if (files.length === 0) return [];
  const reader: Reader = {
    tool,
    evidence: `${survey.label(source)} ${how}`,
    loader: undefined,
    role: "helper",
    folder: workspaceOf(source),
    stacks: [{ files: files.toReversed() }],
    sees: "own",
    winner: "file",
  };
  return [reader];
}

function launchReaders(survey: Survey, source: string, configuration: Table): Reader[] {
  const variants = [configuration, ...PLATFORMS.map((platform) => tableAt(configuration, platform))];
  const words = [configuration.toolArgs, configuration.args].flat().filter((word) => typeof word === "string");
  const defines = pathsNamed(survey, source, flagValues(words, "--dart-define-from-file"));
  return [
    ...variants.flatMap(({ envFile }) =>
      readerOf(survey, source, "VS Code's debugger", "names it in envFile", pathsNamed(survey, source, envFile)),
    ),
    ...readerOf(survey, source, "Flutter", "passes it to --dart-define-from-file", defines),
  ];
}

function readersIn(survey: Survey, source: string): Reader[] {
  const { data } = survey.parsed(source, parseJsonc);
  const launch = nameOf(source) === "launch.json" ? data : tableAt(data, "launch");
  const configurations: unknown[] = Array.isArray(launch.configurations) ? launch.configurations : [];
  const forPython = pathsNamed(survey, source, data["python.envFile"]);
  const readers = [
    ...configurations.flatMap((each) => launchReaders(survey, source, tableAt(each))),
    ...readerOf(survey, source, "VS Code's Python extension", "names it in python.envFile", forPython),
  ];
  // Many configurations name the same file.
  return [...new Map(readers.map((reader) => [JSON.stringify([reader.tool, reader.stacks]), reader])).values()];
}

export const vscode: Tool = {
  name: "VS Code",
  docs: {
    link: "https://code.visualstudio.com/docs/python/environments#_environment-variables",
    evidence:
      "`envFile` in a configuration of `.vscode/launch.json`, or `python.envFile` in `.vscode/settings.json`. Their parsers are not modelled",
    loads: "The files named; a later one wins",
  },
  searchWords: SEARCH_WORDS,
  find: (survey) =>
    survey
      .filesWith(...SEARCH_WORDS)
      .filter((path) => VSCODE_SETTINGS.test(path))
      .flatMap((path) => readersIn(survey, path)),
};
