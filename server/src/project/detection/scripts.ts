// Commands that hand an env file to a loader, in shell scripts, Makefiles and package scripts.
import type { LoaderId } from "../../loaders/loader";
import { isObject } from "../config";
import { isEnvFile } from "../file-names";
import type { Files } from "../files";
import { childOf, folderOf, joinPath, nameOf } from "../paths";
import type { Mention } from "./compose-files";
import { isManifest, parseJson } from "./manifests";

export const SCRIPT_FILE = /^(?:(?:GNU)?[Mm]akefile|[Jj]ustfile|package\.json|.*\.(?:sh|bash|mk))$/;
const SCRIPT_FOLDERS = ["scripts", "script", "bin"];
const PATH = String.raw`((?:\$\([^\n]{0,120}?\)["']?(?=/)|[^\s;&|)])+)`;
const SOURCED = new RegExp(String.raw`(?:^|[;&|({"']|\b(?:then|do)\b)[ \t@-]*(?:source|\.)[ \t]+${PATH}`, "gm");
const ENV_FILE_FLAG = new RegExp(String.raw`--env-file(?:-if-exists)?[= ]+${PATH}`, "g");

/** Who takes `--env-file`, by the command before it. Bun, Deno and others have loaders of their own. */
const FLAG_OWNERS: readonly (readonly [RegExp, LoaderId])[] = [
  [/\bdocker[ -]compose\b/, "compose"],
  [/\bdocker\s+(?:container\s+)?(?:run|create|exec)\b/, "docker"],
  [/\b(?:node|tsx|nodemon)\s/, "node"],
];

export function scriptMentions(files: Files, folder: string): Mention[] {
  // Outside a project, `bin` is the system's or the user's.
  const isProject = [...files.list(folder).keys()].some(
    (name) => name === ".git" || isManifest(name) || isEnvFile(name),
  );
  const subfolders = (isProject ? SCRIPT_FOLDERS : []).filter(
    (name) => files.list(folder).get(name)?.kind === "folder",
  );
  const scripts = [
    ...files.filesIn(folder, (name) => SCRIPT_FILE.test(name)),
    ...subfolders.flatMap((sub) =>
      files.filesIn(childOf(folder, sub), (name) => /^[^.]+(?:\.(?:sh|bash))?$/.test(name)),
    ),
  ];
  return scripts.flatMap((source) => {
    const commands = commandsIn(source, files.text(source) ?? "");
    const mention = (written: string, loader: LoaderId, reason: string): Mention[] =>
      targetsOf(written, source, folder).map((target) => ({
        target,
        source,
        loader,
        reason,
        feedsContainer: loader === "docker",
      }));
    const sourced = [...commands.matchAll(SOURCED)].flatMap((match) => mention(match[1] ?? "", "bash", "sources it"));
    const passed = [...commands.matchAll(ENV_FILE_FLAG)].flatMap((match) => {
      const command =
        commands
          .slice(Math.max(0, match.index - 2000), match.index)
          .split(/[\n;&|]/)
          .at(-1) ?? "";
      const loader = FLAG_OWNERS.find(([pattern]) => pattern.test(command))?.[1];
      return loader ? mention(match[1] ?? "", loader, "passes it to --env-file") : [];
    });
    return [...sourced, ...passed];
  });
}

function commandsIn(path: string, text: string): string {
  if (!/env|vars/i.test(text)) return "";
  if (nameOf(path) !== "package.json") return text.replace(/^[ \t]*#.*$/gm, "").replace(/\\\r?\n/g, " ");
  const { scripts } = parseJson(text);
  return isObject(scripts) ? Object.values(scripts).join("\n") : "";
}

/** A script runs in its own folder or the project's, and a leading variable usually stands for one of the two. */
function targetsOf(written: string, script: string, folder: string): string[] {
  const relative = written.replace(/["']/g, "").replace(/^\$(?!\{?HOME\b)(?:\(.*\)|\{[^}]*\}|\w+)\//, "");
  return [...new Set([folder, folderOf(script)])].map((base) => joinPath(base, relative));
}
