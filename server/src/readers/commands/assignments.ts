// Whether one of the project's scripts may put a key into the environment. It errs towards yes.
import type { CodeIndex } from "../../code/parse/code-index";
import { COMPOSE_NAME } from "../../formats/compose/files";
import { DOCKERFILE_NAME, UNIT_NAME } from "../../formats/file-names";
import { query, QueryMap } from "../../query";
import type { Files } from "../../workspace/files";
import { nameOf } from "../../workspace/paths";
import { isScript, isUnnamedShellScript } from "./sources";

/** They set variables, though their commands are not read. */
const OTHER_LAUNCHERS = /^(?:Jenkinsfile|wrangler\.\w+)$|\.just$/;
/** Workflows, direnv and mise. */
const PREPARES_SHELL = /\.ya?ml$|^\.envrc$|^\.?mise(?:\.\w+)?\.toml$/;

/** By the file's name. An image or a service unit sets nothing for a developer's own run. */
export function mayStartProgram(name: string): boolean {
  return OTHER_LAUNCHERS.test(name) || (isScript(name) && !DOCKERFILE_NAME.test(name) && !UNIT_NAME.test(name));
}

/** The same for a tool such as Compose, whose own files start nothing. */
export function mayStartTool(name: string): boolean {
  return mayStartProgram(name) || (PREPARES_SHELL.test(name) && !COMPOSE_NAME.test(name));
}

/** `KEY=value`, `KEY: value` or Make's `KEY := value`, but not where it only hands on the key's own value. */
function setsKey(text: string, key: string): boolean {
  const settings = text.match(new RegExp(String.raw`^[^#\n]*(?<![\w{$])${key}"?(?::\s|\s*[?:+!]{0,2}=).*`, "gm")) ?? [];
  const handsOn = new RegExp(String.raw`\$\{?${key}(?:\}|:?\?|:?-\}|(?![\w:-]))`);
  if (settings.some((line) => !handsOn.test(line))) return true;
  // As after `read KEY`. A script that names an env file may have the value from there.
  return new RegExp(String.raw`^[ \t]*export (?:\w+ )*${key}(?:\s|$)`, "m").test(text) && !text.includes(".env");
}

/** Each way asks about each key. */
const keysSetIn = query((files: Files, path: string) => new QueryMap((key) => setsKey(files.text(path) ?? "", key)));

export function isSetInFileNamed(
  files: Files,
  index: CodeIndex | undefined,
  key: string,
  isWanted: (name: string) => boolean,
): boolean {
  if (!/^\w+$/.test(key)) return false;
  const naming = index?.filesWithWord(key) ?? [];
  const nameFor = (path: string): string => (isUnnamedShellScript(files, path) ? `${nameOf(path)}.sh` : nameOf(path));
  return naming.some((each) => isWanted(nameFor(each)) && keysSetIn(files, each).get(key));
}
