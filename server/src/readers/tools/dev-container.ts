import { DEV_CONTAINER_SETTINGS } from "../../formats/file-names";
import { parseJsonc } from "../../formats/json";
import { docker } from "../../loaders/docker";
import { filesOf, flagValues } from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const FLAG = "--env-file";

function readersOf(survey: Survey, source: string): Reader[] {
  const { runArgs } = survey.parsed(source, parseJsonc).data;
  const words = [runArgs].flat().filter((word) => typeof word === "string");
  const written = flagValues(words, FLAG).map((word) => word.replace("${localWorkspaceFolder}", "."));
  // Docker is started in the folder that is opened, and not in `.devcontainer`.
  const folder = source.replace(DEV_CONTAINER_SETTINGS, "");
  const known = written.filter((word) => !word.includes("$"));
  const files = filesOf(survey, { source, folders: [folder] }, known.reverse());
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: devContainer.name,
    evidence: `${survey.label(source)} passes it to ${FLAG}`,
    loader: docker,
    role: "container",
    folder,
    stacks: [{ files }],
    sees: "own",
    winner: "file",
  };
  return [reader];
}

export const devContainer: Tool = {
  name: "Dev container",
  docs: {
    link: "https://code.visualstudio.com/remote/advancedcontainers/environment-variables",
    evidence: "`--env-file` in the `runArgs` of a `devcontainer.json`",
    loads: "The files named, from the project's folder; a later one wins",
  },
  searchWords: [FLAG],
  find: (survey) =>
    survey
      .filesWith(FLAG)
      .filter((path) => DEV_CONTAINER_SETTINGS.test(path))
      .flatMap((path) => readersOf(survey, path)),
};
