// Makefiles, justfiles and Taskfiles: named lists of shell lines, with variables of their own.
import { isObject } from "../../workspace/config";
import { tableAt, type Table } from "../../formats/data";
import type { Makefile } from "../../formats/make";
import { MAX_DEPTH, MAX_VALUE_LENGTH } from "./expansion";

export interface Recipe {
  readonly name: string | undefined;
  readonly text: string;
}

/** What is not known becomes a shell variable, which is not known either. */
function filled(text: string, use: RegExp, variables: ReadonlyMap<string, string>): string {
  let result = text;
  for (let round = 0; round < MAX_DEPTH && result.length < text.length + MAX_VALUE_LENGTH; round++) {
    result = result.replace(use, (written, name: string) => variables.get(name) ?? written);
  }
  return result.replace(use, (_, name: string) => `\${${name}}`);
}

function linesOf(text: string): string[] {
  return text.replace(/\\\r?\n\s*/g, " ").split(/\r?\n/);
}

const MAKE_USE = /(?<!\$)\$[({](\w+)[)}]/g;

export function makeRecipes({ assignments, recipes, isOneShell }: Makefile): Recipe[] {
  const variables = new Map([["CURDIR", "."]]);
  for (const { name, operator, value } of assignments) {
    const before = variables.get(name);
    const own = value.replaceAll(`$(${name})`, before ?? "");
    if (operator === "+=") variables.set(name, `${before ?? ""} ${own}`.slice(0, MAX_VALUE_LENGTH));
    else if (operator === "!=") variables.delete(name);
    else if (operator !== "?=" || before === undefined) variables.set(name, own.slice(0, MAX_VALUE_LENGTH));
  }
  const lines = recipes.map((recipe) => ({
    name: recipe.target,
    text: filled(recipe.text, MAKE_USE, variables)
      .replace(/^[\s@+-]+/, "")
      .replaceAll("$(shell ", "$(")
      .replaceAll("$$", "$"),
  }));
  return isOneShell ? joined(lines) : lines;
}

/** For recipes whose lines run in one shell. */
function joined(lines: readonly Recipe[]): Recipe[] {
  const texts = new Map<string | undefined, string>();
  for (const { name, text } of lines) texts.set(name, `${texts.get(name) ?? ""}${text}\n`);
  return [...texts].map(([name, text]) => ({ name, text }));
}

const JUST_VARIABLE = /^(?:export +)?([\w-]+) *:= *["'](.*)["']\s*$/;
const JUST_USE = /\{\{ *([\w-]+)(?:\(\))? *\}\}/g;

export function justRecipes(text: string): Recipe[] {
  const variables = new Map([["justfile_directory", "."]]);
  const recipes: Recipe[] = [];
  let name: string | undefined;
  for (const line of linesOf(text)) {
    const [, variable, value = ""] = JUST_VARIABLE.exec(line) ?? [];
    if (variable !== undefined) variables.set(variable, value);
    else if (/^\s/.test(line)) recipes.push({ name, text: line.replace(/^[\s@-]+/, "") });
    else name = /^@?([\w-]+).*:(?!=)/.exec(line)?.[1] ?? name;
  }
  const withShebang = new Set(recipes.filter((line) => line.text.startsWith("#!")).map((line) => line.name));
  const lines = recipes.map((line) => ({ name: line.name, text: filled(line.text, JUST_USE, variables) }));
  return [
    ...lines.filter((line) => !withShebang.has(line.name)),
    ...joined(lines.filter((line) => withShebang.has(line.name))),
  ];
}

const TASK_USE = /\{\{ *\.(\w+) *\}\}/g;

function textEntries(table: Table): [string, string][] {
  return Object.entries(table).filter((entry): entry is [string, string] => typeof entry[1] === "string");
}

/** `{{.STAGE | default "dev"}}` and `{{default "dev" .STAGE}}`. */
const TASK_DEFAULTS = [
  /\{\{ *\.(?<name>\w+) *\| *default +"(?<fallback>[^"]*)" *\}\}/g,
  /\{\{ *default +"(?<fallback>[^"]*)" +\.(?<name>\w+) *\}\}/g,
];

function withTaskDefaults(text: string, variables: ReadonlyMap<string, string>): string {
  let result = text;
  for (const { 0: written, groups } of TASK_DEFAULTS.flatMap((pattern) => [...text.matchAll(pattern)]))
    result = result.replace(written, () => variables.get(groups?.name ?? "") || (groups?.fallback ?? ""));
  return result;
}

/** Fills in the variables of a Taskfile and of one of its tasks, as they are when the command line sets none. */
export function withTaskVariables(text: string, taskfile: Table, task: unknown): string {
  const variables = new Map<string, string>();
  for (const table of new Set([tableAt(taskfile, "env"), tableAt(taskfile, "vars"), tableAt(task, "vars")]))
    for (const [name, value] of textEntries(table)) variables.set(name, withTaskDefaults(value, variables));
  return filled(withTaskDefaults(text, variables), TASK_USE, variables);
}

export function taskRecipes(taskfile: Table): Recipe[] {
  return Object.entries(tableAt(taskfile, "tasks")).flatMap(([name, task]) => {
    const { cmds, cmd, dir } = isObject(task) ? task : ({ cmds: task } as Table);
    const move = typeof dir === "string" ? `cd "${dir}"\n` : "";
    return [cmds, cmd]
      .flat()
      .map((line) => (isObject(line) ? line.cmd : line))
      .filter((line) => typeof line === "string")
      .map((line) => ({ name, text: withTaskVariables(move + line, taskfile, task) }));
  });
}
