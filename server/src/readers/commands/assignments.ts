// Whether one of the project's scripts may put a key into the environment. It errs towards yes.
import type { CodeIndex } from "../../code/parse/code-index";
import { COMPOSE_NAME } from "../../formats/compose/files";
import { query, QueryMap } from "../../query";
import type { Files } from "../../workspace/files";
import { nameOf } from "../../workspace/paths";

const STARTS_PROGRAMS =
  /^(?:package\.json|deno\.jsonc?|(?:GNUm|M|m)akefile|[jJ]ustfile|Procfile.*|Taskfile\.ya?ml|wrangler\.\w+)$|\.(?:(?:ba|z)?sh|mk|just)$/;
/** Workflows, direnv and mise. */
const PREPARES_SHELL = /\.ya?ml$|^\.envrc$|^\.?mise(?:\.\w+)?\.toml$/;

/** By the file's name. */
export function mayStartProgram(name: string): boolean {
  return STARTS_PROGRAMS.test(name);
}

/** The same for a tool such as Compose, whose own files start nothing. */
export function mayStartTool(name: string): boolean {
  return STARTS_PROGRAMS.test(name) || (PREPARES_SHELL.test(name) && !COMPOSE_NAME.test(name));
}

/** `KEY=value`, `KEY: value` or Make's `KEY := value`, but not where it only hands on the key's own value. */
function setsKey(text: string, key: string): boolean {
  const settings = text.match(new RegExp(String.raw`^[^#\n]*(?<![\w{$])${key}"?(?::\s|\s*[?:+!]{0,2}=).*`, "gm")) ?? [];
  const handsOn = new RegExp(String.raw`\$\{?${key}(?:\}|:?\?|:?-\}|(?![\w:-]))`);
  return settings.some((line) => !handsOn.test(line));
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
  return naming.some((each) => isWanted(nameOf(each)) && keysSetIn(files, each).get(key));
}
