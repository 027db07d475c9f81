import { tableAt, type Table } from "../../formats/data";
import { MISE_SETTINGS } from "../../formats/file-names";
import { parseToml } from "../../formats/toml";
import { isObject } from "../../workspace/config";
import { filesOf } from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const OWN_FOLDER = /^\{\{ *config_root *\}\}/;
/** mise reads these as what they are. */
const OTHER_FORMAT = /\.(?:json|ya?ml|toml)$/;

/** `env` is a table or a list of tables, and a file is a path or a table with `path` or `paths`. */
function writtenIn({ env, env_file, dotenv }: Table): string[] {
  const directives = [env].flat().flatMap((table) => [tableAt(table, "_").file, tableAt(table, "mise").file]);
  return [env_file, dotenv, ...directives]
    .flat()
    .flatMap((file) => (isObject(file) ? [file.path, file.paths].flat() : file))
    .filter((path) => typeof path === "string" && !OTHER_FORMAT.test(path))
    .map((path) => String(path).replace(OWN_FOLDER, "."));
}

function readersOf(survey: Survey, source: string): Reader[] {
  const { data } = survey.parsed(source, parseToml);
  const folder = source.replace(MISE_SETTINGS, "");
  const shared = writtenIn(data);
  const ofTasks = Object.values(tableAt(data, "tasks")).map((task) => [...shared, ...writtenIn(tableAt(task))]);
  const lists = [shared, ...ofTasks].map((words) => filesOf(survey, { source, folders: [folder] }, words.toReversed()));
  const stacks = new Map(lists.filter(({ length }) => length > 0).map((files) => [files.join("\n"), { files }]));
  if (stacks.size === 0) return [];
  const reader: Reader = {
    tool: mise.name,
    evidence: `${survey.label(source)} names it in _.file`,
    loader: undefined,
    role: "helper",
    folder,
    stacks: [...stacks.values()],
    sees: "lower",
    winner: "file",
  };
  return [reader];
}

export const mise: Tool = {
  name: "mise",
  docs: {
    link: "https://mise.jdx.dev/environments/",
    evidence: "`_.file` under `env` in `mise.toml` or another of its files, or in a task. Its parser is not modelled",
    loads: "The files named; a later one wins",
  },
  find: (survey) =>
    survey
      .filesNamed(/\.toml$/)
      .filter((path) => MISE_SETTINGS.test(path))
      .flatMap((path) => readersOf(survey, path)),
};
