// The source file with which a command starts a program in JavaScript or Python.
import { resolveImport } from "../../packages/javascript-paths";
import { parseJson } from "../../formats/json";
import type { Place } from "../../syntax/edits";
import { childOf, joinPath } from "../../workspace/paths";
import type { Survey } from "../survey";
import { argumentsOf, programName, programOf, type Command } from "./command";
import { flagValues, leadingFlags, valuesOf } from "./flags";

/** Node, and the programs that pass their flags on to it. */
export const NODE_PROGRAMS = "node nodejs tsx nodemon ts-node ts-node-dev tsnd node-dev babel-node nest".split(" ");

const PRELOAD_FLAGS = ["-r", "--require", "--import", "--loader", "--experimental-loader"];
/** Node's own `--watch` takes no value, and nodemon's does. */
const NODE_VALUED = [...PRELOAD_FLAGS, "--env-file", "--env-file-if-exists", "--project", "-P", "--tsconfig"];
const NODEMON_VALUED = ["--watch", "-w", "--ext", "-e", "--ignore", "-i", "--delay", "--signal"];
/** Preloads that only teach Node a syntax or a way to find modules. */
const COMPILERS = /^(?:tsx|ts-node|tsconfig-paths|source-map-support|module-alias|esm|@babel|@swc-node)(?:\/|$)/;
const BUILT = /^(?:\.\/)?(?:dist|build|out|lib)\/(?:src\/)?/;

const PYTHON = /^python[\d.]*$/;
const PYTHON_RUNNER = /^(?:uv|poetry|pdm) run$/;
const PYTHON_SERVERS = ["uvicorn", "gunicorn", "hypercorn"];
/** Such as `app.main:app`. */
const APPLICATION = /^([\w.]+):\w+(?:\(\))?$/;

/** They change the environment of the commands after them. */
const SETTERS = new Set(["source", ".", "export", "set", "eval", "declare"]);

export interface Entry {
  readonly command: Command;
  readonly path: string;
}

export function preloadsOf(command: Command): string[] {
  return flagValues(argumentsOf(command, ...NODE_PROGRAMS) ?? [], ...PRELOAD_FLAGS);
}

/** Nothing if something else may run before that file: a preload, or a tool with a configuration of its own. */
export function entryOf(survey: Survey, command: Command): string | undefined {
  const [folder] = command.folders;
  if (folder === undefined || /NODE_OPTIONS|\$/.test(command.text)) return undefined;
  const words = argumentsOf(command, ...NODE_PROGRAMS);
  return words ? nodeEntry(survey, command, folder, words) : pythonEntry(survey, folder, command.words);
}

function nodeEntry(survey: Survey, command: Command, folder: string, words: readonly string[]): string | undefined {
  const { files, packages } = survey;
  const program = programOf(command);
  const manifest = childOf(folder, "package.json");
  const { main, nodemonConfig } = survey.parsed(manifest, parseJson).data;
  const isNodemon = program === "nodemon";
  const hasConfig = isNodemon && (nodemonConfig !== undefined || files.exists(childOf(folder, "nodemon.json")));
  if (hasConfig || files.text(childOf(folder, ".npmrc"))?.includes("node-options")) return undefined;
  if (preloadsOf(command).some((name) => !COMPILERS.test(name))) return undefined;
  const takesValue = (flag: string): boolean =>
    NODE_VALUED.includes(flag) || (isNodemon && NODEMON_VALUED.includes(flag));
  const flags = leadingFlags(words[0] === "watch" ? words.slice(1) : words, takesValue);
  if (words.includes("--exec") || valuesOf(flags, "--config", "-x", "--entryFile").length > 0) return undefined;
  const [written = ""] = program === "nest" && words[0] === "start" ? ["src/main"] : flags.rest;
  const named = written === "." && typeof main === "string" ? main : written;
  if (named === "" || named.startsWith("/")) return undefined;
  const choices = BUILT.test(named) ? [named.replace(BUILT, "src/"), named] : [named];
  return choices.map((each) => resolveImport(packages, manifest, `./${each}`)).find(Boolean);
}

function pythonEntry(survey: Survey, folder: string, written: readonly string[]): string | undefined {
  const [first, ...words] = PYTHON_RUNNER.test(written.slice(0, 2).join(" ")) ? written.slice(2) : written;
  const program = programName(first);
  const fileOf = (module: string, inPackage: string): string | undefined => {
    const path = joinPath(folder, module.replaceAll(".", "/"));
    return [`${path}.py`, childOf(path, inPackage)].find((each) => survey.packages.isFile(each));
  };
  if (PYTHON_SERVERS.includes(program)) {
    const hasConfig = words.some((word) => /^(?:-c|--config|--chdir|--app-dir)\b/.test(word));
    const module = words.map((word) => APPLICATION.exec(word)?.[1]).find(Boolean);
    const isPlain = !hasConfig && !survey.files.exists(childOf(folder, "gunicorn.conf.py"));
    return isPlain && module !== undefined ? fileOf(module, "__init__.py") : undefined;
  }
  if (!PYTHON.test(program)) return undefined;
  const [script = "", ...rest] = words.filter((word) => word !== "-u");
  if (script === "-m") return fileOf(rest[0] ?? "", "__main__.py") ?? pythonEntry(survey, folder, rest);
  return script.endsWith(".py") && survey.packages.isFile(joinPath(folder, script))
    ? joinPath(folder, script)
    : undefined;
}

/** The last command of a script that starts a source file. Nothing if another command may change its environment. */
export function plainEntryOf(survey: Survey, commands: readonly Command[]): Entry | undefined {
  // A tool that runs a command in its turn, as in `vault -- node app.js`, has the same text as that command.
  const wraps = (command: Command): boolean =>
    commands.some((other) => other.text === command.text && other.words.length < command.words.length);
  const mayChange = (command: Command): boolean =>
    SETTERS.has(programOf(command)) || command.text.includes("NODE_OPTIONS") || wraps(command);
  if (commands.some(mayChange)) return undefined;
  const entries = commands.flatMap((command) => {
    const path = entryOf(survey, command);
    return path === undefined ? [] : { command, path };
  });
  return entries.at(-1);
}

/** The top of its file where the text is not there as it stands, as after a variable of Make is filled in. */
export function placeOfCommand(survey: Survey, { source, text, script }: Command): Place {
  const whole = survey.text(source);
  // Several scripts may have the same command.
  const from = Math.max(0, whole.indexOf(`"${script}":`), whole.indexOf(`\n${script}:`));
  const start = [whole.indexOf(text, from), whole.indexOf(text)].find((at) => at >= 0);
  return { path: source, start: start ?? 0, end: start === undefined ? 0 : start + text.length };
}
