import { dotenv, dotenv10 } from "../../loaders/dotenv";
import { dotenvExpand } from "../../loaders/dotenv-expand";
import { joinPath } from "../../workspace/paths";
import { optionOf, textsOf } from "../arguments";
import { SOURCE_NAMES } from "../library";
import type { Reader } from "../reader";
import { anyModeIn, modeBeatsLocal, NODE_MODES, withoutLocalInTests, type Order } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const flowOrder: Order = (mode) => [...withoutLocalInTests(modeBeatsLocal)(mode), ".env.defaults"];

function readerIn(survey: Survey, folder: string, evidence: string, directory: string): Reader {
  return {
    tool: "dotenv-flow",
    evidence,
    loader: survey.dependency("npm", folder, "dotenv-expand") ? dotenvExpand : dotenv,
    ...(survey.dependency("npm", folder, "dotenv-expand")
      ? {}
      : { bundledBy: { name: "dotenv-flow", models: [["4", dotenv10]] } }),
    role: "framework",
    folder,
    ...anyModeIn(survey.files, joinPath(folder, directory), flowOrder, NODE_MODES),
    sees: "merged",
    winner: "process",
    runtime: { name: "node" },
  };
}

export const dotenvFlow: Tool = {
  name: "dotenv-flow",
  docs: {
    link: "https://github.com/kerimdzhanov/dotenv-flow#variables-overwritingpriority",
    evidence: "The dependency, and `path` in a call of `config`",
    loads: "`.env.MODE.local`, `.env.MODE`, `.env.local` (not in `test`), `.env`, `.env.defaults`",
  },
  searchWords: ["dotenv-flow"],
  find: (survey) => {
    const elsewhere = survey.sources(SOURCE_NAMES.npm, "dotenv-flow").flatMap(({ path, calls }) =>
      calls((callee) => callee === "dotenv-flow.config")
        .flatMap(({ positional: [options] }) => textsOf(optionOf(options, "path")))
        .map((directory) => readerIn(survey, survey.homeOf("npm", path), `${survey.label(path)} calls it`, directory)),
    );
    const inPlace = survey
      .dependants("npm", "dotenv-flow")
      .filter(({ folder }) => !elsewhere.some((reader) => reader.folder === folder));
    return [...elsewhere, ...inPlace.map(({ folder, evidence }) => readerIn(survey, folder, evidence, "."))];
  },
};
