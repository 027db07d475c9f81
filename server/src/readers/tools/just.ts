import { JUSTFILE_NAME } from "../../formats/file-names";
import { dotenvy } from "../../loaders/dotenvy";
import { folderOf, joinPath } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const SETTING = /^set +dotenv-(load|required|override|filename|path)\b(?: *:= *["']?([^"'\s#]+))?/gm;

function readersOf(survey: Survey, path: string): Reader[] {
  const written = Array.from(survey.text(path).matchAll(SETTING), ([, name, value = "true"]) => [name, value] as const);
  const settings = new Map(written.filter(([, value]) => value !== "false"));
  if (settings.size === 0) return [];
  const folder = folderOf(path);
  const name = settings.get("filename") ?? ".env";
  const nearest = survey.files
    .upFrom(folder)
    .find((each) => survey.files.envFilesIn(each).includes(joinPath(each, name)));
  const given = settings.get("path");
  return [
    {
      tool: "just",
      evidence: `${survey.label(path)} sets dotenv-${[...settings.keys()][0]}`,
      loader: dotenvy,
      role: "helper",
      folder,
      stacks: [{ files: [given ? joinPath(folder, given) : joinPath(nearest ?? folder, name)] }],
      sees: "own",
      winner: settings.has("override") ? "file" : "process",
    },
  ];
}

export const just: Tool = {
  name: "just",
  docs: {
    link: "https://just.systems/man/en/dotenv-settings.html",
    evidence: "`set dotenv-load`, or another `dotenv-` setting, in a justfile",
    loads: "The file that it is given, or the nearest `.env` at or above the justfile",
  },
  find: (survey) => survey.filesNamed(JUSTFILE_NAME).flatMap((path) => readersOf(survey, path)),
};
