import { task as loader } from "../../loaders/task";
import { TASKFILE_NAME } from "../../formats/file-names";
import { isObject } from "../../workspace/config";
import { tableAt, type Table } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import { folderOf, joinPath } from "../../workspace/paths";
import { withTaskVariables } from "../commands/recipes";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const OWN_FOLDER = /^\{\{ *\.(?:ROOT|TASKFILE)_DIR *\}\}/;

/** Those of the Taskfile or of one task. A path that is known only at run time is left out. */
function filesOf(taskfile: Table, owner: unknown, folder: string): string[] {
  if (!isObject(owner) || !Array.isArray(owner.dotenv)) return [];
  const working = typeof owner.dir === "string" ? owner.dir : ".";
  return owner.dotenv
    .filter((path) => typeof path === "string")
    .map((path) => (OWN_FOLDER.test(path) ? path.replace(OWN_FOLDER, ".") : `${working}/${path}`))
    .map((path) => withTaskVariables(path, taskfile, owner))
    .filter((path) => !/\{\{|[$~]|\/\//.test(path))
    .map((path) => joinPath(folder, path));
}

function readersOf(survey: Survey, path: string): Reader[] {
  if (!survey.text(path).includes("dotenv")) return [];
  const taskfile = tableAt(survey.parsed(path, parseYaml).data);
  const folder = folderOf(path);
  const lists = [taskfile, ...Object.values(tableAt(taskfile, "tasks"))].map((owner) =>
    filesOf(taskfile, owner, folder),
  );
  const stacks = new Map(lists.filter(({ length }) => length > 0).map((files) => [files.join("\n"), { files }]));
  if (stacks.size === 0) return [];
  return [
    {
      tool: "Task",
      evidence: `${survey.label(path)} names it in dotenv`,
      loader,
      role: "helper",
      folder,
      stacks: [...stacks.values()],
      sees: "own",
      winner: "process",
    },
  ];
}

export const task: Tool = {
  name: "Task",
  docs: {
    link: "https://taskfile.dev/docs/guide",
    evidence: "`dotenv` in a Taskfile, or in one of its tasks",
    loads: "The files named, with the Taskfile's own variables filled in; the first wins",
  },
  find: (survey) => survey.filesNamed(TASKFILE_NAME).flatMap((path) => readersOf(survey, path)),
};
