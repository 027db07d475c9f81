// Commands that hand an env file to a loader, in shell scripts, Makefiles and package scripts.
import type { LoaderId } from "../loaders/loader";
import { isObject } from "../workspace/config";
import { isEnvFile } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, joinPath, nameOf } from "../workspace/paths";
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
    const mention = (match: RegExpExecArray, loader: LoaderId, reason: string): Mention[] =>
      targetsOf(match[1] ?? "", commands.slice(0, match.index + 1), source, folder).map((target) => ({
        target,
        source,
        loader,
        reason,
        feedsContainer: loader === "docker",
      }));
    const sourced = [...commands.matchAll(SOURCED)].flatMap((match) => mention(match, "bash", "sources it"));
    const passed = [...commands.matchAll(ENV_FILE_FLAG)].flatMap((match) => {
      const command =
        commands
          .slice(Math.max(0, match.index - 2000), match.index)
          .split(/[\n;&|]/)
          .at(-1) ?? "";
      const loader = FLAG_OWNERS.find(([pattern]) => pattern.test(command))?.[1];
      return loader ? mention(match, loader, "passes it to --env-file") : [];
    });
    return [...sourced, ...passed];
  });
}

/** The script without its comments and messages, and with variables that name an env file filled in. */
function commandsIn(path: string, text: string): string {
  if (!/env|vars/i.test(text)) return "";
  const { scripts } = nameOf(path) === "package.json" ? parseJson(text) : { scripts: { text } };
  const commands = (isObject(scripts) ? Object.values(scripts).join("\n") : "")
    .replace(/^[ \t]*#.*$|\b(?:echo|printf) +(?:"[^"\n]*"|'[^'\n]*')/gm, "")
    .replace(/\\\r?\n/g, " ");
  const variables = new Map(
    [...commands.matchAll(/^(\w+) *[?:]?= *["']?([\w./-]*env[\w.-]*)["']?\r?$/gm)].map(([, name, value]) => [
      name,
      value,
    ]),
  );
  return commands.replace(
    /\$(?:[({](\w+)[)}]|(\w+))/g,
    (use, braced?: string, bare?: string) => variables.get(braced ?? bare) ?? use,
  );
}

/** A script runs in its own folder or the project's, and a leading variable usually stands for one of the two. */
function targetsOf(written: string, before: string, script: string, folder: string): string[] {
  const path = written.replace(/["']/g, "");
  const relative = path.replace(/^\$(?!\{?HOME\b)(?:\(.*\)|\{[^}]*\}|\w+)\//, "");
  if (/dirname|BASH_SOURCE/.test(path)) return [joinPath(folderOf(script), relative)];
  // In a Makefile or a package script, each line starts afresh.
  const earlier = /\.(?:sh|bash)$/.test(script) ? before : before.slice(before.lastIndexOf("\n") + 1);
  const moves = relative === path ? [...earlier.matchAll(/\bcd +([\w./-]+)/g)].map(([, to]) => to) : [];
  return [...new Set([folder, folderOf(script)])].map((base) => joinPath(base, [...moves, relative].join("/")));
}
